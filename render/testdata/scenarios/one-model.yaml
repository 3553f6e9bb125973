# Invented times.
dataset: {times: [12.5, 31, 31, 58.25, 97.5, 140, 188.75, 260.5, 371, 540.25, 803.5, 1290], end: 1500}
models: [goel-okumoto]
target: {reliability: 0.5, mission: 10}
assumptions: [{id: basic, E1: 0, C2: 1, C3: 1, C4: 50, operation: 1000}]
