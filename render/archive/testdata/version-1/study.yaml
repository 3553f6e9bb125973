# A study of version 1 with most of its keys. The data and the printed values are invented.
version: 1
name: stored
title: A Stored Study
authors: [{name: First Author, affiliation: Example University, email: first@example.org}, Second Author]
keywords: [NHPP]
dataset: {file: failures.csv, kind: times, column: time, unit: hours, scale: 0.01, end: 1500, source: Invented.}
models:
  - {model: goel-okumoto, published: {theta: 12.14, b: 0.297, mse: 2.26, r2: 0.99, note: Invented.}}
  - {model: pareto, id: lomax, name: Lomax, fixed: {a: 2}}
  - {id: own, formula: "1 - exp(-(t/s)^2)", start: {s: 3}, ranges: {s: [0, .inf]}}
assumptions:
  - {id: basic, E1: 50, C2: 5, C3: 1.5, C4: 10, operation: 50}
  - {id: dear, name: Dear field fix, base: basic, C4: 20}
grids:
  mean: {from: 1, to: 4, step: 1}
  intensity: [1, 2]
  mission: [0.1, {from: 0.5, to: 2, step: 0.5}]
  release: {from: 2, to: 20, step: 6}
horizon: 2
target: {reliability: 0.9, mission: 0.5}
confidence: 0.9
seed: 7
parameters: estimated
published:
  source: An invented paper.
  tables: [{id: table-1, quantity: mean, file: table-1.csv, note: One cell is wrong.}]
report:
  page: letter
  currency: $
  date: 2026-01-31
  abstract: We fit $m(t)$.
  sections: {discussion: discussion.md}
  figures: {preset: elsevier, formats: [pdf], dpi: 150, greyscale: true, mean: {x: {to: 20}, legend: below, models: [lomax]}}
  templates: words
