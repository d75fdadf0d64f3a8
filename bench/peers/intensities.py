"""The log-linear fit in NumPy, solved by SciPy's SLSQP. Reads the problem as JSON and prints its answer."""
import json
import sys
import time

import numpy as np
import scipy
from scipy.linalg import expm
from scipy.optimize import minimize

problem = json.load(sys.stdin)
years, sexes, ages = problem["shape"]
moves = problem["moves"]
start, low, high = (np.array([move[key] for move in moves]) for key in ("coefficients", "low", "high"))
origin, target = (np.array([move[key] for move in moves]) for key in ("from", "to"))
covariates = np.array(problem["covariates"])
actual = np.array(problem["people"]).reshape(years, sexes, ages, -1)
growth = 1 + np.array(problem["migration"]).reshape(years, sexes, ages, 1)
shares = actual / actual.sum(axis=(1, 2, 3), keepdims=True)
live = actual.shape[-1]
states = np.arange(live + 1)


def coefficients(x):
    """Each variable runs from -1 to 1 between its bounds, so that SLSQP sees like scales."""
    return start + x.reshape(start.shape) * (high - low) / 2


def matrices(x, rows):
    generator = np.zeros((len(rows), live + 1, live + 1))
    generator[:, origin, target] = np.exp(np.minimum(rows @ coefficients(x).T, 12))
    generator[:, states, states] = -generator.sum(axis=2)
    return expm(generator)


def objective(x):
    moving = matrices(x, covariates)[:, :live, :live].reshape(years, sexes, ages, live, live)
    people = actual.copy()
    for year in range(years - 1):
        people[year + 1, :, 1:] = np.einsum("sai,saij->saj", people[year] * growth[year], moving[year])[:, :-1]
    return ((people / people.sum(axis=(1, 2, 3), keepdims=True) - shares) ** 2 / shares).sum()


sides = problem["larger"] + problem["smaller"]
cell, weights, end, constant = (np.array([side[key] for side in sides]) for key in ("cell", "weights", "to", "constant"))
used, position = np.unique(cell, return_inverse=True)


def slacks(x):
    chances = (matrices(x, covariates[used])[position, :live, end] * weights).sum(axis=1) + constant
    larger, smaller = chances.reshape(2, -1)
    return larger - smaller


class Stopped(Exception):
    """Before SciPy 1.11 a callback has no other way to end the search."""


def stop_early(x):
    """The clock stops as soon as SLSQP is as good as the fit that it is compared with, or has used up its time."""
    global outcome
    steps.append(x)
    if objective(x) <= problem["target"] and slacks(x).min() > -1e-6:
        outcome = "reached our objective"
    elif time.process_time() - began > problem["limit"]:
        outcome = "stopped at the time limit"
    if outcome:
        raise Stopped


outcome = None
began = time.process_time()
steps = []
try:
    found = minimize(
        objective,
        np.zeros(start.size),
        method="SLSQP",
        bounds=[(-1, 1)] * start.size,
        constraints={"type": "ineq", "fun": slacks},
        callback=stop_early,
        options={"maxiter": 1000, "ftol": 1e-10},
    )
    best, outcome = found.x, found.message
except Stopped:
    best = steps[-1]
answer = {
    "seconds": time.process_time() - began,
    "objective": objective(best),
    "coefficients": coefficients(best).tolist(),
    "outcome": f"SciPy {scipy.__version__} after {len(steps)} iterations: {outcome}",
}
json.dump(answer, sys.stdout)
