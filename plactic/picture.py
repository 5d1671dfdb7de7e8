"""Pictures, which notebooks display and `save` writes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from crystal import Word
from grammar.errors import InputError, LimitError
from grammar.files import StrPath, write_text
from plactic.output import graph
from plactic.output.scene import Scene
from plactic.setting import Setting

MAX_VERTICES = 2_000
MAX_BOXES = 30_000


@dataclass(frozen=True, repr=False)
class Picture:
    _scene: Scene
    _graphs: tuple[graph.Graph, ...] = ()

    def svg(self) -> str:
        return self._scene.svg()

    def tikz(self) -> str:
        """A standalone LaTeX document."""
        return self._scene.tikz()

    def dot(self) -> str:
        if not self._graphs:
            raise InputError("this picture is no graph, so it has no DOT form; use .svg or .tex")
        return graph.dot(self._graphs)

    def save(self, path: StrPath) -> None:
        """The ending picks the format: .svg; .tex or .tikz; .dot or .gv."""
        writers = {
            ".svg": self.svg,
            ".tex": self.tikz,
            ".tikz": self.tikz,
            ".dot": self.dot,
            ".gv": self.dot,
        }
        if (ending := Path(path).suffix.lower()) not in writers:
            raise InputError(f"the name of a picture must end in one of {', '.join(writers)}")
        write_text(path, [writers[ending]()])

    def _repr_svg_(self) -> str:
        return self.svg()


def check_size(vertices: int, boxes_each: int = 1) -> None:
    if vertices > MAX_VERTICES or vertices * boxes_each > MAX_BOXES:
        raise LimitError(
            f"a picture may have {MAX_VERTICES:,} vertices and {MAX_BOXES:,} boxes; "
            f"this has at least {vertices:,} and {vertices * boxes_each:,}"
        )


def arrows_among(setting: Setting, words: Sequence[Word]) -> list[tuple[int, int, int]]:
    """Source, target and colour, all as indices, of each arrow between two of the words."""
    crystal = setting.need_crystal()
    index = {word: k for k, word in enumerate(words)}
    images = ((k, crystal.f(i, w), i) for k, w in enumerate(words) for i in range(crystal.rank))
    return [(k, index[image], i) for k, image, i in images if image is not None and image in index]


def graph_of(
    setting: Setting, words: Sequence[Word], rows: Iterable[Sequence[Word]] | None = None
) -> graph.Graph:
    """The graph on these words. Each is drawn as the rows given for it, or else as one row."""
    names = setting.alphabet.names
    rows = rows or ([word] * bool(word) for word in words)
    return graph.Graph(
        tuple(tuple(tuple(names[ord(x)] for x in row) for row in vertex) for vertex in rows),
        tuple(arrows_among(setting, words)),
        tuple(map(str, setting.colours)),
    )


def side_by_side(*graphs: graph.Graph) -> Picture:
    return Picture(graph.scene(graphs), graphs)
