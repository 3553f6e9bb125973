// Adds a readout and a clickable legend to each plot. The page is complete without this.
"use strict";

// axis converts between values and places along one side of a frame.
function axis(description, from, to) {
  const [low, high, log] = description.split(" ");
  const spread = log ? Math.log : Number;
  const start = spread(low), length = spread(high) - start;
  return value => from + (spread(value) - start) / length * (to - from);
}

function format(value) {
  const size = Math.abs(value);
  const plain = size === 0 || (size >= 1e-3 && size < 1e9);
  const text = plain ? String(Number(value.toPrecision(size < 1e5 ? 5 : 9))) : value.toExponential(3);
  return text.replaceAll("-", "−");
}

function element(parent, name, text) {
  const child = parent.appendChild(document.createElement(name));
  if (text) child.textContent = text;
  return child;
}

function shape(parent, name, attributes) {
  const child = parent.appendChild(document.createElementNS(parent.namespaceURI, name));
  for (const key in attributes) child.setAttribute(key, attributes[key]);
  return child;
}

// reading returns a series' values at x: exact at its points, and read off the line between them.
function reading(series, x, toX) {
  const before = series.x.findLastIndex(at => at <= x), next = before + 1;
  const exact = series.x[before] === x;
  if (!exact && (before < 0 || next === series.x.length || series.shape === "points")) return null;
  const share = exact || series.shape === "steps" ? 0 :
    (toX(x) - toX(series.x[before])) / (toX(series.x[next]) - toX(series.x[before]));
  const [y, lower, upper] = [series.y, series.lower, series.upper].map(values => {
    const from = values?.[before] ?? NaN;
    return share ? from + share * ((values?.[next] ?? NaN) - from) : from;
  });
  const parts = [];
  if (!isNaN(y)) parts.push(format(y));
  if (!isNaN(lower + upper)) parts.push(`[${format(lower)}, ${format(upper)}]`);
  return parts.length ? {y, text: parts.join(" ")} : null;
}

// nearestX snaps a place to a point of some series. Observations pull from a little further off.
function nearestX(allSeries, place, toX) {
  let best = null, least = Infinity;
  for (const series of allSeries) {
    const pull = series.shape === "points" ? 3 : 0;
    for (const x of series.x) {
      const distance = Math.abs(toX(x) - place) - pull;
      if (distance < least) [best, least] = [x, distance];
    }
  }
  return best;
}

function addReadout(plot, svg, data, hidden) {
  const [left, top, right, bottom] = svg.dataset.frame.split(" ").map(Number);
  const toX = axis(svg.dataset.x, left, right), toY = axis(svg.dataset.y, bottom, top);
  const cursor = shape(svg, "g", {class: "cursor"});
  const clear = () => {
    cursor.replaceChildren();
    plot.querySelector(".readout")?.remove();
  };
  const show = event => {
    clear();
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    if (at.x < left || at.x > right || at.y < top || at.y > bottom || event.target.closest(".entry")) return;
    const shown = data.series.filter(series => !hidden.has(series.key));
    const x = nearestX(shown, at.x, toX);
    if (x === null || toX(x) < left - 0.1 || toX(x) > right + 0.1) return;
    shape(cursor, "path", {d: `M${toX(x)} ${top}V${bottom}`, stroke: "#555", "stroke-width": 0.5});
    const readout = element(plot, "div");
    readout.className = "readout";
    const addRow = (label, text) => {
      const row = element(readout, "div");
      element(row, "span", label);
      element(row, "b", text);
      return row;
    };
    addRow(data.x, format(x));
    for (const series of shown) {
      const value = reading(series, x, toX);
      if (!value) continue;
      const row = addRow(series.label, value.text);
      row.prepend(element(row, "i"));
      row.firstChild.style.background = series.colour;
      const y = toY(value.y);
      if (y >= top && y <= bottom) shape(cursor, "circle", {cx: toX(x), cy: y, r: 2.4, fill: series.colour, stroke: "#fff", "stroke-width": 0.7});
    }
    const box = plot.getBoundingClientRect(), pointer = event.clientX - box.left, gap = 14;
    const beside = pointer < box.width / 2 ? pointer + gap : pointer - gap - readout.offsetWidth;
    readout.style.left = Math.max(0, Math.min(beside, box.width - readout.offsetWidth)) + "px";
    // Where there is no room beside the pointer, the readout goes above the plot.
    const above = beside < 0 || beside + readout.offsetWidth > box.width;
    readout.style.top = (above ? -readout.offsetHeight : Math.max(0, event.clientY - box.top - readout.offsetHeight - gap)) + "px";
  };
  svg.addEventListener("pointermove", show);
  svg.addEventListener("pointerdown", show);
  // A finger leaves as soon as it lifts, so its readout stays until the next touch or scroll.
  svg.addEventListener("pointerleave", event => event.pointerType === "touch" || clear());
  svg.addEventListener("pointercancel", clear);
}

function addSwitches(plot, hidden) {
  const update = () => {
    for (const group of plot.querySelectorAll("[data-key]")) {
      const off = hidden.has(group.dataset.key);
      if (group.matches(".entry")) group.setAttribute("aria-pressed", !off);
      else group.classList.toggle("hidden", off);
    }
  };
  for (const entry of plot.querySelectorAll(".entry[data-key]")) {
    const toggle = () => {
      if (!hidden.delete(entry.dataset.key)) hidden.add(entry.dataset.key);
      update();
    };
    entry.ownerSVGElement.setAttribute("role", "group");
    entry.setAttribute("role", "button");
    entry.setAttribute("tabindex", 0);
    entry.setAttribute("aria-label", entry.textContent);
    entry.addEventListener("click", toggle);
    entry.addEventListener("keydown", event => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      toggle();
    });
  }
  update();
}

for (const plot of document.querySelectorAll(".plot")) {
  const data = JSON.parse(plot.querySelector("script").textContent), hidden = new Set();
  for (const svg of plot.querySelectorAll("svg")) addReadout(plot, svg, data, hidden);
  addSwitches(plot, hidden);
}

// The contents mark the section that is being read.
const links = [...document.querySelectorAll("nav a[href^='#']")];
addEventListener("scroll", () => {
  const current = links.findLast(link => document.getElementById(link.hash.slice(1))?.getBoundingClientRect().top < innerHeight / 3);
  for (const link of links) link.ariaCurrent = link === current ? "location" : null;
}, {passive: true});
