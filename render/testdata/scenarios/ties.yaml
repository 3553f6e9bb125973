# Two models that are one, a third without a total or an estimate, and quiet time after the last failure.
dataset: {file: ../../../studies/data/prasad-2011.csv, unit: hours, scale: 0.01, end: 800}
models:
  - {model: goel-okumoto, published: {theta: 33.4, b: 0.309}}
  - {model: weibull, fixed: {a: 1}, published: {theta: 33.4, b: 0.309}}
  - {model: power-law, fixed: {theta: 9, b: 0.9}}
assumptions:
  - {id: basic, E1: 50, C2: 5, C3: 1.5, C4: 10, operation: 50}
