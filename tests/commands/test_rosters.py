"""Who is who: rosters, unknown students and --match."""
import pytest
from user import HALF, RIGHT, SPEC, rows, zipped

ROSTER = "id,name,email\nada,Ada Lee,ada@example.org\nbo,Bo Kim,bo@example.org\ncy,Cy Fox,cy@example.org\n"
SECOND = SPEC.replace("id: hw", "id: hw2")


def download(kleene, files):
    return kleene.write("download.zip", zipped(files))


def roster(kleene, content=ROSTER):
    return "--roster=" + kleene.write("roster.csv", content)


def moodle(name, number):
    return f"{name}_{number}_assignsubmission_file/answers.txt"


def totals_of(kleene, assignment):
    table = rows(kleene("export", "--format", "csv", "--assignment", assignment).stdout)
    return {row[0]: row[-2] for row in table[1:]}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_encodings_and_separators(kleene, encoding, separator):
    text = "id,name,email\r\n7,Zoë Müller,zoe@example.org\r\n".replace(",", separator)
    kleene.grade(download(kleene, {"7.txt": RIGHT}), roster(kleene, text.encode(encoding)))
    assert rows(kleene("export", "--format", "csv").stdout)[1][:2] == ["7", "Zoë Müller"]


def test_titles_empty_rows_letter_case_and_zeros(kleene):
    text = "Spring class\n\nID,NAME,E-Mail\n00417,Ada Lee,Ada@Example.org\n,,\n\n417,Bo Kim,bo@example.org\n"
    kleene.grade(download(kleene, {"ADA.txt": RIGHT, "417.txt": HALF}), roster(kleene, text))
    assert kleene.totals() == {"00417": "10", "417": "5"}


def test_absent_and_unknown_students_are_named(kleene):
    done = kleene.grade(download(kleene, {"ada.txt": RIGHT, "xx.txt": HALF}), roster(kleene))
    assert "Handed in nothing: Bo Kim (bo) and Cy Fox (cy)" in done.stdout
    assert "xx is not on the roster" in done.stderr
    assert kleene.totals() == {"ada": "10", "bo": "0", "cy": "0", "xx": "5"}


def test_an_ambiguous_name_is_not_guessed(kleene):
    done = kleene.grade(download(kleene, {moodle("Wei Li", 7): RIGHT}), roster(kleene, "id,name\n1,Wei Li\n2,Wei Li\n"))
    assert "ambiguous" in done.stderr
    assert kleene.totals() == {"1": "0", "2": "0", "hw-7": "10"}
    kleene.grade("--match", "hw-7=2")
    assert kleene.totals() == {"1": "0", "2": "10"}


def test_a_match_holds_for_one_assignment(kleene):
    kleene.grade(download(kleene, {moodle("Bobby Kim", 7): RIGHT}), roster(kleene), "--match", "7=bo")
    kleene.grade(download(kleene, {moodle("Ada Lee", 7): HALF}), roster(kleene), spec=SECOND)
    assert totals_of(kleene, "hw") == {"ada": "0", "bo": "10", "cy": "0"}
    assert totals_of(kleene, "hw2") == {"ada": "5", "bo": "0", "cy": "0"}


@pytest.mark.parametrize("own, total", [({}, "0"), ({"bo.txt": "p2: b(a+b)*\n"}, "5")])
def test_a_wrong_match_is_put_right(kleene, own, total):
    source = download(kleene, {"ada.txt": RIGHT, "xx.txt": HALF} | own)
    kleene.grade(source, roster(kleene))
    kleene("override", "hw", "p1", "--student", "xx", "--score", "3", "--reason", "Untidy")
    kleene.grade("--match", "xx=bo")
    kleene.grade("--match", "xx=cy")
    assert kleene.totals() == {"ada": "10", "bo": total, "cy": "3"}
    kleene.grade(source)
    assert kleene.totals() == {"ada": "10", "bo": total, "cy": "3"}


@pytest.mark.parametrize("matches", [["zz=bo"], ["xx=nobody"], ["xx"], ["xx=bo", "xx=cy"]])
def test_a_match_that_does_not_fit_is_refused(kleene, matches):
    kleene.grade(download(kleene, {"ada.txt": RIGHT, "xx.txt": HALF}), roster(kleene))
    assert "--match" in kleene.grade(*["--match=" + match for match in matches], status=2).stderr
    assert kleene.totals()["xx"] == "5"


@pytest.mark.parametrize("day, total", [("04", "10"), ("02", "5")])
def test_after_a_match_the_newer_attempt_counts(kleene, day, total):
    form = ("Timestamp,Email,p1,p2\n2031-03-03 10:00,ada@example.org,(a+b)*a,\n"
            f"2031-03-{day} 10:00,home@example.org,(a+b)*a,b(a+b)*\n")
    kleene.grade(kleene.write("form.csv", form), roster(kleene))
    kleene.grade("--match", "home@example.org=ada")
    assert kleene.totals()["ada"] == total


def test_a_match_joins_folders_of_one_download(kleene):
    kleene.grade(download(kleene, {"ada/p1.txt": "(a+b)*a", "stray/p2.txt": "b(a+b)*"}), roster(kleene))
    kleene.grade("--match", "stray=ada")
    assert kleene.totals()["ada"] == "10"
    assert "not graded" not in kleene("show", "ada").stdout


@pytest.mark.parametrize("later", ["id,name,email\n1,Cy Fox,cy@example.org\n", "id,name\n1,Cy Fox\n",
                                   "id,name,email\n1,Cy Lee,cy@example.org\n"])
def test_an_id_is_not_given_to_another_person(kleene, later):
    kleene.grade(download(kleene, {"1.txt": RIGHT}), roster(kleene, "id,name,email\n1,Ada Lee,ada@example.org\n"))
    assert "Ada Lee" in kleene.grade(roster(kleene, later), status=2).stderr
    assert "Ada Lee" in kleene("show", "1").stdout


@pytest.mark.parametrize("row", ["1,Ada Fox,ada@example.org", "1,Ada Lee,lee@example.org", "9,Ada Lee,ada@example.org"])
def test_one_detail_of_a_student_may_change(kleene, row):
    kleene.grade(download(kleene, {"1.txt": RIGHT}), roster(kleene, "id,name,email\n1,Ada Lee,ada@example.org\n"))
    kleene.grade(roster(kleene, f"id,name,email\n{row}\n"))
    assert kleene.totals() == {"1": "10"}


@pytest.mark.parametrize("email", ["n/a", "family@example.org"])
def test_students_may_share_an_email_cell(kleene, email):
    kleene.grade(download(kleene, {"1.txt": RIGHT}), roster(kleene, f"id,name,email\n1,Ada Lee,{email}\n"))
    kleene.grade(roster(kleene, f"id,name,email\n0,Bo Lee,{email}\n1,Ada Lee,{email}\n"))
    assert kleene.totals() == {"0": "0", "1": "10"}


def test_participant_numbers_belong_to_one_assignment(kleene):
    kleene.grade(download(kleene, {moodle("Ada Lee", 1): RIGHT}))
    kleene.grade(download(kleene, {moodle("Participant", 1): HALF}), spec=SECOND)
    assert "Ada" not in kleene("export", "--format", "csv", "--assignment", "hw2").stdout
    kleene.grade(roster(kleene, "Identifier,Full name,Email address\nParticipant 1,Bo Kim,bo@example.org\n"),
                 spec=SECOND)
    assert totals_of(kleene, "hw") == {"hw-1": "10"}
    assert totals_of(kleene, "hw2") == {"bo@example.org": "5"}


def test_a_roster_may_come_after_the_download(kleene):
    kleene.grade(download(kleene, {"leeada_4021_881_a.txt": RIGHT, "kimbo_4022_882_a.txt": HALF}))
    kleene.grade(roster(kleene))
    assert kleene.totals() == {"ada": "10", "bo": "5", "cy": "0"}
    assert "10/10" in kleene("show", "Ada Lee").stdout


def test_options_are_not_ignored(kleene):
    source = download(kleene, {"ada.txt": RIGHT})
    assert "--roster is given twice" in kleene.grade(source, roster(kleene), roster(kleene), status=2).stderr
    kleene.grade(source)
    assert "--date-order" in kleene.grade("--date-order", "dmy", status=2).stderr


@pytest.mark.parametrize("again", ["download.zip", "--match=501=2"])
def test_a_corrected_site_id_is_corrected_in_later_assignments(kleene, again):
    twins = roster(kleene, "id,name\n1,Wei Li\n2,Wei Li\n")
    source = download(kleene, {"501-9034 - Wei Li - Mar 4, 2031 907 PM - a.txt": RIGHT})
    kleene.grade(source, twins, "--match", "501=1")
    kleene.grade(source, twins, spec=SECOND)
    assert "In hw2, the work of 501 is still under 1" in kleene.grade("--match", "501=2").stderr
    kleene.grade(again, spec=SECOND)
    assert totals_of(kleene, "hw") == totals_of(kleene, "hw2") == {"1": "0", "2": "10"}


def test_a_shorter_roster_is_reported_unless_it_only_gives_times(kleene):
    spec = SPEC + "due: 2031-03-04 23:59 +00:00\nlate: {per_day: 10%}\n"
    kleene.grade(download(kleene, {"ada.txt": RIGHT, "bo.txt": RIGHT}), roster(kleene), spec=spec)
    assert "lacks" not in kleene.grade(roster(kleene, "id,submitted\nbo,2031-03-05 10:00\n"), spec=spec).stderr
    assert [row[-1] for row in rows(kleene("export", "--format", "canvas").stdout)[2:]] == ["10", "9", "0"]
    assert "lacks Bo Kim (bo) and Cy Fox (cy)" in kleene.grade(roster(kleene, "id\nada\n"), spec=spec).stderr


def test_a_second_assignment_asks_for_its_roster(kleene):
    kleene.grade(download(kleene, {"ada.txt": RIGHT}), roster(kleene))
    assert "hw has a roster but hw2 has none" in kleene.grade("download.zip", spec=SECOND).stderr
