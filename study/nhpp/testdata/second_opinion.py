"""Fits the records given as JSON on standard input with the reference fitter named on the command line."""
import importlib.util
import json
import math
import sys
import time

sys.dont_write_bytecode = True
spec = importlib.util.spec_from_file_location("reference", sys.argv[1])
reference = importlib.util.module_from_spec(spec)
spec.loader.exec_module(reference)

records = json.load(sys.stdin)
start = time.process_time()
fits = [reference.fit_all(record) for record in records]
seconds = time.process_time() - start
brief = [
    {model: dict(status=fit["status"], loglik=fit["loglik"] if math.isfinite(fit["loglik"]) else -1e300) for model, fit in record.items()}
    for record in fits
]
json.dump(dict(fits=brief, seconds=seconds), sys.stdout)
