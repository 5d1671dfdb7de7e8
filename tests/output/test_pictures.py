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


def test_a_false_instance_is_marked():
    def shaded(name):
        return [
            r
            for r in elements(plactic.load(name).picture("R4"), "rect")
            if r.get("fill") != "#FFFFFF"
        ]

    assert (len(shaded("g2")), len(shaded("g2-printed"))) == (0, 6)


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
