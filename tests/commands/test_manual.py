import os
import shutil
import subprocess
from pathlib import Path

import pytest

from manual import examples
from user import PROGRAM, ROOT

PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if "```console" in page.read_text()]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page, tmp_path):
    for folder in ("assignments", "submissions"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    environment = os.environ | {"PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"}
    commands = 0
    for kind, first, second in examples(page.read_text()):
        if kind == "file":
            (tmp_path / first).write_text(second)
            continue
        done = subprocess.run(first, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.stdout == second, first
        commands += 1
    assert commands > 0
