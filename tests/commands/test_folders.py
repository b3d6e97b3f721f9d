"""Plain folders and archives: whose each file is."""
import io
import tarfile

import pytest
from user import HALF, RIGHT, zipped

ROSTER = "id,name,email\nada,Ada Lee,ada@example.org\nbo,Bo Kim,bo@example.org\n"
NUMBERED = "id,name\n1,Ada Lee\n2,Bo Kim\n"
NAMESAKES = "id,name\n1001,Wei Li\n1002,Wei Li\n"


def tarred(files, mode="w:gz"):
    archive = io.BytesIO()
    with tarfile.open(fileobj=archive, mode=mode) as writer:
        for name, text in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(text.encode())
            writer.addfile(entry, io.BytesIO(text.encode()))
    return archive.getvalue()


def grade(kleene, files, roster=None):
    """The warnings."""
    extra = () if roster is None else ("--roster", kleene.write("roster.csv", roster))
    return kleene.grade(kleene.write("download.zip", zipped(files)), *extra).stderr


def scored(kleene):
    return {student: total for student, total in kleene.totals().items() if total != "0"}


@pytest.mark.parametrize("roster", [None, ROSTER])
@pytest.mark.parametrize("files", [
    {"ada.txt": RIGHT, "bo_p1.txt": "(a+b)*a"},
    {"ada (1).txt": RIGHT, "hw_bo_answers.txt": HALF},
    {"ada/answers-1.txt": RIGHT, "bo/deep/er/answers.txt": HALF},
    {"spring/week 3/ada.txt": RIGHT, "spring/week 3/bo.txt": HALF},
    {"secA/ada.txt": RIGHT, "Lab 2/bo/answers.txt": HALF},
    {"ada.zip": zipped({"inner.zip": zipped({"answers.txt": RIGHT})}), "bo.tar.gz": tarred({"answers.txt": HALF})},
    {"ada/Screenshot_2031_03_04.txt": RIGHT, "bo/scan_4_3_2031_a.txt": HALF},
])
def test_layouts(kleene, files, roster):
    grade(kleene, files, roster)
    assert kleene.totals() == {"ada": "10", "bo": "5"}


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:xz"])
def test_tar(kleene, mode):
    kleene.grade(kleene.write("download.tar", tarred({"./ada.txt": RIGHT, "./bo.txt": HALF}, mode)))
    assert kleene.totals() == {"ada": "10", "bo": "5"}


@pytest.mark.parametrize("files, roster, totals", [
    ({"Zoe\u0308 O’Neill.txt": RIGHT, "m_park.txt": HALF}, "id,name\nz,Zoë O'Neill\nm_park,Mina Park\n",
     {"z": "10", "m_park": "5"}),
    ({"ada_2031_03_04.txt": RIGHT, "bo_2031_03_04.txt": HALF}, ROSTER, {"ada": "10", "bo": "5"}),
    ({"ada_2031_03_04.txt": RIGHT, "bo_2031_03_04.txt": HALF}, None, {"ada_2031_03_04": "10", "bo_2031_03_04": "5"}),
    ({"ada/kimbo_4022_881_a.txt": RIGHT, "bo.txt": HALF}, ROSTER, {"ada": "10", "bo": "5"}),
    ({"xx/bo.txt": RIGHT, "ada/answers.txt": HALF}, ROSTER, {"xx": "10", "ada": "5"}),
    ({"xx/bo.txt": RIGHT}, ROSTER, {"xx": "10"}),
    ({"Bobby/1.txt": "(a+b)*a", "Bobby/2.txt": "b(a+b)*"}, NUMBERED, {"Bobby": "10"}),
    ({"Bobby/1.txt": "(a+b)*a", "Bobby/2.txt": "b(a+b)*", "1.txt": HALF}, NUMBERED, {"Bobby": "10", "1": "5"}),
    ({"Wei Li (1001).txt": RIGHT, "Wei Li (1002).txt": HALF}, NAMESAKES, {"1001": "10", "1002": "5"}),
    ({"Wei Li (1001).txt": RIGHT, "Wei Li (1002).txt": HALF}, None, {"Wei Li (1001)": "10", "Wei Li (1002)": "5"}),
    ({"Cy Fox (1001).txt": RIGHT}, NAMESAKES, {"Cy Fox (1001)": "10"}),
    ({"secA/xx.txt": RIGHT, "secA/yy.txt": HALF, "secB/bo.txt": HALF}, ROSTER, {"xx": "10", "yy": "5", "bo": "5"}),
    ({"Mon/ada.txt": RIGHT, "Mon/bo.txt": HALF, "Mon/xx.txt": HALF, "yy.txt": HALF}, ROSTER,
     {"ada": "10", "bo": "5", "xx": "5", "yy": "5"}),
    ({"secA/xx.txt": RIGHT, "secB/xx.txt": HALF}, None, {"xx": "10", "secB/xx": "5"}),
    ({"Seck/draft.txt": RIGHT, "Labo/draft.txt": HALF}, None, {"Seck": "10", "Labo": "5"}),
    ({"Le My.txt": RIGHT, "Le.txt": HALF}, None, {"Le My": "10", "Le": "5"}),
])
def test_whose_file_it_is(kleene, files, roster, totals):
    grade(kleene, files, roster)
    assert scored(kleene) == totals


@pytest.mark.parametrize("roster", [None, ROSTER])
@pytest.mark.parametrize("path, text", [
    ("bo/answers.csv", "name,p1,p2\nada,b,a\n"),
    ("bo/answers.csv", "Name,Bo Kim\np1,a*\n"),
    ("bo/responses.txt", "Name\nBo Kim\n" + HALF),
    ("bo/p1.csv", "name,a,b\n->*q0,q0,q0\n"),
    ("bo_p1.csv", "name,a,b\n->*q0,q0,q0\n")])
def test_table_of_a_student_is_their_own_file(kleene, path, text, roster):
    assert "not used" not in grade(kleene, {"ada/answers.txt": RIGHT, path: text}, roster)
    assert kleene.totals()["ada"] == "10"
    kleene("show", "bo", "--save", "saved")
    assert [file.read_text() for file in (kleene.folder / "saved").rglob("*") if file.is_file()] == [text]


def test_table_of_an_unknown_student_cannot_replace_a_classmates_work(kleene):
    assert "xx.csv: a table that could be" in grade(kleene, {"ada.txt": RIGHT, "xx.csv": "id,p1\nada,b\n"}, ROSTER)
    assert scored(kleene) == {"ada": "10"}


def test_unused_files_are_listed(kleene):
    unused = {"__MACOSX/._ada.txt": "x", ".DS_Store": "x", "README.md": "x", "answers.txt": HALF, "roster.csv": ROSTER}
    warnings = grade(kleene, {"ada.txt": RIGHT} | unused)
    assert [name for name in unused if name not in warnings] == []
    assert kleene.totals() == {"ada": "10"}


def test_damaged_entry_is_named_and_left_for_review(kleene):
    archive = bytearray(zipped({"bo.txt": RIGHT * 20, "ada.txt": RIGHT}))
    archive[archive.index(b"bo.txt") + len("bo.txt") + 5] ^= 0xFF
    warnings = kleene.grade(kleene.write("download.zip", bytes(archive))).stderr
    assert "bo.txt could not be read" in warnings and "review" in warnings
    assert kleene.totals()["ada"] == "10"


def test_cut_archive_stops_the_run_and_names_its_entry(kleene):
    archive = tarred({"ada.txt": RIGHT, "bo.txt": RIGHT * 200}, "w")[:2048]
    assert "bo.txt" in kleene.grade(kleene.write("download.tar", archive), status=2).stderr


@pytest.mark.parametrize("cell", ["n/a", "none", "no address"])
def test_cell_that_is_no_address_identifies_nobody(kleene, cell):
    grade(kleene, {"1.txt": RIGHT}, f"id,name,email\n1,Ada Lee,{cell}\n")
    kleene.grade("--roster", kleene.write("roster.csv", f"id,name,email\n0,Bo Kim,{cell}\n1,Ada Lee,{cell}\n"))
    assert kleene.totals() == {"0": "0", "1": "10"}
