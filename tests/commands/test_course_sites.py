"""Each course site's download and roster, graded and exported for that site again."""
import pytest
from user import HALF, RIGHT, SPEC, rows, zipped

PLAIN_ROSTER = "id,name,email\nada,Ada Lee,ada@example.org\nbo,Bo Kim,bo@example.org\n"
CANVAS_ROSTER = """\
Student,ID,SIS User ID,SIS Login ID,Section,Homework (5501),Current Score
    Points Possible,,,,,10.00,(read only)
"Lee, Ada",4021,00417,ada,Lab A,,
"O'Neill, Zoë",4022,00418,zo_e,Lab A,,
"Fox, Cy",4023,00419,cy,Lab B,,
"Student, Test",4999,,,Lab A,,
"""
WORKSHEET = """\
Identifier,"Full name","Email address",Status,Grade,"Last modified (submission)","Last modified (grade)"
Participant 11,Ada Lee,ada@example.org,Submitted,,"Tuesday, 4 March 2031, 9:07 PM",-
Participant 12,Zoë O'Neill,zoe@example.org,Submitted,,"Thursday, 6 March 2031, 9:07 AM",-
"""
WITH_DUE = SPEC + "due: 2031-03-05 23:59 +00:00\nlate: {per_day: 10%}\n"
FIRST = "_attempt_2031-03-01-21-07-55"
SECOND = "_attempt_2031-03-04-21-07-55"


def grade(kleene, files, roster=None, **options):
    """The warnings."""
    extra = () if roster is None else ("--roster", kleene.write("roster.csv", roster))
    return kleene.grade(kleene.write("download.zip", zipped(files)), *extra, **options).stderr


def exported(kleene, site):
    return rows(kleene("export", "--format", site).stdout)


def receipt(name, login, typed="There is no student submission text data for this assignment."):
    return f"Name: {name} ({login})\nAssignment: Homework\n\nSubmission Field:\n{typed}\n\nComments:\n\nFiles:\n"


def gradescope(*submissions):
    """Each submission is ([(name, mailbox, sid)], {file: text})."""
    files, metadata = {}, "---\n"
    for number, (people, handed_in) in enumerate(submissions, 1):
        metadata += f"submission_{number}:\n  :created_at: 2031-03-04 21:0{number}:55.123456000 Z\n  :submitters:\n"
        for name, mailbox, sid in people:
            metadata += f"  - :name: {name}\n    :email: {mailbox}@example.org\n    :sid: {sid}\n"
        files |= {f"export/submission_{number}/{name}": text for name, text in handed_in.items()}
    return files | {"export/submission_metadata.yml": metadata}


def test_canvas(kleene):
    files = {"leeada_4021_881_answers-1.txt": RIGHT, "oneillzoë_LATE_4022_882_my_answers.txt": HALF}
    warnings = grade(kleene, files, CANVAS_ROSTER)
    assert "late" in warnings and "whose name" not in warnings
    assert exported(kleene, "canvas") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework (5501)"],
        ["    Points Possible", "", "", "", "", "10"],
        ["Lee, Ada", "4021", "00417", "ada", "Lab A", "10"],
        ["O'Neill, Zoë", "4022", "00418", "zo_e", "Lab A", "5"],
        ["Fox, Cy", "4023", "00419", "cy", "Lab B", "0"]]


def test_canvas_group_work_is_pointed_out(kleene):
    warnings = grade(kleene, {"team_3_4021_881_a.txt": RIGHT}, CANVAS_ROSTER)
    assert '"team_3"' in warnings and "the others get nothing" in warnings
    assert kleene.totals()["4021"] == "10"


@pytest.mark.parametrize("roster, totals", [
    ("4021,Cy Fox\n4022,Ada Lee\n", {"4021": "0", "4022": "10"}),
    ("4021,Cy Fox\n", {"4021": "0", "4021-unmatched": "10"}),
    ("4021,Ada B. Lee\n", {"4021": "10"})])
def test_canvas_id_on_a_plain_roster_needs_the_name(kleene, roster, totals):
    warnings = grade(kleene, {"leeada_4021_881_a.txt": RIGHT}, "id,name\n" + roster)
    assert kleene.totals() == totals
    assert ("whose name" in warnings) == ("Cy" in roster)


@pytest.mark.parametrize("joint", ["/", "_/", "_"])
def test_moodle(kleene, joint):
    files = {f"Ada Lee_11_assignsubmission_file{joint}a.txt": HALF,
             f"Zoë ONeill_12_assignsubmission_file{joint}a.zip": zipped({"a.txt": RIGHT})}
    grade(kleene, files, WORKSHEET, spec=WITH_DUE)
    assert exported(kleene, "moodle") == [
        ["Identifier", "Full name", "Email address", "Grade", "Last modified (grade)", "Feedback comments"],
        ["Participant 11", "Ada Lee", "ada@example.org", "5", "-", "p1: 5/5 (correct); p2: 0/5 (blank)"],
        ["Participant 12", "Zoë O'Neill", "zoe@example.org", "9", "-",
         "p1: 5/5 (correct); p2: 5/5 (correct); late penalty: 1"]]


def test_moodle_group_is_no_participant(kleene):
    files = {"Team B_11_assignsubmission_file/a.txt": RIGHT, "Ada Lee_11_assignsubmission_file/a.txt": HALF}
    assert "group work" in grade(kleene, files, WORKSHEET)
    assert kleene.totals() == {"Team B_11": "10", "ada@example.org": "5", "zoe@example.org": "0"}


def test_moodle_group_is_no_participant_of_a_later_roster(kleene):
    grade(kleene, {"Team B_11_assignsubmission_file/a.txt": RIGHT})
    kleene.grade("--roster", kleene.write("roster.csv", WORKSHEET))
    assert kleene.totals()["ada@example.org"] == "0"


def test_blackboard(kleene):
    roster = ("Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tHomework [Total Pts: 10] |66120\n"
              "Lee\tAda\tada\t00417\t\t\nO'Neill\tZoë\tz_oneill\t00418\t\t\n").encode("utf-16")
    grade(kleene, {f"Homework_ada{SECOND}.txt": receipt("Ada Lee", "ada"), f"Homework_ada{SECOND}_a.txt": RIGHT,
                   f"Homework_ada{FIRST}.txt": receipt("Ada Lee", "ada"), f"Homework_ada{FIRST}_a.txt": HALF,
                   f"Homework_z_oneill{FIRST}.txt": receipt("Zoë O'Neill", "z_oneill", HALF)}, roster)
    assert exported(kleene, "blackboard") == [
        ["Last Name", "First Name", "Username", "Student ID", "Homework [Total Pts: 10] |66120"],
        ["Lee", "Ada", "ada", "00417", "10"],
        ["O'Neill", "Zoë", "z_oneill", "00418", "5"]]
    kleene("export", "--format", "blackboard", "-o", "upload.xls")
    upload = (kleene.folder / "upload.xls").read_bytes()
    assert upload.startswith(b"\xff\xfe")
    assert rows(upload.decode("utf-16"), delimiter="\t") == exported(kleene, "blackboard")


def test_blackboard_attempt_at_another_assignment_is_set_aside(kleene):
    warnings = grade(kleene, {f"Homework_ada{FIRST}_a.txt": RIGHT, f"Homework 2_ada{SECOND}_a.txt": HALF,
                              f"Homework 2_ada{SECOND}.txt": receipt("Ada Lee", "ada")})
    assert 'handed in for "Homework 2"' in warnings
    assert kleene.totals() == {"ada": "10"}


def test_blackboard_titles_that_are_all_unknown_are_pointed_out(kleene):
    warnings = grade(kleene, {f"Set 1_ada{FIRST}_a.txt": RIGHT, f"Set 2_ada{SECOND}_a.txt": HALF})
    assert '"Set 1" and "Set 2"' in warnings


def test_brightspace(kleene):
    roster = ("OrgDefinedId,Username,Last Name,First Name,Homework Points Grade <Numeric MaxPoints:10>,"
              "End-of-Line Indicator\n#00417,#ada,Lee,Ada,,#\n#00418,#zoe,O'Neill,Zoë,,#\n")
    warnings = grade(kleene, {"501-9034 - Ada Lee - Mar 4, 2031 1007 PM - a - b.txt": RIGHT,
                              "501-9034 - Ada Lee - Mar 4, 2031 907 PM - a - b.txt": HALF,
                              "502-9034 - Zoe\u0308 O_Neill - Mar 4, 2031 907 PM/a.txt": HALF,
                              "index.html": "<html></html>"}, roster)
    assert "index.html" in warnings
    assert exported(kleene, "brightspace") == [
        ["OrgDefinedId", "Username", "Homework Points Grade", "End-of-Line Indicator"],
        ["#00417", "#ada", "10", "#"],
        ["#00418", "#zoe", "5", "#"]]


def test_gradescope(kleene):
    files = gradescope(([("Ada Lee", "ada", "'00417'"), ("Cy Fox", "cy", "'00419'")], {"a.txt": RIGHT}),
                       ([("Bo Kim", "bo", "'00418'")], {"a.txt": HALF}))
    grade(kleene, files, "id,name\n00417,Ada Lee\n00418,Bo Kim\n00419,Cy Fox\n")
    assert exported(kleene, "csv") == [
        ["student", "name", "p1", "p2", "late_penalty", "total", "points"],
        ["00417", "Ada Lee", "5", "5", "0", "10", "10"],
        ["00418", "Bo Kim", "5", "0", "0", "5", "10"],
        ["00419", "Cy Fox", "5", "5", "0", "10", "10"]]


@pytest.mark.parametrize("sid", ["null", "~", "'0'", "n/a"])
@pytest.mark.parametrize("roster, domain", [(PLAIN_ROSTER, ""), (None, "@example.org")])
def test_gradescope_students_with_one_id_stay_apart(kleene, sid, roster, domain):
    files = gradescope(([("Ada Lee", "ada", sid)], {"a.txt": RIGHT}), ([("Bo Kim", "bo", sid)], {"a.txt": HALF}))
    for _ in range(2):
        grade(kleene, files, roster)
        assert kleene.totals() == {"ada" + domain: "10", "bo" + domain: "5"}


def test_gradescope_table_of_a_student_cannot_replace_a_classmates_work(kleene):
    table = "email,timestamp,p1,p2\nada@example.org,2031-03-05 23:00,b,a\n"
    grade(kleene, gradescope(([("Bo Kim", "bo", "")], {"answers.csv": table}),
                             ([("Ada Lee", "ada", "")], {"a.txt": RIGHT})), PLAIN_ROSTER)
    assert kleene.totals()["ada"] == "10"
    assert "answers.csv" in kleene("show", "bo").stdout


def test_blackboard_comments_are_not_lost(kleene):
    def commented(name, login, comment, files=""):
        return receipt(name, login).replace("Comments:\n", f"Comments:\n{comment}\n") + files
    warnings = grade(kleene, {f"Homework_ada{FIRST}.txt": commented("Ada Lee", "ada", RIGHT),
                              f"Homework_bo{FIRST}.txt": commented("Bo Kim", "bo", "p2: b", "\tFilename: a.txt\n"),
                              f"Homework_bo{FIRST}_a.txt": HALF,
                              f"Homework_cy{FIRST}.txt": receipt("Cy Fox", "cy")})
    assert "comment, which is not graded: p2: b" in warnings and "(cy): The attempt holds no files" in warnings
    assert kleene.totals() == {"ada": "10", "bo": "5", "cy": "0"}
    assert "was not graded" in kleene("export", "--format", "blackboard").stderr


def test_blackboard_export_from_a_plain_roster(kleene):
    grade(kleene, {"7.txt": RIGHT}, 'id,name\n7,"Lee, Ada"\n')
    done = kleene("export", "--format", "blackboard")
    assert rows(done.stdout)[1][:3] == ["Lee", "Ada", "7"] and "id stands in" in done.stderr


@pytest.mark.parametrize("maximum", ["10.00", "100.00"])
@pytest.mark.parametrize("site, file, roster", [
    ("canvas", "leeada_4021_881_a.txt", CANVAS_ROSTER),
    ("moodle", "Ada Lee_11_assignsubmission_file/a.txt",
     "Identifier,Full name,Grade,Maximum Grade\nParticipant 11,Ada Lee,,10.00\n")], ids=["canvas", "moodle"])
def test_another_maximum_on_the_site_is_pointed_out(kleene, site, file, roster, maximum):
    grade(kleene, {file: RIGHT}, roster.replace("10.00", maximum))
    assert ("two maximums" in kleene("export", "--format", site).stderr) == (maximum != "10.00")


def test_canvas_late_mark_survives_an_earlier_download(kleene):
    newer = kleene.write("newer.zip", zipped({"leeada_LATE_4021_882_p2.txt": "b(a+b)*"}))
    older = kleene.write("older.zip", zipped({"leeada_4021_881_p1.txt": "(a+b)*a"}))
    assert "Marked late by Canvas: 4021" in kleene.grade(newer, older).stdout
