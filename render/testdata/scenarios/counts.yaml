# Invented counts.
title: Weekly Counts
dataset: {counts: [6, 11, 14, 12, 9, 10, 6, 4, 5, 2, 3, 0, 1, 2, 0, 1], unit: weeks}
models: [goel-okumoto, erlang, weibull, musa-okumoto]
assumptions: [{id: basic, E1: 1000, C2: 800, C3: 150, C4: 2500, operation: 52}]
report:
  page: letter
  currency: $
  date: 2026-01-31
  figures: {preset: elsevier, greyscale: true, intensity: {y: {log: true}}, cost: {x: {to: 30}}, mean: {legend: below, models: [erlang], x: {to: 25, label: "Week $w$"}}}
