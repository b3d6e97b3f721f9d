"""Grading again: fixed keys and due times, later worksheets, and several attempts."""
import pytest
from user import HALF, RIGHT, SPEC, zipped

DUE = SPEC + "due: 2031-03-04 23:59 America/New_York\nlate: {per_day: 10%}\n"
ON_TIME = "Tuesday, 4 March 2031, 9:07 PM"
LATE = "Thursday, 6 March 2031, 9:07 PM"
ADA = "ada@example.org"


def worksheet(kleene, time):
    headings = "Identifier,Full name,Email address,Last modified (submission)\n"
    return "--roster=" + kleene.write("worksheet.csv", f'{headings}Participant 7,Ada Lee,{ADA},"{time}"\n')


def moodle(kleene, answers):
    return kleene.write("moodle.zip", zipped({"Ada Lee_7_assignsubmission_file/answers.txt": answers}))


def test_a_fixed_key_regrades_from_the_gradebook(kleene):
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT, "bo.txt": RIGHT}),
                 spec=SPEC.replace("ends_with: a", "ends_with: b"))
    kleene("override", "hw", "p1", "--student", "bo", "--score", "3", "--reason", "Close")
    (kleene.folder / "class" / "ada.txt").unlink()
    assert "its override stands, so 3 counts" in kleene.grade().stdout
    assert "more than the override" in kleene("export", "--format", "csv").stderr
    assert kleene.totals() == {"ada": "10", "bo": "8"}


def test_the_same_run_again_changes_nothing(kleene):
    arguments = moodle(kleene, RIGHT), worksheet(kleene, LATE)
    kleene.grade(*arguments, spec=DUE)
    before = (kleene.folder / "gradebook.db").read_bytes()
    assert "No score moved" in kleene.grade(*arguments, spec=DUE).stdout
    assert (kleene.folder / "gradebook.db").read_bytes() == before


@pytest.mark.parametrize("arguments, total", [
    (["blackboard.zip"], "10"),
    (["form.csv", "--date-order", "dmy"], "10"),
    (["class", "--roster", "roster.csv"], "10"),
    (["zoned.csv"], "9"),
])
def test_times_without_a_zone_follow_the_due_time(kleene, arguments, total):
    kleene.write("blackboard.zip", zipped({"HW_ada_attempt_2031-03-04-22-07-55_a.txt": RIGHT}))
    kleene.write("form.csv", "Timestamp,id,p1,p2\n4/3/2031 22:07,ada,(a+b)*a,b(a+b)*\n")
    kleene.write("zoned.csv", "Timestamp,id,p1,p2\n2031-03-04 22:07 -08:00,ada,(a+b)*a,b(a+b)*\n")
    kleene.write("roster.csv", "id,submitted\nada,2031-03-04 22:07\n")
    kleene.write("class/ada.txt", RIGHT)
    kleene.grade(*arguments, spec=DUE.replace("New_York", "Los_Angeles"))
    kleene.grade(spec=DUE)
    assert kleene.totals() == {"ada": total}


@pytest.mark.parametrize("spec, line", [
    (DUE.replace("03-04", "03-03"), "late penalty 0 → 1, total 10 → 9"),
    (DUE.replace("id: p2", "id: other"), "total 10 → 5"),
])
def test_moved_totals_are_listed(kleene, spec, line):
    kleene.grade(kleene.write("form.csv", "Timestamp,id,p1,p2\n2031-03-04 10:00,ada,(a+b)*a,b(a+b)*\n"), spec=DUE)
    output = kleene.grade(spec=spec).stdout
    assert f"ada: {line}\n" in output
    assert "No score moved" not in output


def test_a_newer_worksheet_waits_for_its_files(kleene):
    kleene.grade(moodle(kleene, HALF), worksheet(kleene, ON_TIME), spec=DUE)
    assert "has not been downloaded" in kleene.grade(worksheet(kleene, LATE), spec=DUE).stderr
    assert kleene.totals() == {ADA: "5"}
    assert "has not been downloaded" not in kleene.grade(moodle(kleene, RIGHT), spec=DUE).stderr
    assert kleene.totals() == {ADA: "8"}


def test_newer_files_wait_for_their_worksheet(kleene):
    kleene.grade(moodle(kleene, HALF), worksheet(kleene, ON_TIME), spec=DUE)
    assert "newer roster or worksheet" in kleene.grade(moodle(kleene, RIGHT), spec=DUE).stderr
    kleene.grade(worksheet(kleene, LATE), spec=DUE)
    assert kleene.totals() == {ADA: "8"}


def test_a_penalty_from_a_later_worksheet_is_listed(kleene):
    kleene.grade(moodle(kleene, RIGHT), spec=DUE)
    assert "total 10 → 8" in kleene.grade(worksheet(kleene, LATE), spec=DUE).stdout


def test_a_remembered_roster_keeps_its_times(kleene):
    kleene.grade(worksheet(kleene, LATE), spec=DUE)
    kleene.grade(moodle(kleene, RIGHT), spec=DUE)
    assert kleene.totals() == {ADA: "8"}


def test_one_row_of_a_roster_shows_the_date_order(kleene):
    kleene.write("roster.csv", "id,submitted\nada,3/6/2031 10:00\nbo,2/14/2031 10:00\n")
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT, "bo.txt": RIGHT}), "--roster", "roster.csv", spec=DUE)
    assert kleene.totals() == {"ada": "8", "bo": "10"}


def test_tables_for_different_problems_are_joined(kleene):
    tables = kleene.write("one.csv", "id,p1\nada,(a+b)*a\n"), kleene.write("two.csv", "id,p2\nada,b(a+b)*\n")
    kleene.grade(*tables)
    assert kleene.totals() == {"ada": "10"}
    kleene.write("two.csv", "id,p2\nada,b(b+a)*\n")
    kleene.grade(*tables)
    assert kleene.totals() == {"ada": "10"}


def test_an_answer_that_only_an_earlier_attempt_has_is_reported(kleene):
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT}))
    assert "leaves p2 blank" in kleene.grade(kleene.write_all("class", {"ada.txt": HALF})).stderr
    assert kleene.totals() == {"ada": "5"}
    assert "blank" not in kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT})).stderr
    assert kleene.totals() == {"ada": "10"}


def test_the_late_marks_of_canvas_are_kept(kleene):
    ids = [str(number) for number in range(4001, 4031)]
    kleene.grade(kleene.write("canvas.zip", zipped({f"lee_LATE_{one}_881_a.txt": RIGHT for one in ids})))
    assert f"Marked late by Canvas: {', '.join(ids)}." in kleene.grade().stdout
    assert "marked late by Canvas" in kleene("show", "4030").stdout


def test_a_group_override_spares_a_students_own(kleene):
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT, "bo.txt": RIGHT}))
    group = kleene("groups", "p1").stdout.split()[1]
    kleene("override", "hw", "p1", "--student", "bo", "--score", "4", "--reason", "Copied a part")
    for change, totals in (("--score=3", {"ada": "8", "bo": "9"}), ("--clear", {"ada": "10", "bo": "9"})):
        assert "of their own: bo" in kleene("override", "hw", "p1", "--group", group, change, "--reason=All").stderr
        assert kleene.totals() == totals
    assert "more than the override" not in kleene.grade().stderr


def test_next_weeks_spec_cannot_take_this_weeks_id(kleene):
    first, second = (SPEC.replace("points: 5", f"points: 5, prompt: {prompt}") for prompt in ("Old", "New"))
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT}), spec=first)
    assert "an id of its own" in kleene.grade(kleene.write_all("next", {"ada.txt": HALF}), spec=second, status=2).stderr
    assert kleene.totals() == {"ada": "10"}
    kleene.grade("next", "--force", spec=second)
    assert kleene.totals() == {"ada": "5"}


def test_init_names_each_assignment_for_its_folder(kleene):
    for folder in ("hw2", "Week 3: grammars"):
        kleene("init", folder + "/")
        done = kleene("grade", folder + "/assignment.yaml", folder + "/submissions")
        assert done.stdout.startswith(folder + ": 1 of 1")


def test_an_older_download_is_reported(kleene):
    kleene.grade(kleene.write("new.zip", zipped({"HW_ada_attempt_2031-03-04-22-07-55_a.txt": RIGHT})))
    done = kleene.grade(kleene.write("old.zip", zipped({"HW_ada_attempt_2031-03-01-22-07-55_a.txt": HALF})))
    assert "a later attempt than this download's for ada" in done.stderr
    assert kleene.totals() == {"ada": "10"}
