"""The plactic monoid of type G2, after Lecouvey, on a generic rewriting engine.

>>> G2 = plactic.load("g2")
>>> w = G2("1 2 3")
>>> w.word, w.tableau, w.shape
((1, 1), [[1,1]], (2, 0))

What this module exports is public, and nothing else is.
"""

from typing import Any

from grammar.errors import InputError, LimitError, PlacticError, UndecidedError
from plactic.basis import CanonicalBasis, canonical_basis
from plactic.basis_vectors import BasisVector
from plactic.completion import Completion
from plactic.correspondence import OscillatingTableau, inverse_rs, rs
from plactic.element import Element
from plactic.matrices import Check, Matrices
from plactic.modules import TableauCrystal, decompose
from plactic.picture import Picture
from plactic.proof import Proof, Verdict
from plactic.sage import from_sage_shape, from_sage_word, to_sage_shape, to_sage_word
from plactic.system import RuleSystem, load, loads
from plactic.vector import Vector
from plactic.verification import Verification
from plactic.vertices import Tableau, Tabloid, Word

__version__ = "0.1.0"
__all__ = [
    "BasisVector",
    "CanonicalBasis",
    "Check",
    "Completion",
    "Element",
    "InputError",
    "LimitError",
    "Matrices",
    "OscillatingTableau",
    "Picture",
    "PlacticError",
    "Proof",
    "RuleSystem",
    "Tableau",
    "TableauCrystal",
    "Tabloid",
    "UndecidedError",
    "Vector",
    "Verdict",
    "Verification",
    "Word",
    "canonical_basis",
    "decompose",
    "from_sage_shape",
    "from_sage_word",
    "inverse_rs",
    "load",
    "loads",
    "rs",
    "to_sage_shape",
    "to_sage_word",
]


def __getattr__(name: str) -> Any:
    """`plactic.q` is the sympy symbol of every coefficient. Asking for it loads sympy."""
    if name != "q":
        raise AttributeError(f"module 'plactic' has no attribute {name!r}")
    import sympy

    return sympy.Symbol("q")
