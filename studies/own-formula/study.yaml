# yaml-language-server: $schema=../../study/study.schema.json
# Two models from one line each, beside the built-in ones that they generalise.
version: 1
title: Two Distributions Tried as Reliability Growth Models
keywords: [software reliability, NHPP, exponentiated exponential, Burr XII]
dataset:
  file: ../data/prasad-2011.csv
  unit: hours
  scale: 0.01
  source: R. S. Prasad, K. R. H. Rao and R. R. L. Kantha, International Journal of Computer Applications 21(7), 2011, 1–5.
models:
  - goel-okumoto
  - log-logistic
  - {id: exp-exponential, name: Exponentiated exponential, formula: "(1 - exp(-b*t))^c"}
  - {id: burr-12, name: Burr XII, formula: "1 - (1 + (t/s)^c)^(-k)", fixed: {k: 0.5}}
