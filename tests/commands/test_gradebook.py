"""What a gradebook promises: it keeps everything, and no fault leaves it half written."""
import random
import resource
import signal
import sqlite3
import time
from contextlib import closing

import pytest

from user import HALF, RIGHT, ROOT, SPEC


def query(kleene, sql, name="gradebook.db"):
    with closing(sqlite3.connect(kleene.folder / name)) as database, database:
        return database.execute(sql).fetchall()


def dump(kleene):
    with closing(sqlite3.connect(kleene.folder / "gradebook.db")) as database:
        return list(database.iterdump())


def large_class(kleene, folder, size):
    rng = random.Random(folder)
    return kleene.write_all(folder, {
        f"{folder}{number}.txt": f"p1: (a+b)*{''.join(rng.choices(['a', 'b', 'a*', '(b+ab)'], k=6))}\n"
        for number in range(size)})


@pytest.fixture
def graded(kleene):
    kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT, "bo.txt": HALF}))
    return kleene


def test_submitted_bytes_and_the_spec_are_kept(kleene):
    sheet = RIGHT.encode("utf-16")
    kleene.grade(kleene.write_all("class", {"o'neil'); DROP TABLE x;--.txt": sheet}))
    assert query(kleene, "SELECT content FROM files") == [(sheet,)]
    assert query(kleene, "PRAGMA foreign_key_check") == []
    kleene("show", "o'neil'); DROP TABLE x;--", "--save", "saved")
    assert [path.read_bytes() for path in (kleene.folder / "saved").rglob("*.txt")] == [sheet]


def test_grading_again_changes_nothing(graded):
    before = dump(graded)
    graded.grade("class")
    assert dump(graded) == before


@pytest.mark.threads
def test_results_are_the_same_for_any_number_of_jobs(kleene):
    exports = []
    for jobs in (1, 5):
        kleene.grade(large_class(kleene, "s", 300), "--jobs", jobs, "--db", f"{jobs}.db")
        kleene("grade", ROOT / "assignments/hw4.yaml", ROOT / "submissions/hw4", "--jobs", jobs, "--db", f"{jobs}.db")
        exports.append(kleene("export", "--format", "json", "--db", f"{jobs}.db").stdout)
    assert exports[0] == exports[1]


@pytest.mark.parametrize("change, cause", [("PRAGMA user_version = 99", "newer"),
                                           ("PRAGMA application_id = 7", "not a kleene gradebook")])
def test_a_newer_or_foreign_database_is_refused_untouched(graded, change, cause):
    query(graded, change)
    before = (graded.folder / "gradebook.db").read_bytes()
    assert cause in graded.grade("class", status=2).stderr
    assert (graded.folder / "gradebook.db").read_bytes() == before


def test_a_killed_run_leaves_the_earlier_grades(graded):
    with graded.start("grade", "spec.yaml", large_class(graded, "s", 3000), "--jobs", 1) as run:
        while run.poll() is None and not (graded.folder / "gradebook.db-journal").exists():
            time.sleep(0.001)
        run.kill()
    assert run.returncode == -signal.SIGKILL
    assert graded.totals() == {"ada": "10", "bo": "5"}
    assert query(graded, "PRAGMA integrity_check") == [("ok",)]


def limit_files_to(size):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_a_full_disk_leaves_the_earlier_grades_and_the_earlier_export(graded):
    before = dump(graded)
    room = limit_files_to((graded.folder / "gradebook.db").stat().st_size + 8192)
    assert "gradebook.db" in graded.grade(large_class(graded, "s", 300), status=2, preexec_fn=room).stderr
    assert dump(graded) == before
    graded.write("grades.json", "earlier")
    graded("export", "--format", "json", "-o", "grades.json", status=2, preexec_fn=limit_files_to(100))
    assert [path.read_text() for path in graded.folder.glob("*grades*")] == ["earlier"]


def test_two_runs_at_once_both_land(graded):
    runs = [graded.start("grade", "spec.yaml", folder) for folder in [large_class(graded, name, 200) for name in "st"]]
    for run in runs:
        run.communicate()
        assert run.returncode == 0
    assert len(graded.totals()) == 402


def test_an_override_outlives_regrading_and_is_flagged_when_the_answer_changes(graded):
    graded("override", "hw", "p2", "--student", "bo", "--score", "3.5", "--reason", "Shown in class")
    graded.grade(spec=SPEC.replace("starts_with: b", "starts_with: bb"))
    assert graded.totals()["bo"] == "8.5"
    graded.write("class/bo.txt", HALF + "p2: a\n")
    assert "override" in graded.grade("class").stderr
    assert graded.totals() == {"ada": "10", "bo": "8.5"}
    assert "Shown in class" in graded("show", "bo").stdout
    graded("override", "hw", "p2", "--student", "bo", "--clear", "--reason", "Resubmitted")
    assert graded.totals()["bo"] == "5"


def test_a_group_is_a_language_and_is_overridden_at_once(kleene):
    answers = {"ada": "(a+b)*b", "bo": "(a*b)(a*b)*", "cy": "a*b(a*b)*", "di": "b"}
    done = kleene.grade(kleene.write_all("class", {f"{name}.txt": f"p1: {text}" for name, text in answers.items()}))
    assert "3" in done.stderr and "key" in done.stderr
    group, size = kleene("groups", "p1").stdout.splitlines()[1].split()[:2]
    assert size == "3"
    kleene("override", "hw", "p1", "--group", group, "--score", "4", "--reason", "The prompt was unclear")
    assert kleene.totals() == {"ada": "4", "bo": "4", "cy": "4", "di": "0"}


LATE_SPEC = SPEC + "due: 2031-03-04 23:59 America/New_York\nlate: {per_day: 10%, grace: 15m, max_days: 3}\n"


def grade_at(kleene, times, spec=LATE_SPEC):
    table = "id,submitted,p1,p2\n" + "".join(f"{name},{time},(a+b)*a,b(a+b)*\n" for name, time in times.items())
    return kleene.grade(kleene.write("responses.csv", table), spec=spec)


def test_lateness_follows_the_zone_the_grace_and_the_last_day(kleene):
    grade_at(kleene, {"a": "2031-03-05T04:59:59Z", "b": "2031-03-05 00:14", "c": "2031-03-05 00:16",
                      "d": "2031-03-07 23:59", "e": "2031-03-08 00:01"})
    assert kleene.totals() == {"a": "10", "b": "10", "c": "9", "d": "7", "e": "0"}


def test_an_extension_never_makes_anyone_later(kleene):
    grade_at(kleene, {"ada": "2031-03-07 12:00"})
    kleene("extend", "hw", "ada", "--until", "2031-03-05 23:59")
    assert kleene.totals() == {"ada": "8"}
    kleene.grade(spec=LATE_SPEC.replace("03-04", "03-08"))
    assert kleene.totals() == {"ada": "10"}


def test_a_files_own_date_is_never_a_time_of_handing_in(kleene):
    done = kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT}), spec=LATE_SPEC.replace("2031", "2001"))
    assert "no time" in done.stderr
    assert kleene.totals() == {"ada": "10"}


def test_stored_responses_follow_a_problem_whose_id_changes(kleene):
    grade_at(kleene, {"ada": "2031-03-01 12:00"})
    kleene.grade(spec=LATE_SPEC.replace("p2", "P2"))
    assert kleene.totals() == {"ada": "10"}
    assert "no problem p2" in kleene.grade(spec=LATE_SPEC.replace("p2", "q2")).stderr
