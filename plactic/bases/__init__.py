"""Canonical bases: G(T), A(T), and the matrices of e_i and f_i."""
