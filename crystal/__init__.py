"""Crystals of words, tableaux of type G2, insertion and the Robinson–Schensted correspondence.

This package takes arrows and relations as data. Words are the engine's `Letters`,
colours are numbered from 0, and tensor products follow Kashiwara. Nothing here raises for a
user's mistake: a function named `…_fault` returns the cause, for the caller to report.
"""

Weight = tuple[int, ...]
Depth = tuple[int, ...]  # of the weight λ − Σ k_i α_i in V(λ): the k_i
Path = list[tuple[int, int]]  # colours, each with the power of its operator
