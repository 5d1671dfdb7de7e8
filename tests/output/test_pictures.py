import itertools
import math
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import plactic

ODD = plactic.loads(
    r'alphabet "<b>&$x_1%" "\input{x}" "é日"'
    + "\n"
    + r'crystal {r}&: "<b>&$x_1%" -> "\input{x}" -> "é日"'
)


def elements(picture, tag):
    return ElementTree.fromstring(picture.svg()).findall(f"{{*}}{tag}")


def numbers(element, *names):
    return [float(element.get(name)) for name in names]


def pictures():
    return {
        "crystal": plactic.TableauCrystal(1, 1).picture(),
        "empty": plactic.TableauCrystal(0, 0).picture(),
        "family": plactic.load("g2-printed").picture("R4"),
        "odd": ODD.word(ODD.alphabet[:1]).picture(),
        "walk": plactic.rs("1 2 3 0 -3 1 1 2 -2").Q.picture(),
        "weights": plactic.TableauCrystal(2, 1).weight_diagram(),
    }


def test_nothing_in_b11_is_clipped_or_overlaps():
    picture = plactic.TableauCrystal(1, 1).picture()
    page, *boxes = (numbers(r, "x", "y", "width", "height") for r in elements(picture, "rect"))
    assert len(boxes) == 64 * 3
    for x, y, w, h in boxes:
        assert page[0] < x < x + w < page[0] + page[2]
        assert page[1] < y < y + h < page[1] + page[3]
    for a, b in itertools.combinations(boxes, 2):
        assert abs(a[0] - b[0]) >= a[2] - 0.1 or abs(a[1] - b[1]) >= a[3] - 0.1
    arrows = [line for line in elements(picture, "line") if line.get("stroke") != "#000000"]
    assert len(arrows) == len(plactic.TableauCrystal(1, 1).arrows())
    assert len({arrow.get("stroke") for arrow in arrows}) == 2
    for top, bottom in (numbers(arrow, "y1", "y2") for arrow in arrows):
        assert all(y + h < top or bottom < y for _, y, _, h in boxes)
    labels = [numbers(circle, "cx", "cy") for circle in elements(picture, "circle")]
    assert min(itertools.starmap(math.dist, itertools.combinations(labels, 2))) >= 11


def shaded(picture):
    """The letters in shaded boxes. Each box is followed by its letter."""
    drawn = itertools.pairwise(ElementTree.fromstring(picture.svg()))
    return "".join(text.text for box, text in drawn if box.get("fill") == "#FFC8C8")


def test_both_sides_of_a_false_instance_are_shaded():
    assert shaded(plactic.load("g2").picture("R4")) == ""
    picture = plactic.load("g2-printed").picture("R4")
    assert shaded(picture) == "123" + "213"
    assert "R4 is false at 1 2 3 = 2 1 3" in picture.svg()


NO_MODULE = plactic.loads("alphabet a b c\ncrystal 1: a -> b\ncrystal 2: a -> c\nrule r: a b = b a")


def test_a_false_rule_is_drawn_on_any_arrows():
    assert shaded(NO_MODULE.picture("r")) == "ab" + "ba"


@pytest.mark.parametrize(
    ("system", "said"),
    [
        (NO_MODULE, False),
        (plactic.load("g2").extend("rule r: 1 2 3 = 1 2 0"), False),  # its normal form is 1 1
        (plactic.load("g2").extend("rule r: 1 1 = 2 1"), True),
    ],
    ids=["no Lie algebra", "no tableau", "a tableau"],
)
def test_only_a_normal_form_is_called_one(system, said):
    (failure,) = system.verify().failures
    assert ("normal form already" in str(failure)) == said
    assert {"rule", "left", "right", "expected", "reason"} <= set(failure.to_json())


def test_the_weight_diagram_shows_the_multiplicities():
    texts = [t.text for t in elements(plactic.TableauCrystal(0, 1).weight_diagram(), "text")]
    assert sorted(texts) == ["1"] * 12 + ["2", "Λ1", "Λ2"]


def test_the_walk_numbers_its_steps():
    texts = {t.text for t in elements(plactic.rs("1 0 2").Q.picture(), "text")}
    assert texts == {"0", "1,2", "3", "Λ1", "Λ2"}


def test_users_names_stay_text():
    picture = pictures()["odd"]
    assert {t.text for t in elements(picture, "text")} == {*ODD.alphabet, "{r}&"}
    for source in (picture.tikz(), picture.dot(), ODD.word(ODD.alphabet).latex()):
        assert r"\input" not in source
        assert "<b>" not in source


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.svg", "<svg"),
        ("a.tex", r"\documentclass"),
        ("a.tikz", r"\documentclass"),
        ("a.dot", "digraph"),
    ],
)
def test_the_ending_picks_the_format(run, name, start):
    assert run("crystal", 0, 1, "-o", name).status == 0
    assert Path(name).read_text().startswith(start)


def test_another_ending_is_refused(run):
    assert run("crystal", 0, 1, "-o", "a.png").status == 2
    assert not Path("a.png").exists()


def test_tableaux_print_as_boxes_with_bars(g2):
    assert g2("-1 2 -3").lines()[1:] == ["┌───┬───┐", "│ 2 │ 1̄ │", "├───┼───┘", "│ 3̄ │", "└───┘"]
    assert g2("1^100").lines()[-1].strip() == "×100"


def external(program, *args, cwd):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    result = subprocess.run(
        [program, *args], cwd=cwd, capture_output=True, stdin=subprocess.DEVNULL
    )
    assert result.returncode == 0, result.stdout[-2000:] + result.stderr
    return result.stdout.decode(errors="replace")


@pytest.mark.long
@pytest.mark.parametrize("name", ["crystal", "empty", "family", "odd", "walk", "weights"])
def test_tikz_and_dot_compile(tmp_path, name):
    picture = pictures()[name]
    picture.save(tmp_path / "a.tex")
    external("pdflatex", "-halt-on-error", "a.tex", cwd=tmp_path)
    if name not in ("walk", "weights"):
        picture.save(tmp_path / "a.dot")
        assert "<svg" in external("dot", "-Tsvg", "a.dot", cwd=tmp_path)


@pytest.mark.long
@pytest.mark.parametrize("large", ["in memory", "in size"])
def test_large_pictures_compile(tmp_path, large):
    letters = [f"x{k}" for k in range(400)]
    string = plactic.loads(f"alphabet {' '.join(letters)}\ncrystal 1: {' -> '.join(letters)}")
    value = plactic.TableauCrystal(3, 2) if large == "in memory" else string.word("x0")
    value.picture().save(tmp_path / "a.tex")
    assert "(1 page" in external("pdflatex", "-halt-on-error", "a.tex", cwd=tmp_path)


@pytest.mark.long
def test_dot_takes_no_backslash_for_its_own(tmp_path):
    system = plactic.loads('alphabet "\\N" "\\\\G\\"\ncrystal \\E: "\\N" -> "\\\\G\\"')
    system.word(["\\N"]).picture().save(tmp_path / "a.dot")
    drawing = ElementTree.fromstring(external("dot", "-Tsvg", "a.dot", cwd=tmp_path))
    texts = {text.text.strip() for text in drawing.findall(".//{*}text")}
    assert texts - {""} == {*system.alphabet, "\\E"}


@pytest.mark.long
def test_the_latex_of_every_command_compiles(run, tmp_path):
    ODD.extend("rule ^_~: x x = x where x in alphabet").save("odd.rules")
    statements = """
        normalize -3 -1 0 -2 2 0 -2 --trace | normalize 1 -1 | normalize v[-1]∧v[1]/(q+1)⊗v[0]
        normalize v[0]∧v[1] --trace | normalize 1 2 3 --method insert --trace
        normalize 3 1 --method crystal --trace | equal 123 11 --proof p | replay p | equal 1 2
        verify g2-printed | verify g2-wedge-printed | verify odd.rules | complete
        complete a2 --list | elements odd.rules --first 9 | inspect 1 -2 | rs 1 2 3 | rs ()
        crystal 0 1 | weights 1 0 | component 1 2 | decompose 1,1 1,1 | class 1 --length 3
        class 1 --length 0 | tops 0 0 --length 4 | basis 1 1 --weight 0 0 | basis 0 0
        coefficient [[0],[0]] [[3],[-3]] | matrices 1 0 | monomial [[2,-3]] --expand | check 1 0
    """
    formulas = [
        run(*line.split(), "--latex").out.strip()
        for line in statements.strip().replace("\n", "|").split("|")
    ]
    assert all(formulas)
    body = "".join(f"\\[ {formula} \\]\n" for formula in formulas)
    Path("a.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{amsmath}}\\begin{{document}}{body}\\end{{document}}"
    )
    external("pdflatex", "-halt-on-error", "a.tex", cwd=tmp_path)


@pytest.mark.long
def test_gap_reads_the_output(run, tmp_path):
    Path("m.g").write_text(run("matrices", 1, 0, "--format", "gap").out)
    Path("b.g").write_text(run("basis", 0, 1, "--weight", 0, 0, "--format", "gap").out)
    Path("t.g").write_text(
        'Read("m.g"); Read("b.g"); Print(Dense(entries.f1)[4][5] = q + q^-1,'
        ' basis.vectors[2].terms[2].coefficient = q^3 + q, "\\n");\nQUIT;\n'
    )
    assert external("gap", "-q", "-b", "t.g", cwd=tmp_path).strip() == "truetrue"
