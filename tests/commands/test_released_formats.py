"""Files as earlier releases wrote them. They are never written again: a new format version adds files."""
import json
import sqlite3
from contextlib import closing

from user import ROOT, rows

FORMATS = ROOT / "tests/formats"


def test_a_version_1_gradebook_opens_whole(kleene):
    with closing(sqlite3.connect(kleene.folder / "gradebook.db")) as database:
        database.executescript((FORMATS / "gradebook-1.sql").read_text())
    assert rows(kleene("export", "--format", "csv").stdout)[1:] == [
        ["007", "Ada Example", "5", "5", "0", "10", "10"],
        ["bo", "Bo Example", "2.4", "2", "0.44", "3.96", "10"],
        ["cy", "Cy Example", "0", "0", "0", "0", "10"]]
    shown = kleene("show", "bo").stdout
    assert "(a+b)*b" in shown and "Shown in class" in shown
    kleene("report", "-o", "report")


def test_a_version_1_handout_still_checks(kleene):
    for regex, verdict, word in (("(b*a)(b*a)*", "correct", None), ("a*a", "incorrect", "ba")):
        kleene.write("answers.txt", f"p1: {regex}\np2:\nword: a^p b^p\npump: 0\n")
        done = kleene("check", FORMATS / "handout-1.json", "answers.txt", "--json", status=(0, 1))
        first, second = json.loads(done.stdout)["problems"]
        assert (first["verdict"], first["wrongly_rejected"], second["verdict"]) == (verdict, word, "correct")
