"""Explanations beside optimizations, and how the uncertainty analysis scales."""

from timing import alone, scaling, seconds

import dragkite as dk

study = dk.load("optimize_utility_biplane")
dk.explain(study)
optimizing, explaining = seconds(lambda: dk.optimize(study), 7), seconds(lambda: dk.explain(study), 7)
print(f"an explanation, with its optimization: {explaining / optimizing:.2f} optimizations ({explaining:.2f} s)")

SETUP = 'study = dk.load("uncertainty_utility_biplane"); dk.explain(study, {"uncertainty.samples": 64})'
runs = [alone(SETUP, f'dk.explain(study, {{"uncertainty.samples": {samples}}})') for samples in (10**5, 10**6)]
scaling("a million samples beside 100,000, each with its nine more evaluations for the indices", *runs)
