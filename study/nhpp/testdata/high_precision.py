"""Log-likelihoods in 80-digit arithmetic, straight from each model's G(t).

Reads a JSON list of {record, model, links}, where a link is mu itself or another parameter's logarithm.
Without one, theta takes its best value. Writes, for each, the log-likelihood there and the highest one
among the neighbours in the free parameters.
"""
import json
import sys

from mpmath import exp, expm1, log, log1p, loggamma, mp, mpf, ncdf

mp.dps = 80


def pair(survival):
    return 1 - survival, survival


def gamma(t, a, b):
    """By the series and the continued fraction, since mpmath's gammainc gives up on huge shapes."""
    x = b * t
    kernel = exp(a * log(x) - x - loggamma(a))
    if x < a + 8 * a**0.5 + 30:
        total, term, k = 0, 1 / a, 0
        while term > total * mp.eps:
            k += 1
            total, term = total + term, term * x / (a + k)
        return kernel * total, 1 - kernel * total
    fraction = x + 601 - a
    for k in range(300, 0, -1):
        fraction = x + 2 * k - 1 - a + k * (a - k) / fraction
    return pair(kernel / fraction)


def hazard(h):
    return -expm1(-h), exp(-h)


def truncated_normal(t, mu, sigma):
    z, mass = (t - mu) / sigma, ncdf(mu / sigma)
    return (ncdf(z) - ncdf(-mu / sigma)) / mass if z < 0 else 1 - ncdf(-z) / mass, ncdf(-z) / mass


def truncated_gumbel(t, b, c):
    z, mass = c * exp(-b * t), -expm1(-c)
    return (exp(-z) - exp(-c)) / mass, -expm1(-z) / mass


# Each gives G and 1 - G.
MODELS = {
    "goel-okumoto": lambda t, b: hazard(b * t),
    "erlang": gamma,
    "lindley": lambda t, b: pair((b + 1 + b * t) / (b + 1) * exp(-b * t)),
    "rayleigh": lambda t, b: hazard(b * t**2),
    "burr-hatke": lambda t, b: pair(exp(-b * t) / (1 + b * t)),
    "inverse-rayleigh": lambda t, b: hazard(b / t**2)[::-1],
    "gumbel2": lambda t, a, b: hazard(b * t**-a)[::-1],
    "pareto": lambda t, a, b: hazard(a * log1p(t / b)),
    "log-logistic": lambda t, tau, k: (1 / (1 + (tau * t) ** -k), 1 / (1 + (tau * t) ** k)),
    "gamma": gamma,
    "weibull": lambda t, a, b: hazard(b * t**a),
    "lognormal": lambda t, mu, sigma: (ncdf((log(t) - mu) / sigma), ncdf((mu - log(t)) / sigma)),
    "inflection-s-shaped": lambda t, b, c: (-expm1(-b * t) / (1 + c * exp(-b * t)), (1 + c) / (exp(b * t) + c)),
    "truncated-normal": truncated_normal,
    "gompertz": lambda t, b, c: hazard(c * expm1(b * t)),
    "truncated-gumbel": truncated_gumbel,
    "musa-okumoto": lambda t, b: (log1p(b * t), None),
    "power-law": lambda t, b: (t**b, None),
}


def loglik(record, model, links):
    p = {name: mpf(link) if name == "mu" else exp(link) for name, link in links.items()}
    theta = p.pop("theta", None)
    if theta is None:
        theta = sum(record.get("counts", [len(record["times"])])) / MODELS[model](mpf(record["end"]), **p)[0]

    def growth(start, stop):
        high = MODELS[model](stop, **p)
        low = MODELS[model](start, **p) if start else (0, 1)
        return theta * (low[1] - high[1] if high[1] is not None and low[0] > 0.5 else high[0] - low[0])

    times = [mpf(t) for t in record["times"]]
    if "counts" in record:
        cells = zip([0] + times, times, record["counts"])
        body = sum(c * log(growth(a, b)) - loggamma(c + 1) for a, b, c in cells if c)
    elif MODELS[model] is gamma:  # whose series would take too long at every failure
        body = sum(log(theta / t) + p["a"] * log(p["b"] * t) - p["b"] * t - loggamma(p["a"]) for t in times)
    else:
        h = mpf(10) ** -25
        body = sum(log(growth(t * (1 - h), t * (1 + h)) / (2 * h * t)) for t in times)
    return body - growth(0, mpf(record["end"]))


def verdict(record, model, links, free):
    moved = ({**links, name: mpf(links[name]) + side * 1e-3 * (abs(links[name]) if name == "mu" else 1)} for name in free for side in (-1, 1))
    return dict(loglik=float(loglik(record, model, links)), nearby=float(max([-1e300, *(loglik(record, model, m) for m in moved)])))


json.dump([verdict(**case) for case in json.load(sys.stdin)], sys.stdout)
