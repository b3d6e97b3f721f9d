import os
import subprocess
from pathlib import Path

import pytest

from user import PROGRAM, ROOT

pytestmark = pytest.mark.plain


def make(*arguments):
    build = os.path.relpath(Path(PROGRAM).parent, ROOT)
    return subprocess.run(["make", "-C", ROOT, f"BUILD={build}", *arguments], capture_output=True, text=True)


def test_an_installed_kleene_works_in_an_empty_folder_and_uninstalls(tmp_path):
    stage, course = tmp_path / "staged here", tmp_path / "course"
    assert make("install", f"DESTDIR={stage}", "PREFIX=/opt").returncode == 0
    assert (stage / "opt/share/man/man1/kleene.1").read_text().startswith(".TH")
    course.mkdir()
    for command in ("init .", "grade assignment.yaml submissions", "report -o report",
                    "gradescope assignment.yaml -o autograder.zip"):
        subprocess.run([stage / "opt/bin/kleene", *command.split()], cwd=course, check=True, capture_output=True)
    assert (course / "report/index.html").exists()
    assert make("uninstall", f"DESTDIR={stage}", "PREFIX=/opt").returncode == 0
    assert [path for path in stage.rglob("*") if path.is_file()] == []


def test_a_missing_library_is_named_with_its_packages(tmp_path):
    done = make(f"BUILD={tmp_path}", "PKG_CONFIG=false")
    assert done.returncode != 0
    assert all(word in done.stderr for word in ("libyaml-dev", "apt", "dnf", "brew"))
