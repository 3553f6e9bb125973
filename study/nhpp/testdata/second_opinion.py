"""Fits the records given as JSON on standard input with the reference fitter named on the command line.

Writes the fits, or with the further argument "time" the CPU seconds that they took.
"""
import importlib.util
import json
import math
import sys
import time

sys.dont_write_bytecode = True
spec = importlib.util.spec_from_file_location("reference", sys.argv[1])
reference = importlib.util.module_from_spec(spec)
spec.loader.exec_module(reference)


class Watched(reference.Record):
    """Remembers the best point of each function, since only converged fits give their parameters."""

    def __init__(self, **data):
        super().__init__(**data)
        self.best = {}

    def loglik(self, fn, p):
        value, theta = super().loglik(fn, p)
        if math.isfinite(value) and value > self.best.get(fn, (-math.inf,))[0]:
            self.best[fn] = value, p
        return value, theta


def opinions(data):
    record, found = Watched(**data), {}
    for model, (fn, *_) in reference.MODELS.items():
        fit = record.fit(model)
        found[model] = dict(status=fit["status"], loglik=max(-1e300, fit["loglik"]), best=record.best.get(fn, (0, {}))[1])
    return found


records = json.load(sys.stdin)
if sys.argv[2] == "time":
    start = time.process_time()
    for record in records:
        reference.fit_all(record)
    json.dump(time.process_time() - start, sys.stdout)
else:
    json.dump([opinions(record) for record in records], sys.stdout)
