"""Crystals, P(w) and decompositions against Sage."""

import random
from collections import Counter

import pytest

import plactic

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def sage():
    pytest.importorskip("sage.all__sagemath_modules")
    return pytest.importorskip("sage.all__sagemath_combinat")


def rows(vertex):
    return [[int(x) for x in row] for row in vertex.to_tableau()]


def cartan(name):
    return [name[0].upper(), int(name[1:])]


@pytest.mark.parametrize("weight", [(1, 0), (0, 1), (2, 0), (1, 1), (0, 2), (2, 1), (2, 2)])
def test_crystals(sage, weight):
    theirs = sage.crystals.Tableaux(["G", 2], shape=plactic.to_sage_shape(weight))
    assert sorted(map(rows, theirs)) == sorted(t.to_json() for t in plactic.TableauCrystal(*weight))
    lowest = theirs.module_generators[0].to_lowest_weight()[0]
    for vertex in theirs:
        ours = plactic.Tableau(rows(vertex))
        path = vertex.to_highest_weight()[1]
        assert ours.lusztig().to_json() == rows(lowest.e_string(reversed(path)))
        for i in (1, 2):
            assert (ours.f(i) and ours.f(i).to_json()) == (vertex.f(i) and rows(vertex.f(i)))


@pytest.mark.parametrize("name", ["g2", "a3", "b3", "c3", "d4"])
def test_p_symbols(sage, name):
    letters, system = sage.crystals.Letters(cartan(name)), plactic.load(name)
    rng = random.Random(0)
    for length in [*range(2, 12)] * 10 + [40]:
        word = system.word(rng.choices(system.alphabet, k=length))
        product = sage.crystals.TensorProduct(*[letters] * length)
        vertex = product(*map(letters, plactic.to_sage_word(word)))
        top, path = vertex.to_highest_weight()
        if name == "g2":
            assert plactic.from_sage_word(vertex) == word
            shape = plactic.to_sage_shape([top.phi(1), top.phi(2)])
        else:
            shape = [int(part) for part in top.weight().to_vector() if part]
        expected = []
        if shape:
            highest = sage.crystals.Tableaux(cartan(name), shape=shape).module_generators[0]
            expected = rows(highest.f_string(reversed(path)))
        assert system(word).tableau.to_json() == expected
        assert system(word).word == tuple(system(word).tableau.reading)


@pytest.mark.parametrize(
    "tops", [[(1, 0)] * 5, [(2, 1), (1, 2)], [(1, 1), (2, 0), (0, 1)], [(2, 2), (3, 0)]]
)
def test_decompositions_and_multiplicities(sage, tops):
    factors = [sage.crystals.Tableaux(["G", 2], shape=plactic.to_sage_shape(top)) for top in tops]

    def weights(vertices):
        return Counter(tuple(v.phi(i) - v.epsilon(i) for i in (1, 2)) for v in vertices)

    highest = sage.crystals.TensorProduct(*factors).highest_weight_vectors()
    assert dict(plactic.decompose(*tops)) == weights(highest)
    assert plactic.TableauCrystal(*tops[0]).multiplicities() == weights(factors[0])


def test_sage_reads_the_output(sage, run):
    from sage.repl.preparse import preparse_file

    names = vars(sage) | vars(pytest.importorskip("sage.all__sagemath_modules"))
    exec(preparse_file(run("matrices", 1, 0, "--format", "sage").out), names)
    exec(preparse_file(run("basis", 0, 1, "--weight", 0, 0, "--format", "sage").out), names)
    q = names["q"]
    assert names["f1"][4, 3] == q + 1 / q
    assert names["basis"]["vectors"][1]["terms"][1]["coefficient"] == q**3 + q
