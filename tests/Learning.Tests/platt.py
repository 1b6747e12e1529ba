"""Prints the slope and intercept of a logistic curve, pulled towards the identity. Each argument is LOG_ODDS,LABEL."""

import sys

import numpy as np
from scipy.optimize import minimize

RIDGE = 5
log_odds, labels = np.array([argument.split(",") for argument in sys.argv[1:]], dtype=float).T


def loss(curve):
    slope, intercept = curve
    scaled = slope * log_odds + intercept
    return np.sum(np.logaddexp(0, scaled) - labels * scaled) + RIDGE / 2 * ((slope - 1) ** 2 + intercept**2)


print(*minimize(loss, [1, 0], method="Nelder-Mead", options={"xatol": 1e-8, "fatol": 1e-12}).x)
