"""How a sheet is cut into answers, and how files are matched to problems."""
import json

import pytest

SPEC = """\
id: hw
alphabet: ab
problems:
  - {id: p1, type: regex, points: 5, language: a*b}
  - {id: p2, type: dfa, points: 5, language: {ends_with: a}}
  - {id: p3, type: regex, points: 5, language: (ab)*}
"""
DFA = "start: q0\naccept: q1\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q0"
SHEET = f"p1: a*b\np2:\n{DFA}\np3: (ab)*\n"
ALL_CORRECT = ["correct"] * 3


def verdicts(kleene, files):
    report = kleene.check(SPEC, files if isinstance(files, dict) else {"answers.txt": files})
    return [problem["verdict"] for problem in report["problems"]]


def said(kleene, text):
    return json.dumps(kleene.check(SPEC, {"answers.txt": text}), ensure_ascii=False)


@pytest.mark.parametrize("label", [
    "p{}:", "P{}.", "p{})", "Problem {}:", "**p{}:**", "## p{}\n", "## Problem {}: Regex\n", "# Problem {}: Regex\n",
    "## p{} (5 points)\n", "p{} (regex):", "Problem {} (5 points):", "(p{})", "p{} -", "p{} =", "__p{}:__",
    "\\textbf{{p{}:}}", "\\section*{{Problem {}}}\n", "\\item[p{}]", "p_{{{}}}:", "p0{}:", "\\textit{{p{}:}}",
    "{}.", "{})",
])
def test_label_styles(kleene, label):
    sheet = f"{label.format(1)} a*b\n{label.format(2)}\n{DFA}\n{label.format(3)} (ab)*\n"
    assert verdicts(kleene, sheet) == ALL_CORRECT


@pytest.mark.parametrize("usual, odd", [
    ("p1:", "p1 (regex):"), ("p1:", "p₁:"), ("p1:", "Q1:"), ("p1:", "1."), ("p2:", "p2 (DFA):"), ("p2:", "p2 -"),
    ("p2:", "Q2:"), ("p2:", "2."), ("p3:", "p3 ="), ("p3:", "p3"), ("p3: ", "p3."), ("p3:", "# p3:"),
    ("p3:", "#p3:"), ("p3:", "3)"), ("p3:", "# p3: epsilon +"),
])
def test_one_odd_label(kleene, usual, odd):
    assert verdicts(kleene, SHEET.replace(usual, odd)) == ALL_CORRECT


@pytest.mark.parametrize("first, last", [
    ("**p1: a*b**", "**Problem 3: (ab)\\***"), ("*p1: a*b*", "*p3: (ab)**"), ("*p1: a*b", "*p3: (ab)*"),
    ("* p1: a*b", "* p3: (ab)*"), ("**p1: b +\naa*b**", "\\textbf{p3: (ab)*}"), ("p1: a*b\n\n***", "* * *\np3: (ab)*"),
])
def test_styles_and_rules_are_no_stars(kleene, first, last):
    assert verdicts(kleene, f"{first}\np2: Answer:\n{DFA}\n{last}\n") == ALL_CORRECT


def judge_with_ids(kleene, ids, files):
    problems = "".join(f"  - {{id: {name}, type: any, language: {language}}}\n"
                       for name, language in zip(ids.split(), ["0*", "1*", "01"]))
    report = kleene.check("id: hw\nalphabet: '01'\nproblems:\n" + problems, files)
    return " ".join(problem["verdict"] for problem in report["problems"])


@pytest.mark.parametrize("ids, sheet, expected", [
    ("1a 1b 2", "1(a) 0*\n1(b) 1*\n2. 01", "correct correct correct"),
    ("1a 1b 2", "Problem 1(a): 0*\n1.b 1*\n2. 01", "correct correct correct"),
    ("p1a p1b p2", "Problem 1\n(a) 0*\nb) 1*\np2: 01", "correct correct correct"),
    ("1 2 3", "1. 0*\n2.\n1. S -> 1S\n2. S -> ε\n3. 01", "correct correct correct"),
    ("1 2 3", "1. 1. S -> 0S\n2. S -> ε\n2. 1*", "correct correct blank"),
    ("1 2 3", "1. 0*\n2.\n  1. S -> 1S\n  2. S -> A\n  3. A -> ε", "correct correct blank"),
    ("1 2 3", "1. 0*\n2.\n1. S -> 1S\n2. S -> A\n3. A -> ε", "correct review review"),
    ("1 2 3", "1. 0*\n2.\nstart: 0\naccept: 0, 1, 3\n0: 1 -> 1\n1: 1 -> 3\n3: 1 -> 3", "correct correct blank"),
    ("1 2 3", "1: 0*\n2: p -> 1p | ε", "correct correct blank"),
    ("1 2 3", "2. 1*\n1. S -> 0S | ε\n3. 01", "correct correct correct"),
    ("1 2 3", "1. 0*\n2. 1*\n3. 01\n1. 0", "review correct correct"),
    ("p1 p2 p3", "1. 0*\n2.\n1. S -> 1S\n2. S -> ε", "correct correct blank"),
    ("p1 p2 p3", "1. S -> 0S\n2. S -> ε", "review review review"),
    ("p1 p2 p3", "start: p\naccept: p\n1. p 0 p\n2. p 1 q", "review review review"),
    ("p1 p2 p3", "1. 0*0*\n2. = 0*", "review review review"),
    ("p1 p2 p3", "1. 0*\n2. 1*\n2. 01", "review review review"),
    ("p1 q1 p2", "1. 0*\n2. 01", "review review review"),
])
def test_numbered_sheets(kleene, ids, sheet, expected):
    assert judge_with_ids(kleene, ids, {"answers.txt": sheet}) == expected


def test_a_move_from_p_is_no_label(kleene):
    files = {"answers.txt": "1. 0*\n2. see p2.txt", "p2.txt": "start: p\naccept: p\np 1 p"}
    assert judge_with_ids(kleene, "p1 p2", files) == "correct correct"


@pytest.mark.parametrize("file, text", [
    ("q2.txt", "q1 is the start state\nF = {q1}\nq1 1 q1"), ("q2.txt", "start: q1\naccept: q1, f\nq1 1 f\nf 1 f"),
    ("answers.txt", "q2:\nstart: q0\naccept: q0, f\nq0: 1 -> f\nf: 1 -> f"),
])
def test_a_state_takes_no_other_problems_place(kleene, file, text):
    assert judge_with_ids(kleene, "q1 q2", {file: text}) == "blank correct"


def test_a_numbered_list_in_a_problems_own_file_is_not_cut_up(kleene):
    assert judge_with_ids(kleene, "1 2", {"2.txt": "1. S -> 1S\n2. S -> ε"}) == "review review"


def test_numbered_remarks_are_no_rivals_and_need_no_person(kleene):
    report = kleene.check(SPEC, {"answers.txt": SHEET, "remarks.txt": "1. Easy\n2. Hard"})
    assert report["score"] == 15 and "a person" not in str(report) and "remarks.txt was not graded" in str(report)


def test_text_above_the_first_label_is_reported_if_a_problem_is_blank(kleene):
    assert "line 2" in said(kleene, "Homework 1\nfirst a*b\np3: (ab)*")


def test_an_odd_label_for_an_answered_problem_goes_to_review(kleene):
    assert verdicts(kleene, SHEET + "p1 (again): ab\n") == ["review", "correct", "correct"]


def test_comments_that_name_problems_are_no_answers(kleene):
    sheet = f"# p1: Give a regex.\np1: a*b\n# p1: ab\np2:\n{DFA}\n# p3: Give another regex.\n"
    assert verdicts(kleene, sheet) == ["correct", "correct", "blank"]


@pytest.mark.parametrize("dfa", [
    "\ta\tb\n->p0\tp2\tp1\np1\tp2\tp1\n*p2\tp2\tp1",
    "\ta\tb\n->p0\tp2\tp3\n*p2\tp2\tp3\np3\tp2\tp3",
    "\ta\tb\n->p0\tp2\tp0\n*p2\tp2\tp0\np9\tp2\tp0",
    "start: p0\naccept: p3\np0\ta\tp3\np0\tb\tp0\np3\ta\tp3\np3\tb\tp0",
    "start: p0\naccept: p3\np0 a p3\np0 b p0\np3 a p3\np3 b p0",
    "p1: a -> p3, b -> p1\np3: a -> p3, b -> p1\nstart: p1\naccept: p3",
    "  a b\n->p0: p2 p3\n*p2: p2 p3\np3: p2 p3",
    "start: 2\naccept: 3\n2 a 3\n2 b 2\n3 a 3\n3 b 2",
])
@pytest.mark.parametrize("last, verdict", [("p3: (ab)*", "correct"), ("p3\t(ab)*", "correct"), ("", "blank")])
def test_states_named_like_problems(kleene, dfa, last, verdict):
    assert verdicts(kleene, f"p1: a*b\np2:\n{dfa}\n{last}") == ["correct", "correct", verdict]


def test_numbered_rules_are_no_labels(kleene):
    assert verdicts(kleene, "p1:\n1. S -> aS\n2. S -> A\n3. A -> b\n")[1:] == ["blank", "blank"]


@pytest.mark.parametrize("above, below", [
    ("Homework 1\nAda Lovelace\n\n", ""), ("Name: Ada\nID: 123\n", ""), ("1. Homework\n", ""),
    ("", "\nAda Lovelace\n"), ("", "\nCollaborators: none\n"), ("", "\nThanks!\n\nAda Lovelace\n"),
])
def test_titles_and_footers(kleene, above, below):
    assert verdicts(kleene, above + SHEET + below) == ALL_CORRECT


def test_a_footer_is_reported(kleene):
    assert "not read as part of p3" in said(kleene, SHEET + "\nAda Lovelace\n")


def test_text_for_an_unknown_problem_is_reported(kleene):
    assert "there is no problem p9" in said(kleene, SHEET + "p9: b*\n")


@pytest.mark.parametrize("files", [
    {"answers.txt.txt": SHEET},
    {"p1.txt": "a*b", "hw-P2.txt": DFA, "problem3.txt.txt": "(ab)*"},
    {"answers.txt": "p1: a*b\np2: see p2.txt\np3: (ab)*", "p2.txt": DFA},
    {"answers.txt": SHEET, "p1.txt": "a*b"},
])
def test_files_are_matched_to_problems(kleene, files):
    assert verdicts(kleene, files) == ALL_CORRECT


def test_two_files_claim_one_problem(kleene):
    assert verdicts(kleene, {"answers.txt": SHEET, "p1.txt": "ab"}) == ["review", "correct", "correct"]
