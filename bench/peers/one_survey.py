"""The 2002 Malaysian fit with SciPy's least_squares, 60 starts a sex. Prints seconds and errors as JSON."""
import csv
import json
import sys
import time

import numpy as np
from scipy.optimize import least_squares

AGES = np.arange(18, 81)
LEVELS = np.arange(4)
STATES = ["able", "mild", "moderate", "severe"]
RECOVERY = np.array([0.15, 0.15, 0.125])
EXTRA = np.outer(0.17 / (1 + 1.1 ** (50 - AGES - 0.5)), np.maximum(LEVELS - 2, 0) / 2)
WORSE = np.triu(np.ones((4, 4)), 1)
# A, B, C, D, E, P, Q, R, W2, W3, F and the starting mix.
LOWER = np.array([0, 1.001, 50, 0, 18, 0, 1.001, 18, 0.01, 0.01, 1, 0, 0, 0])
UPPER = np.array([0.2, 1.5, 130, 1, 100, 1, 2, 120, 3, 3, 5, 0.3, 0.1, 0.1])


def rows(name, sex):
    with open(f"{sys.argv[1]}/{name}.csv") as file:
        return [row for row in csv.DictReader(file) if row["sex"] == sex]


def residuals(x, die, in_band, observed):
    a, b, c, d, e, p, q, r, w2, w3, f = x[:11]
    onset = (a + (d - a) / (1 + b ** (c - AGES))) * (1 - np.exp(-(((AGES - e) / 4) ** 2)) / 3)
    factor = p + (1 - p) / (1 + q ** (r - AGES))
    severity = np.stack([0 * factor, 1 + 0 * factor, w2 * factor, w3 * factor**2], axis=1)
    severity /= severity.sum(axis=1, keepdims=True)
    moves = (onset[:, None] * severity)[:, None, :] * (f**LEVELS)[:, None] * WORSE
    moves *= np.minimum(1, (1 - die) / (moves.sum(axis=2) + 1e-300))[:, :, None]
    worsen = moves.sum(axis=2)
    left = 1 - die - worsen
    moves[:, LEVELS[1:], LEVELS[:-1]] = np.minimum(((1 - die) * (1 - worsen))[:, 1:] * RECOVERY, left[:, 1:])
    moves[:, LEVELS, LEVELS] = 1 - die - moves.sum(axis=2)
    people = np.empty((len(AGES), 4))
    people[0] = [1 - x[11:].sum(), *x[11:]]
    for age in range(len(AGES) - 1):
        people[age + 1] = people[age] @ moves[age]
    bands = in_band @ people
    return (bands / bands.sum(axis=1, keepdims=True) - observed).ravel()


def fit(sex):
    life = rows("malaysia-2002-mortality", sex)
    qx = np.exp(np.interp(AGES, [int(row["age"]) for row in life], np.log([float(row["qx"]) for row in life])))
    survey = rows("malaysia-whs-2002-prevalence", sex)
    limits = [[int(age) for age in row["age"].split("-")] for row in survey]
    in_band = np.array([(AGES >= ages[0]) & (AGES <= ages[-1]) for ages in limits], dtype=float)
    observed = np.array([[float(row[state]) for state in STATES] for row in survey])
    data = (qx[:, None] + EXTRA, in_band, observed / observed.sum(axis=1, keepdims=True))
    starts = np.random.default_rng(1).uniform(LOWER, UPPER, (60, len(LOWER)))
    return min(2 * least_squares(residuals, x, bounds=(LOWER, UPPER), x_scale=UPPER - LOWER, args=data).cost for x in starts)


began = time.process_time()
errors = {sex: fit(sex) for sex in ["male", "female"]}
print(json.dumps({"seconds": time.process_time() - began, "errors": errors}))
