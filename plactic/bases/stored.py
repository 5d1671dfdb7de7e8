"""Reading back the JSON of `basis` and `matrices`, to check it."""

from typing import Any

from plactic.bases.basis import canonical_basis
from plactic.bases.engine import BasisEngine
from plactic.bases.matrices import NAMES, Check, Matrices
from plactic.bases.vectors import BasisVector
from plactic.canonical.laurent import MAX_EXPONENT, Laurent
from plactic.canonical.matrices import Action, Entry
from plactic.grammar.errors import InputError
from plactic.grammar.files import read_text
from plactic.modules.tableau_crystal import TableauCrystal
from plactic.monoids.proof import MAX_FILE, read_json
from plactic.rewriting.linear import combined
from plactic.words.vertices import Tableau, Tabloid, reading_columns


def check_file(path: str, force: bool) -> Check:
    source = read_text(path, MAX_FILE)
    data = read_json(source)
    try:
        if "q" in data:
            raise InputError("it was written with --q, and the check needs the polynomials")
        return (
            _check_vectors(data["vectors"], force) if "vectors" in data else _matrices(data).check()
        )
    except InputError as error:
        raise InputError(f"{source.file}: {error.message}") from None
    except (KeyError, IndexError, TypeError, ValueError, AttributeError):
        raise InputError(
            f"{source.file} is not what `basis --json` or `matrices --json` writes"
        ) from None


def _polynomial(data: dict[str, Any]) -> Laurent:
    terms = {int(exponent): c for exponent, c in data.items()}
    if not all(type(c) is int and abs(e) <= MAX_EXPONENT for e, c in terms.items()):
        raise ValueError
    return Laurent(terms)


def _check_vectors(records: list[Any], force: bool) -> Check:
    if not records:
        raise InputError("it has no vector to check")
    a, b = Tableau(records[0]["tableau"]).shape
    own = BasisEngine(a, b).own
    vectors = [
        BasisVector(
            own(Tableau, record["tableau"]),
            combined(
                (reading_columns(own(Tabloid, term["tabloid"])), _polynomial(term["coefficient"]))
                for term in record["terms"]
            ),
        )
        for record in records
    ]
    return canonical_basis(a, b, force=force).check(vectors)


def _matrices(data: dict[str, Any]) -> Matrices:
    tableaux = [Tableau(rows) for rows in data["tableaux"]]
    a, b = tableaux[0].shape
    whole = TableauCrystal(a, b)
    if not whole.size == len(tableaux) == len({t for t in tableaux if t in whole}):
        raise InputError(f"its tableaux are not those of B({a}, {b})")
    indices = range(len(tableaux))

    def entries(name: str) -> list[Entry]:
        return [(indices.index(s), indices.index(t), _polynomial(c)) for s, t, c in data[name]]

    f1, f2, e1, e2 = map(entries, NAMES)
    return Matrices(Action([reading_columns(t) for t in tableaux], [e1, e2], [f1, f2]))
