"""Runs the program as a user does, in a folder of the test's own."""
import csv
import io
import json
import os
import subprocess
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("KLEENE", str(ROOT / "build" / "kleene"))
# A sanitizer's usual exit status is 1, which would pass for "no".
SANITIZERS = {name: "exitcode=99" for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS")}

SPEC = """\
id: hw
title: Homework
alphabet: ab
problems:
  - {id: p1, type: regex, points: 5, language: {ends_with: a}}
  - {id: p2, type: regex, points: 5, language: {starts_with: b}}
"""
RIGHT = "p1: (a+b)*a\np2: b(a+b)*\n"
HALF = "p1: (a+b)*a\n"


def zipped(files):
    """The bytes of a zip of {name: text or bytes}."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        for name, content in files.items():
            writer.writestr(name, content)
    return archive.getvalue()


def rows(text, **options):
    return list(csv.reader(io.StringIO(text.lstrip("\ufeff"), newline=""), **options))


class Kleene:
    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def write_all(self, folder, files):
        for name, content in files.items():
            self.write(f"{folder}/{name}", content)
        return folder

    def start(self, *arguments, **options):
        return subprocess.Popen([PROGRAM, *map(str, arguments)], cwd=self.folder, env=os.environ | SANITIZERS,
                                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                encoding="utf-8", **options)

    def __call__(self, *arguments, status=0, **options):
        """`status` is the exit status to insist on, or a tuple of those allowed."""
        with self.start(*arguments, **options) as process:
            output, errors = process.communicate()
        assert process.returncode in (status if isinstance(status, tuple) else (status,)), output + errors
        return subprocess.CompletedProcess(arguments, process.returncode, output, errors)

    def check(self, spec, files):
        """What `check --json` says of {name: content}."""
        names = [self.write(name, content) for name, content in files.items()]
        return json.loads(self("check", self.write("spec.yaml", spec), *names, "--json", status=(0, 1)).stdout)

    def judge(self, answer, alphabet="ab", file="answer.txt", **problem):
        """The result for one answer to a problem with these keys, worth 100 points."""
        spec = {"id": "hw", "alphabet": alphabet, "problems": [{"id": "p1", "type": "any", "points": 100} | problem]}
        self.write("spec.yaml", json.dumps(spec, ensure_ascii=False))
        done = self("check", "spec.yaml", self.write(file, answer), "--problem", "p1", "--json", status=(0, 1))
        return json.loads(done.stdout)["problems"][0]

    def grade(self, *arguments, spec=SPEC, **options):
        return self("grade", self.write("spec.yaml", spec), *arguments, **options)

    def totals(self):
        """{student: total} from the csv export."""
        return {row[0]: row[-2] for row in rows(self("export", "--format", "csv").stdout)[1:]}
