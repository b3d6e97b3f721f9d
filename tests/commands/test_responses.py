"""Tables with a row for each student's responses."""
import pytest
from user import SPEC, rows, zipped

ONE, TWO = "(a+b)*a", "b(a+b)*"
PROMPTS = SPEC.replace("id: p1,", "id: p1, prompt: Ends with a.,").replace("id: p2,", "id: p2, prompt: Starts with b.,")
ROSTER = "id,name,email\n1001,Ada Lee,ada@example.org\n1002,Bo Kim,bo@example.org\n"
FORM = "Timestamp,Email Address,Name,Student ID,p1,p2\n"
ADA = f"2031-03-03 10:00,ada@example.org,Ada Lee,1001,{ONE},{TWO}\n"
MOODLE = "Surname,First name,Email address,State,Completed,Question 1,Response 1,Question 2,Response 2\n"
MOODLE_ADA = "Lee,Ada,ada@example.org,Finished,4 March 2031  9:07 PM"
MOODLE_BO = "Kim,Bo,bo@example.org,Finished,4 March 2031  9:07 PM"

TABLES = {
    "own": f"id,p1,p2\n1001,{ONE},{TWO}\n1002,{ONE},\n",
    "canvas": "name,id,sis_id,section,section_id,submitted,attempt,881: Ends with a.,5.0,882: Starts with b.,5.0\n"
              f"Ada Lee,4021,1001,A,1,2031-03-04 21:07:55 UTC,2,{ONE},0,{TWO},0\n"
              "Ada Lee,4021,1001,A,1,2031-03-04 20:07:55 UTC,1,b,0,a,0\n"
              f"Bo Kim,4022,1002,A,1,2031-03-04 20:07:55 UTC,1,{ONE},0,,0\n",
    "moodle": "Surname,First name,Email address,State,Completed,Response 1,Response 2\n"
              f"{MOODLE_ADA},{ONE},{TWO}\n{MOODLE_BO},{ONE},-\n",
    "moodle, shuffled": f"{MOODLE}{MOODLE_ADA},Starts with b.,{TWO},Ends with a.,{ONE}\n"
                        f"{MOODLE_BO},Ends with a.,{ONE},Starts with b.,-\n",
    "moodle, reworded": f"{MOODLE}{MOODLE_ADA},Last a,{ONE},First b,{TWO}\n{MOODLE_BO},Last a,{ONE},First b,-\n",
    "google": "Timestamp,Username,Total score,Starts with b.,Starts with b. [Score],Ends with a.,Ends with a. [Score]\n"
              f"2031/03/04 9:07:55 PM GMT-5,ada@example.org,0 / 0,{TWO},-- / 0,{ONE},-- / 0\n"
              f"2031/03/04 9:08:55 PM GMT-5,bo@example.org,0 / 0,,-- / 0,{ONE},-- / 0\n",
    "microsoft": "ID,Start time,Completion time,Email,Name,Problem 1,Points - Problem 1,Problem 2\n"
                 f"1002,3/14/31 21:00:00,3/14/31 21:07:55,ada@example.org,Ada Lee,{ONE},,{TWO}\n"
                 f"1003,3/14/31 21:00:00,3/14/31 21:07:55,anonymous,Bo Kim,{ONE},,\n",
}


def grade(kleene, table, roster=ROSTER):
    """The warnings."""
    extra = () if roster is None else ("--roster", kleene.write("roster.csv", roster))
    return kleene.grade(kleene.write("form.csv", table), *extra, spec=PROMPTS).stderr


@pytest.mark.parametrize("kind", TABLES)
def test_each_kind_of_table(kleene, kind):
    grade(kleene, TABLES[kind])
    assert kleene.totals() == {"1001": "10", "1002": "5"}


@pytest.mark.parametrize("files", [
    {"Homework 1.csv": TABLES["own"]},
    {"downloads/Week 3.csv.zip": zipped({"Week 3.csv": TABLES["own"]})},
    {"responses.csv": f"id,p1,p2\n1001,{ONE},{TWO}\n", "1002.txt": f"p1: {ONE}"}])
def test_table_inside_a_download(kleene, files):
    kleene.grade(kleene.write("download.zip", zipped(files)))
    assert kleene.totals() == {"1001": "10", "1002": "5"}


def test_shuffled_question_that_fits_no_problem_is_left_for_review(kleene):
    assert '"First b" fits no problem' in grade(kleene, f"{MOODLE}{MOODLE_ADA},First b,{TWO},Ends with a.,{ONE}\n")
    assert rows(kleene("export", "--format", "csv").stdout)[1][:4] == ["1001", "Ada Lee", "5", ""]


@pytest.mark.parametrize("is_first", [False, True])
@pytest.mark.parametrize("who, totals", [
    ("bo@example.org,Bo Kim", {"1002": "5"}),
    ("cy@example.org,Cy Fox", {"1002": "0", "cy@example.org": "5"}),
    ("bo@example.org,", {"1002": "0", "1001-bo@example.org": "5"}),
    (",Bo Kim", {"1002": "0", "1001-Bo Kim": "5"})])
def test_mistyped_id_does_not_replace_a_classmates_work(kleene, who, totals, is_first):
    mistyped = f"2031-03-04 10:00,{who},1001,{ONE},\n"
    assert "belongs to Ada Lee" in grade(kleene, FORM + (mistyped + ADA if is_first else ADA + mistyped))
    assert kleene.totals() == {"1001": "10"} | totals


def test_two_people_with_one_id_and_no_roster(kleene):
    assert "kept apart" in grade(kleene, f"{FORM}{ADA}2031-03-04 10:00,bo@example.org,Bo Kim,1001,{ONE},\n", None)
    assert kleene.totals() == {"ada@example.org": "10", "bo@example.org": "5"}


def test_second_address_of_one_student_is_a_resubmission(kleene):
    grade(kleene, f"{FORM}{ADA}2031-03-04 10:00,lee@home.example.org,ada lee,1001,{ONE},\n")
    assert kleene.totals() == {"1001": "5", "1002": "0"}


def test_placeholders_do_not_join_rows(kleene):
    grade(kleene, f"{FORM}2031-03-03 10:00,n/a,Ada Lee,n/a,{ONE},{TWO}\n2031-03-04 10:00,n/a,Bo Kim,N/A,{ONE},\n")
    assert kleene.totals() == {"1001": "10", "1002": "5"}
