"""Weights and products of modules, as they are typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plactic
from plactic.grammar.weights import read_shapes, read_weight

FORMS = [
    *("2 1", "2,1", "(2,1)", "[2, 1]", "V(2,1)", "B(2, 1)", "2Λ1+Λ2", "Λ2 + 3Λ1 − Λ1", "2ω₁+ω₂"),
    *(r"2\Lambda_1+\Lambda_{2}", r"$V\left(2\varpi_1 + \varpi_2\right)$", "V_{2,1}"),
    *("2*Lambda[1] + Lambda[2]", '{"weight": [2, 1]}'),
]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_a_weight(run, form):
    assert run("dim", form).out == run("dim", *form.split()).out == "189\n"
    assert run("crystal", 2, 1, "--weight", *form.split(), "--count").out == "1\n"
    assert run("decompose", *form.split()).out == "V(2,1)\n"


@pytest.mark.parametrize("command", ["crystal", "weights", "basis", "matrices", "check"])
def test_every_command_takes_them(run, command):
    assert run(command, "V(Λ1)") == run(command, "(1,", "0)") == run(command, 1, 0)
    assert run(command, 1, 0).status == 0


def test_the_option_may_come_first(run):
    expected = run("crystal", 1, 1, "--weight", -2, 2)
    assert len(expected.out.splitlines()) == 2
    assert run("crystal", "--weight", -2, 2, 1, 1) == expected
    assert run("crystal", "--weight", "[-2,", "2]", "V(1,1)") == expected
    assert run("crystal", 1, 1, "--weight", "-2Λ1+2Λ2") == expected


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("1 0 1 0", "V(2,0) + V(0,1) + V(1,0) + V(0,0)"),
        ("V(1,0) V(0,1)", "V(1,1) + V(2,0) + V(1,0)"),
        ("1,0^3", "V(3,0) + 2 V(1,1) + 3 V(2,0) + 2 V(0,1) + 4 V(1,0) + V(0,0)"),
        ("1,0+0,0 1,0", "V(2,0) + V(0,1) + 2 V(1,0) + V(0,0)"),
        ("V(0,1) + V(0,0) ⊗ V(1,0)", "V(0,1) + V(1,0)"),
        (r"(2 V(0,0) \oplus V(1,0))^{\otimes 2}", "V(2,0) + V(0,1) + 5 V(1,0) + 5 V(0,0)"),
        ("Λ1 + Λ2", "V(1,1)"),
        ("1,0^0", "V(0,0)"),
    ],
)
def test_sums_and_powers(run, line, expected):
    assert run("decompose", *line.split()).out == expected + "\n"


@pytest.mark.parametrize("rules", ["g2", "a1"])
@settings(max_examples=10)
@given(st.lists(st.integers(0, 3), min_size=4, max_size=4))
def test_a_printed_product_reads_back(run, rules, numbers):
    expected = run("decompose", *numbers, "--rules", rules).out
    for form in ("text", "json", "latex"):
        printed = run("decompose", *numbers, "--rules", rules, "--format", form).out
        assert run("decompose", printed, "--rules", rules).out == expected
        assert run("decompose", *printed.split(), "--rules", rules).out == expected


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("dim 1", 2, "2 numbers here"),
        ("dim 1,0 1,0", 2, "one weight"),
        ("dim Λ3", 2, "no colour `3`"),
        ("dim x", 2, "such as (1,0)"),
        ("decompose 1 0 1", 2, "2 numbers here"),
        ("decompose 1,-1^2", 2, "negative"),
        ("decompose 1,0^99999", 3, "factors"),
        ("decompose 1,0^9999", 3, "steps"),
        ("weights 9999999 0", 3, "too many weights"),
        ("weights 1 0 --rules a2 -o f.svg", 2, "G2 only"),
    ],
)
def test_refusals(run, line, status, message):
    result = run(*line.split())
    assert (result.status, message in result.err) == (status, True)


PIECES = [*"0129,()[]{}+-^*_ VΛ⊗₁²", r"\Lambda", r"\to", "∅", "V(1,0)"]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_any_text_gives_weights_or_an_error(text):
    for read in (read_weight, lambda *given: [*read_shapes(*given), (0, 0)][0]):
        try:
            assert len(read(text, (1, 2))) == 2
        except plactic.PlacticError as error:
            assert error.place
