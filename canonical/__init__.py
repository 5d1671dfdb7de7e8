"""Modules of the quantum group and their canonical bases, over exact coefficients."""
