"""String rewriting: orders, reduction, completion, proofs and linear combinations.

This package knows no crystal and no syntax. A word is a `str` whose k-th generator is `chr(k)`:
compact, hashable, and searched and sliced at the speed of C.
"""

Letters = str
Relation = tuple[Letters, Letters]
