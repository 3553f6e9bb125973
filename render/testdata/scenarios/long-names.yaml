title: >-
  A Comparative Study of the Attributes and the Performance of Finite-Failure Non-Homogeneous Poisson Process
  Software Reliability Growth Models under Several Life Distributions, with an Application to the Optimal
  Release Time of a Large Distributed Billing System and a Discussion of What Can Go Wrong
authors:
  - {name: First Author, affiliation: "Department of Industrial and Management Engineering, Example University", email: first@example.org}
  - Second Author
dataset: {file: ../../../studies/data/prasad-2011.csv, unit: hours of execution on the reference cluster, scale: 0.01}
models:
  - {model: goel-okumoto, name: The basic exponential model of Goel and Okumoto with a constant fault detection rate}
  - {model: weibull, id: weibull-one, fixed: {a: 1}, name: The same model written as a Weibull distribution whose shape is held at one}
  - {model: log-logistic, fixed: {theta: 32, k: 2, tau: 0.5}, name: Log-logistic-with-every-single-parameter-fixed-in-advance-by-the-authors}
assumptions:
  - {id: basic, name: The costs that the project office agreed on with the customer in the first quarter, E1: 50, C2: 5, C3: 1.5, C4: 10, operation: 50}
  - {id: dear, name: The same costs if every fix in the field needs an engineer on the customer's site, base: basic, C4: 40}
