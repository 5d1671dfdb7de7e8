"""Presented monoids: their elements, and proofs of equality."""
