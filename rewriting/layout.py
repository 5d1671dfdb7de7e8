"""How the kernels' data lie in memory for compiled code.

A list is an `array`, and a row is a stretch of one. For each call, a struct is laid out as a block
of 64-bit words: one for each integer, one for the address of each inner struct, and three for each
list (its address, its length, and the length that `reserve` wishes for).
"""

import functools
import operator
from array import array
from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple, TypeVar, get_args

from plactic.rewriting import kernels
from plactic.rewriting.budget import Exhausted
from plactic.rewriting.kernels import Item, LetterList, Struct

S = TypeVar("S", bound=Struct)
LEAST = 256  # items in a list, so that a small job need not come back for room


class Items(NamedTuple):
    """What a list holds."""

    code: str  # of the array
    row: type | None = None
    width: int = 1


class Field(NamedTuple):
    offset: int
    kind: Any  # int, an inner struct's class, or Items


class Layout(NamedTuple):
    fields: dict[str, Field]
    integers: list[str]
    inner: list[str]
    lists: list[tuple[str, int, Items]]


def kind_of(annotation: Any) -> Any:
    if annotation == LetterList:
        return Items("H")
    if not get_args(annotation):
        return annotation
    item = get_args(annotation)[0]
    return Items("i", item, len(item.__annotations__)) if issubclass(item, Item) else Items("i")


@functools.cache
def layout(record: type) -> Layout:
    kinds = {name: kind_of(annotation) for name, annotation in record.__annotations__.items()}
    integers = [name for name, kind in kinds.items() if kind is int]
    lists = [name for name, kind in kinds.items() if isinstance(kind, Items)]
    inner = [name for name in kinds if name not in integers + lists]
    offsets = {name: k for k, name in enumerate(integers + inner)}
    offsets |= {name: len(offsets) + 3 * k for k, name in enumerate(lists)}
    fields = {name: Field(offsets[name], kind) for name, kind in kinds.items()}
    return Layout(fields, integers, inner, [(name, *fields[name]) for name in lists])


def _shape(struct: Any) -> Layout:
    return layout(struct.__class__)


def flattened(struct: S) -> S:
    """A copy with arrays for its lists."""
    shape, values = _shape(struct), dict(vars(struct))
    for name in shape.inner:
        values[name] = flattened(values[name])
    for name, _, items in shape.lists:
        cells = values[name]
        if items.row:
            cells = chain.from_iterable(map(_fields_of(items.row), cells))
        values[name] = cells = array(items.code, cells)
        _lengthen(cells, LEAST * items.width)
    return type(struct)(**values)


@functools.cache
def _fields_of(row: type) -> Callable[[Item], tuple[int, ...]]:
    return operator.attrgetter(*row.__annotations__)


def _lengthen(cells: "array[int]", size: int) -> None:
    if size > len(cells):
        cells.frombytes(bytes((size - len(cells)) * cells.itemsize))


def call(code: Callable[..., int], *args: Struct | int) -> int:
    """Run machine code on flattened structs, and then grant its wishes for room."""
    blocks: list[tuple[Struct, array[int]]] = []
    words = [arg if isinstance(arg, int) else _lay_out(arg, blocks) for arg in args]
    try:
        return code(*words)
    finally:  # Ctrl-C is felt just as the code returns
        for struct, block in blocks:
            vars(struct).update(zip(_shape(struct).integers, block, strict=False))
        for struct, block in blocks:
            for name, offset, items in _shape(struct).lists:
                if wish := block[offset + 2] * items.width:
                    if wish > kernels.MAX_CELLS:
                        raise Exhausted("memory")
                    _lengthen(getattr(struct, name), min(wish + wish // 2, kernels.MAX_CELLS))


def _lay_out(struct: Struct, blocks: list[tuple[Struct, "array[int]"]]) -> int:
    shape, values = _shape(struct), vars(struct)
    words = [values[name] for name in shape.integers]
    words += [_lay_out(values[name], blocks) for name in shape.inner]
    for name, _, items in shape.lists:
        address, length = values[name].buffer_info()
        words += address, length // items.width, 0
    block = array("q", words)
    blocks.append((struct, block))
    return block.buffer_info()[0]
