import html
import json
import os
import re

import openpyxl
import pytest

from user import HALF, RIGHT, SPEC, rows

FORMULA = "=HYPERLINK(\"x\")"
MARKUP = "<script>alert(1)</script>"


@pytest.fixture
def graded(kleene):
    kleene.write("roster.csv", f'id,name\n007,"{FORMULA.replace(chr(34), 2 * chr(34))}"\nbo,{MARKUP}\ncy,Cy Example\n')
    drawing = 'start: <i>\naccept: <i>\n<i> a <i>'
    kleene.write_all("class", {"007.txt": RIGHT, "bo.txt": f"p1:\n{drawing}\np2: {MARKUP}", "cy.pdf": "%PDF-1.7"})
    kleene.grade("class", "--roster", "roster.csv", spec=SPEC.replace("type: regex", "type: any", 1).replace(
        "{ends_with: a}", "{ends_with: a}, solution: (b*a)(b*a)*"))
    return kleene


def test_the_csv_keeps_text_as_text_and_warns_of_open_reviews(graded):
    done = graded("export", "--format", "csv")
    table = rows(done.stdout)
    assert table[0] == ["student", "name", "p1", "p2", "late_penalty", "total", "points"]
    assert table[1] == ["007", "'" + FORMULA, "5", "5", "0", "10", "10"]
    assert table[3] == ["cy", "Cy Example", "", "", "0", "0", "10"]
    assert "review" in done.stderr


def test_the_workbook_has_text_ids_and_numeric_scores(graded):
    graded("export", "--format", "xlsx", "-o", "grades.xlsx")
    cells = openpyxl.load_workbook(graded.folder / "grades.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells[:3]] == [("007", "s"), (FORMULA, "s"), (5, "n")]


def test_the_json_holds_the_objects_of_check(graded):
    student = json.loads(graded("export", "--format", "json").stdout)["assignments"][0]["students"][1]
    checked = json.loads(graded("check", "spec.yaml", "class/bo.txt", "--json", status=1).stdout)
    assert (student["id"], student["name"], student["score"]) == ("bo", MARKUP, checked["score"])
    for exported, problem in zip(student["problems"], checked["problems"], strict=True):
        assert problem.items() <= exported.items()


def test_pages_escape_text_and_keep_to_their_own_student(graded):
    graded("report", "-o", "report")
    pages = {path.name: path.read_text() for path in (graded.folder / "report").rglob("*.html")}
    assert set(pages) == {"index.html", "007.html", "bo.html", "cy.html"}
    for page in pages.values():
        assert "<script" not in page and "<i>" not in page
        assert re.findall(r'(?:src|href)="(?:https?:)?//', page) == []
    assert MARKUP in html.unescape(pages["bo.html"])
    assert [secret for secret in ("b*a", "ends_with", "Cy Example", "007") if secret in pages["bo.html"]] == []


def test_without_graphviz_a_table_stands_in(kleene, monkeypatch):
    kleene.grade(kleene.write_all("class", {"ada.txt": "p1: a*"}))
    monkeypatch.setitem(os.environ, "PATH", str(kleene.folder))
    kleene("report", "-o", "report")
    page = (kleene.folder / "report/index.html").read_text()
    assert "<svg" not in page and "→*q0" in page


def test_a_name_survives_a_stray_byte_and_a_code_fence(kleene):
    kleene.write("roster.csv", "```csv\nid,name\nzoe,Zoë Dâte".encode() + b" \xe9\n```\n")
    kleene.grade(kleene.write_all("class", {"zoe.txt": RIGHT}), "--roster", "roster.csv")
    assert [row[1] for row in rows(kleene("export", "--format", "csv").stdout)] == ["name", "Zoë Dâte é"]


def canvas_export(kleene, headings, title):
    kleene.write("roster.csv", f"Student,ID,Section,{headings}\n\"Example, Ada\",1,A,,\n\"Example, Bo\",2,A,,\n")
    kleene.grade(kleene.write_all("class", {"exampleada_1_9_a.txt": HALF}), "--roster", "roster.csv",
                 spec=SPEC.replace("Homework", title))
    return kleene("export", "--format", "canvas")


@pytest.mark.parametrize("headings, column", [
    ("HW 11 (5),HW 1.1 (6)", "HW 11 (5)"), ("hw-11 (5),Quiz (6)", "hw-11 (5)"), ("HW 11 (5),HW 11 (6)", "HW 11")])
def test_an_upload_goes_into_the_one_column_that_fits(kleene, headings, column):
    done = canvas_export(kleene, headings, "HW 11")
    assert rows(done.stdout)[0][-1] == column
    assert ("--column" in done.stderr) == (column == "HW 11")
    assert re.search("Given 0.*Bo", done.stderr)


def test_an_upload_warns_of_another_maximum(kleene):
    kleene.write("roster.csv", 'Last Name,First Name,Username,Homework [Total Pts: 20 Score] |7\nExample,Ada,ada,\n')
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT}), "--roster", "roster.csv")
    assert "out of 10" in kleene("export", "--format", "blackboard").stderr


def test_pages_left_from_another_report_are_pointed_out(kleene):
    kleene.grade(kleene.write_all("class", {"ada.txt": "p1: a"}))
    assert kleene("report", "-o", "report").stderr == ""
    kleene.write("report/students/bo.html", "<p>Last week</p>")
    assert "1 page from an earlier report" in kleene("report", "-o", "report").stderr
