# Invented times that crowd towards the end.
dataset: {times: [40, 62, 75, 83, 88, 92, 95, 97, 99, 100], unit: hours}
models: [goel-okumoto, burr-hatke, musa-okumoto, pareto]
target: {reliability: 0.9, mission: 5}
assumptions: [{id: basic, E1: 0, C2: 1, C3: 1, C4: 50, operation: 1000}]
