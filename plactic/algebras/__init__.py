"""Presented algebras: vectors, and the rules that act on them."""
