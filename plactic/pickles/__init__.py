"""Pickles: how values are written today, and how those of earlier releases are read."""
