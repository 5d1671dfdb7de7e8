"""Programs keep working, and stored files keep opening: each release's answers are asked again."""

import io
import json
import pickle
import pickletools
import shlex
import shutil
import zipfile
from pathlib import Path

import pytest
import samples

import plactic
from plactic.cli.framework import COMMANDS
from plactic.repl import script  # noqa: F401  (it declares `run`)
from plactic.repl.editing import PROMPT_COMMANDS

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/exports.record"))
PROSE = ("reason", "hint", "summary")  # their wording is for people, and may improve


def recorded(kind):
    return [
        pytest.param(release, key, value, id=f"{release.name} {key}")
        for release in RELEASES
        for key, value in json.loads((release / f"{kind}.record").read_text()).items()
    ]


def extends(new, old):
    """Whether JSON says all that it said. Keys may be added, and an answer may replace null."""
    if isinstance(old, dict):
        return all(key in new and (key in PROSE or extends(new[key], old[key])) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(extends, new, old))
    return old is None or (type(new), new) == (type(old), old)


def test_exports():
    exports = samples.exports()
    for case in recorded("exports"):
        _, name, old = case.values
        assert name in exports
        if old:
            new = exports[name]
            keywords = [p for p in old if p[1] == "KEYWORD_ONLY"]
            positional = [p for p in old if p not in keywords]
            for was, now in zip(positional, new, strict=False):
                assert was[:2] == now[:2] and was[2] in (None, now[2]), name
            assert len(new) >= len(old) and all(p in new for p in keywords), name
            added = [p for p in new if p[0] not in {q[0] for q in old}]
            assert all(p[2] is not None or p[1].startswith("VAR") for p in added), name


def test_commands_and_flags():
    for case in recorded("flags"):
        _, name, flags = case.values
        command = (COMMANDS | PROMPT_COMMANDS)[name]
        assert set(flags) <= {flag for p in command.params for flag in p.opts}


@pytest.mark.parametrize(("release", "line", "answer"), recorded("answers"))
def test_json_and_exit_statuses(run, release, line, answer):
    shutil.copytree(release, ".", dirs_exist_ok=True)
    result = run(*shlex.split(line), "--json")
    assert extends([result.status, list(map(json.loads, result.out.splitlines()))], answer)


@pytest.mark.parametrize(("release", "name", "output"), recorded("scripts"))
def test_scripts(run, release, name, output):
    assert run("run", release / name)[:2] == (0, output)


@pytest.fixture(scope="module")
def values():
    return samples.values()


def assert_same(restored, fresh):
    assert type(restored) is type(fresh)
    if type(fresh).__eq__ is not object.__eq__:
        assert restored == fresh


@pytest.mark.parametrize(("release", "name", "description"), recorded("values"))
def test_pickles_of_a_release(values, release, name, description):
    with zipfile.ZipFile(release / "pickles.zip") as archive:
        pickles = [archive.read(n) for n in archive.namelist() if n.startswith(f"{name}/")]
    assert len(pickles) >= 4
    for data in pickles:
        restored = plactic.unpickle(data)
        assert extends(json.loads(json.dumps(samples.described(restored))), description)
        assert_same(restored, values[name])


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_pickle_names_only_what_is_public(values, protocol):
    class Strict(pickle.Unpickler):
        def find_class(self, module, name):
            standard = module in ("builtins", "__builtin__", "fractions")
            assert standard or (module == "plactic" and name in plactic.__all__)
            return super().find_class(module, name)

    for value in [*values.values(), plactic.rs]:
        data = pickletools.optimize(pickle.dumps(value, protocol))
        for restored in Strict(io.BytesIO(data)).load(), plactic.unpickle(data):
            assert samples.described(restored) == samples.described(value)
            assert_same(restored, value)
