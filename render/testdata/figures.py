"""Draws the plots in a JSON file with matplotlib, in four formats, and prints the CPU seconds of one round.

Starting Python, importing matplotlib and a first round that warms its caches are not counted.
"""
import io
import json
import sys
import time

import matplotlib

matplotlib.use("agg")
import matplotlib.pyplot as plt

plt.rcParams.update({"font.family": "serif", "font.size": 9, "pdf.fonttype": 42})


def draw(plot, size):
    figure, axes = plt.subplots(figsize=size)
    for series in plot["Series"]:
        style = [dict(), dict(linestyle="none", marker="o"), dict(marker="."), dict(drawstyle="steps-post")][series["Shape"]]
        (line,) = axes.plot(series["X"], series["Y"], label=series["Label"] or None, **style)
        if series["Lower"]:
            axes.fill_between(series["X"], series["Lower"], series["Upper"], color=line.get_color(), alpha=0.2)
    axes.set(xlabel=plot["X"], ylabel=plot["Y"])
    axes.grid(True)
    axes.legend()
    for ending in ("pdf", "svg", "png", "eps"):
        figure.savefig(io.BytesIO(), format=ending, dpi=300)
    plt.close(figure)


job = json.load(open(sys.argv[1]))
for _ in range(2):
    start = time.process_time()
    for plot in job["Plots"]:
        draw(plot, job["Inches"])
print(time.process_time() - start)
