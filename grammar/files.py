"""The one place where files are decoded, and the one where they are written."""

import codecs
import contextlib
import io
import os
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from plactic.grammar.errors import InputError, LimitError, Source, printable
from plactic.grammar.limits import MAX_FILE, MAX_LINE

StrPath = str | os.PathLike[str]
CHUNK = 1 << 17  # bytes read at a time


def _encoding(start: bytes) -> str:
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if start[:2].count(0) == 1 and start[2:4].count(0) == len(start[2:4]) // 2:
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8-sig"


@contextlib.contextmanager
def _reporting(verb: str, path: StrPath) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot {verb} {printable(os.fspath(path))}: {cause}") from None


def read_batches(path: StrPath) -> Iterator[tuple[str, int, list[str]]]:
    """A file, or standard input for `-`, as a stream: its name, the number of a line, and the
    lines from that one on that have arrived.

    A byte that does not decode becomes U+FFFD: harmless in a comment, and an error elsewhere.
    """
    name = "stdin" if path == "-" else os.fspath(path)
    with _reporting("read", name), contextlib.ExitStack() as stack:
        raw: Any = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
        data = raw.read1(CHUNK)
        decoder = codecs.getincrementaldecoder(_encoding(data))("replace")
        newlines = io.IncrementalNewlineDecoder(decoder, translate=True)
        number, size = 1, 0
        unfinished: list[str] = []
        while True:
            *lines, rest = newlines.decode(data, final=not data).split("\n")
            if not data and (rest or size):
                lines.append(rest)
            if lines:
                lines[0] = "".join([*unfinished, lines[0]])
                yield name, number, lines
                number, size, unfinished = number + len(lines), 0, []
            if not data:
                return
            unfinished.append(rest)
            if (size := size + len(rest)) > MAX_LINE:
                raise LimitError(f"{name}:{number}: the line has over {MAX_LINE:,} characters")
            data = raw.read1(CHUNK)


def read_lines(path: StrPath) -> Iterator[Source]:
    for name, first, lines in read_batches(path):
        for number, line in enumerate(lines, first):
            yield Source(line, name, number)


def read_text(path: StrPath, limit: int = MAX_FILE) -> Source:
    lines, size, name = [], 0, os.fspath(path)
    for line in read_lines(path):
        lines.append(line.text)
        size += len(line.text) + 1
        name = line.file
        if size > limit:
            raise LimitError(f"{name} has over {limit:,} characters")
    return Source("\n".join(lines), name)


def write_text(path: StrPath, pieces: Iterable[str]) -> None:
    """Write a whole file or, if anything goes wrong, leave the old one as it was."""
    with _reporting("write", path):
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe
            with open(path, "w", encoding="utf-8") as stream:
                stream.writelines(pieces)
            return
        target = Path(path).resolve()
        draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
        try:
            with open(draft, "x", encoding="utf-8", newline="\n") as stream:
                stream.writelines(pieces)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
