import itertools
import math
from collections import Counter

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plactic
from plactic import Tableau, TableauCrystal

SHAPES = [(a, b) for a in range(5) for b in range(5 - a)]


def weyl(a, b):
    return (
        math.prod([a + 1, b + 1, a + b + 2, a + 2 * b + 3, a + 3 * b + 4, 2 * a + 3 * b + 5]) // 120
    )


@pytest.mark.parametrize("name", ["g2", "a3", "b2", "c3", "d3"])
@given(st.data())
def test_operators_follow_kashiwaras_rule(name, data):
    crystal = oracle.G2 if name == "g2" else oracle.classical(name)
    letters = tuple(data.draw(st.lists(st.sampled_from(crystal.letters), max_size=9)))
    word = plactic.load(name).word(letters)
    for i in crystal.down:
        for ours, theirs in (
            (word.e(i), crystal.e(i, letters)),
            (word.f(i), crystal.f(i, letters)),
        ):
            assert (None if ours is None else tuple(ours)) == theirs
        assert word.phi(i) == crystal.phis(i, letters)[-1]
    assert tuple(word.highest()) == crystal.raised(letters)[0]
    assert not any(crystal.f(i, tuple(word.lowest())) for i in crystal.down)


@pytest.mark.parametrize("kind", ["word", "element", "tableau"])
@given(oracle.words, st.sampled_from([1, 2]))
def test_the_laws_of_a_crystal(g2, kind, word, i):
    x = {"word": g2.word(word), "element": g2(word), "tableau": g2(word).tableau}[kind]
    assert x.phi(i) - x.epsilon(i) == x.weight[i - 1]
    assert x.f(i, x.phi(i)).e(i, x.phi(i)) == x
    assert x.f(i, x.phi(i) + 1) is None
    assert x.e(i, x.epsilon(i) + 1) is None
    assert x.lusztig().lusztig() == x
    assert x.highest().lusztig() == x.lowest()
    assert x.f(i, x.phi(i)).lusztig() == x.lusztig().e(i, x.phi(i))
    y = x.highest()
    for k, power in reversed(list(enumerate(x.string_coordinates()))):
        y = y.f(1 + k % 2, power)
    assert (y, len(x.string_coordinates())) == (x, 6)


def test_lusztigs_involution_turns_the_diagram_of_type_a():
    a2 = plactic.load("a2")
    assert [tuple(a2.word([x]).lusztig()) for x in (1, 2, 3)] == [(3,), (2,), (1,)]


def test_a_long_word_has_the_operators_too(g2):
    word = g2.word("(-1)^20000")
    assert word.highest() == word.lusztig() == g2.word("1^20000")


@pytest.mark.parametrize(("a", "b"), SHAPES)
def test_the_conditions_give_the_component_of_the_highest_tableau(a, b):
    crystal = TableauCrystal(a, b)
    listed = list(crystal)
    assert listed == sorted(listed)
    assert len(listed) == crystal.size == weyl(a, b)
    assert {tuple(t.reading) for t in listed} == oracle.G2.component((1,) * a + (1, 2) * b)
    counts = Counter(t.weight for t in listed)
    assert crystal.multiplicities() == counts
    for weight in [*list(counts)[::5], (99, 0), (-99, 1)]:
        assert crystal.multiplicity(weight) == counts[weight]
        assert list(crystal.of_weight(weight)) == [t for t in listed if t.weight == weight]


@pytest.mark.parametrize(("a", "b"), [(2, 0), (1, 1), (0, 2)])
def test_exactly_the_tableaux_are_accepted(a, b):
    accepted = set()
    for x in oracle.G2.words(a + 2 * b, a + 2 * b):
        try:
            accepted.add(tuple(Tableau([x[: a + b], x[a + b :]]).reading))
        except plactic.InputError:
            continue
    assert accepted == oracle.G2.component((1,) * a + (1, 2) * b)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[1, 2], [2, 1]], r"column 2 \(2 1\) must increase"),
        ([[1], [0]], r"column 1 \(1 0\) is not admissible"),
        ([[1, 3, 2]], "columns 2 and 3 .* row 1 must not decrease"),
        ([[0, 0]], "columns 1 and 2 .* must not repeat 0"),
        ([[2, 2], [3, 0]], r"dist\(2, 0\) must be at least 3"),
        ([[1], [2], [3]], "3 boxes"),
        ([[1], [2, 3]], "row 2 is longer"),
        ([[7]], "not a letter"),
        ([1, 2], "expected rows"),
    ],
)
def test_a_bad_filling_names_its_condition(rows, message):
    with pytest.raises(plactic.InputError, match=message):
        Tableau(rows)


def test_huge_crystals_are_counted_and_listed_lazily(run):
    assert run("crystal", 4, 1, "--count").out == "924\n"
    assert run("crystal", 1000, 1000, "--count", "--json").json == {"size": 1001**6}
    huge = TableauCrystal(1000, 1000)
    assert next(iter(huge)).weight == (1000, 1000)
    assert huge.multiplicity((999, 999)) == len(list(huge.of_weight((999, 999)))) > 1
    assert huge.multiplicity((-1000, -1000)) == 1


def test_the_command_lists_arrows(run):
    found = run("crystal", 1, 1, "--json").json
    readings = [tuple(Tableau(rows).reading) for rows in found["tableaux"]]
    images = [(k, oracle.G2.f(i, w), i) for k, w in enumerate(readings) for i in (1, 2)]
    assert found["size"] == 64
    assert found["arrows"] == [[k, readings.index(w), i] for k, w, i in images if w]
    assert run("crystal", 0, 0, "--json").json == {"size": 1, "tableaux": [[]], "arrows": []}


def test_the_square_of_the_vector_representation(run):
    components = run("decompose", "1,0", "1,0", "--json").json["components"]
    assert components == [
        {"weight": w, "multiplicity": 1} for w in ([2, 0], [0, 1], [1, 0], [0, 0])
    ]


@pytest.mark.parametrize(
    "tops", [[(1, 1), (0, 1)], [(2, 0), (1, 0), (0, 1)], [(0, 0), (0, 2)], [(1, 1)], []]
)
def test_decompositions_count_highest_vertices(tops):
    factors = [oracle.G2.component((1,) * a + (1, 2) * b) for a, b in tops]
    words = (sum(parts, ()) for parts in itertools.product(*factors))
    highest = (w for w in words if not oracle.G2.e(1, w) and not oracle.G2.e(2, w))
    assert dict(plactic.decompose(*tops)) == Counter(map(oracle.G2.top_weight, highest))


def test_a_large_decomposition_has_the_right_dimension():
    found = plactic.decompose((9, 7), (5, 8), (1, 1))
    assert sum(k * weyl(*top) for top, k in found.items()) == weyl(9, 7) * weyl(5, 8) * 64


def test_the_words_that_equal_the_empty_word(g2):
    sizes = [g2.plactic_class("()", length).size for length in range(11)]
    assert sizes == [1, 0, 1, 1, 4, 10, 35, 120, 455, 1792, 7413]


@pytest.mark.parametrize("word", [(), (0,), (2, -3), (3, 3, -1)])
def test_classes_and_highest_words(g2, word):
    place = oracle.G2.place(word)
    places = {w: oracle.G2.place(w) for w in oracle.G2.words(4, 4)}
    assert sorted(map(tuple, g2.plactic_class(word, 4))) == sorted(
        w for w in places if places[w] == place
    )
    tops = g2.highest_words(4, place[0])
    assert sorted(map(tuple, tops)) == sorted(w for w in places if places[w] == (place[0], ()))


def test_a_class_of_type_a_has_one_length():
    a2 = plactic.load("a2")
    assert [a2.plactic_class("1 2 1", length).size for length in (3, 6)] == [2, 0]


def test_sage_conventions():
    assert plactic.to_sage_word([1, 2, -3]) == [-3, 2, 1]
    assert list(plactic.from_sage_word([-3, 2, 1])) == [1, 2, -3]
    assert plactic.to_sage_shape((2, 1)) == [3, 1]
    assert plactic.from_sage_shape([3, 1]) == (2, 1)
    assert plactic.from_sage_shape([]) == (0, 0)
