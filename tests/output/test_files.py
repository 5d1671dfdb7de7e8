"""Files are written where the shell's `>` would write them, and are never left half written."""

import contextlib
import io
import os
import stat
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import plactic
from plactic.cli import console

resource = pytest.importorskip("resource", reason="these are POSIX's permissions")
RULES = plactic.loads("alphabet é λ\nrule r: λ é = é λ")
NOBODY = 65534


@pytest.fixture
def folder(monkeypatch):
    """An empty working folder, and no privileges."""
    with tempfile.TemporaryDirectory() as name:
        monkeypatch.chdir(name)
        RULES.save("old")
        plactic.load("old").save("old")  # imports all, while Python's own files can be read
        Path("old").write_text("old")
        if os.geteuid():
            yield Path(name)
            return
        for path in (name, "old"):
            os.chown(path, NOBODY, os.getegid())
        os.seteuid(NOBODY)
        try:
            yield Path(name)
        finally:
            os.seteuid(0)


def files():
    return {path.name: path.read_text() for path in Path().iterdir()}


def test_a_read_only_file_is_kept(folder):
    os.chmod("old", 0o444)
    with pytest.raises(plactic.InputError, match="cannot write old: Permission denied"):
        RULES.save("old")
    assert files() == {"old": "old"}


@pytest.mark.parametrize("before", ["", "old", "longer than the rules " * 9])
def test_a_writable_file_in_a_read_only_folder_is_written(folder, before):
    Path("old").write_text(before)
    folder.chmod(0o555)
    RULES.save("old")
    with pytest.raises(plactic.InputError, match="Permission denied"):
        RULES.save("new")
    assert files() == {"old": RULES.text()}


@pytest.mark.parametrize("name", ["new/", "new/.", "old/", "new/../old", ".", "", "a\0", "a" * 300])
def test_what_the_shell_refuses_is_refused(folder, name):
    with pytest.raises(plactic.InputError, match="cannot write"):
        RULES.save(name)
    assert files() == {"old": "old"}


def test_links_are_written_through(folder):
    os.link("old", "hard")
    os.symlink("old", "soft")
    os.symlink("n" * 255, "dangling")
    RULES.save("soft")
    RULES.save("dangling")
    assert files() == dict.fromkeys(["old", "hard", "soft", "dangling", "n" * 255], RULES.text())
    assert (os.readlink("soft"), os.readlink("dangling")) == ("old", "n" * 255)
    os.symlink("loop", "loop")
    with pytest.raises(plactic.InputError, match="symbolic links"):
        RULES.save("loop")


def test_a_file_is_replaced_at_one_stroke_and_keeps_its_owner_and_mode(tmp_path):
    path = tmp_path / "old"
    path.write_text("old")
    path.chmod(0o640)
    owner = os.geteuid() or NOBODY
    os.chown(path, owner, -1)
    with path.open() as reader:
        RULES.save(path)
        assert reader.read() == "old"
    assert (stat.S_IMODE(path.stat().st_mode), path.stat().st_uid) == (0o640, owner)


@pytest.mark.parametrize("mode", [0o755, 0o555], ids=["replaced", "in place"])
def test_a_full_disk_loses_nothing(folder, mode):
    folder.chmod(mode)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    with contextlib.ExitStack() as stack, pytest.raises(plactic.InputError, match="too large"):
        stack.callback(resource.setrlimit, resource.RLIMIT_FSIZE, limits)
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, limits[1]))
        RULES.save("old")
    assert files() == {"old": "old"}


def test_a_named_pipe_stays_one(folder):
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        RULES.save("pipe")
        assert reader.read() == RULES.text()


def test_the_tilde_is_the_home_folder(folder, monkeypatch):
    monkeypatch.setenv("HOME", str(folder))
    RULES.save("~/old")
    assert files() == {"old": RULES.text()}
    assert plactic.load("~/old").alphabet == RULES.alphabet


def test_an_open_descriptor_is_appended_to(tmp_path):
    with open(tmp_path / "log", "a+") as log:
        log.write("earlier\n")
        log.flush()
        RULES.save(f"/dev/fd/{log.fileno()}")
    assert (tmp_path / "log").read_text() == "earlier\n" + RULES.text()


def test_a_dash_is_standard_output(run):
    assert run("rules", "a1", "-o", "-").out == run("rules", "a1").out
    assert run("complete", "a1", "-o", "-").out == run("complete", "a1", "--list").out
    assert run("crystal", 1, 0, "-o", "-").out == plactic.TableauCrystal(1, 0).picture().svg()
    assert run("equal", "1 0", "1", "--proof", "-").json["start"] == [1, 0]
    assert files() == {}


@pytest.mark.parametrize("arguments", [[], ["-o", "/dev/stdout"]])
def test_standard_output_sent_to_a_file_reads_back_under_any_code_page(tmp_path, arguments):
    RULES.save(tmp_path / "a.rules")
    (tmp_path / "log").write_text("# earlier\n")
    with open(tmp_path / "log", "a") as log:
        subprocess.run(
            [sys.executable, "-m", "plactic", "rules", tmp_path / "a.rules", *arguments],
            stdout=log,
            env=os.environ | {"PYTHONIOENCODING": "cp1252"},
            check=True,
        )
    assert (tmp_path / "log").read_text() == "# earlier\n" + RULES.text()


def test_rules_go_down_a_pipe_as_utf8(monkeypatch):
    pipe = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "cp1252"))
    console.say_file(RULES.text())
    assert pipe.getvalue().decode() == RULES.text()
