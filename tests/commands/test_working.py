"""Conversions whose working is graded."""
import re

import pytest

ODD = "start: A\naccept: B\nA 0 A\nA 1 B\nB 0 B\nB 1 A"
RIPS = "rip B\nA -> A: 0 + 10*1\nA -> f: 10*\nrip A\ns -> f: (0+10*1)*10*\nanswer: (0+10*1)*10*"
HAS_ZERO = "start: 1\naccept: 2\n1 1 1\n1 0 2\n2 0,1 2"
ENTRIES = ("R(1,1,0) = ε+1\nR(1,2,0) = 0\nR(2,1,0) = ∅\nR(2,2,0) = ε+0+1\nR(1,2,1) = 1*0\nR(2,2,1) = ε+0+1\n"
           "R(1,2,2) = 1*0(0+1)*\nanswer: 1*0(0+1)*")
ENDS_IN_B = "start: 1\naccept: 3\n1 a,b 1\n1 b 3"
SUBSETS = "a b\n->{1} {1} {1,3}\n*{1,3} {1} {1,3}"


def outcome(kleene, answer, method, automaton, alphabet="01"):
    kind = "dfa" if method == "subset" else "regex"
    result = kleene.judge(answer, alphabet, type=kind, method=method, given={"automaton": automaton})
    return result["score"] if result["verdict"] in ("correct", "incorrect") else result["verdict"]


@pytest.mark.parametrize("old, new, expected", [
    ("", "", 100),
    ("rip B", "rip B.", 100),
    ("rip B", "Step 1: rip B", 100),
    ("rip B\n", "rip B: ", 100),
    ("f: 10*", "f: 10*,", 100),
    ("\nA -> f:", ", A -> f =", 100),
    ("s -> f", "S -> F", 100),
    ("->", "-->", 100),
    ("answer:", "Final answer:", 100),
    ("answer: ", "answer:\n", 100),
    ("answer: ", "", 100),
    ("f: 10*", "f: 10*ε\n= 10*", 100),
    ("rip B\nA -> A: 0 + 10*1", "rip B: A -> A: 10*1", 53.33),
    ("A -> f: 10*\n", "", 53.33),
    (RIPS, "(0+10*1)*10*", 50),
    (RIPS, "∅", 0),
    ("rip B", "After removing B (the odd state):", 100),
    ("s -> f: (0+10*1)*10*", "q_start --(0+10*1)*10*--> q_accept\nno changes", 100),
    ("A -> A: 0 + 10*1", "A --0,10*1--> A", 100),
    ("0 + 10*1\n", "0\nA -> A: 10*1\n", 100),
    ("(0+10*1)*10*\nanswer: (0+10*1)*10*", "(0+10*1)*1\ns -> f: (0+10*1)*100*", 100),
    ("rip B", "rip B (and A)", "unreadable"),
    ("rip B", "rip B: done", "unreadable"),
    ("\nA -> f:", " A -> f =", "unreadable"),
])
def test_elimination(kleene, old, new, expected):
    assert outcome(kleene, RIPS.replace(old, new), "elimination", ODD) == expected


def test_a_label_in_another_notation_has_a_note(kleene):
    given = {"automaton": "start: A\naccept: C\nA 0 B\nB 0 B\nB 1 C"}
    answer = "rip B\nA -> C: 0+1\nrip A\ns -> C: 00*1\nrip C\nanswer: 00*1"
    result = kleene.judge(answer, "01", type="regex", method="elimination", given=given)
    assert result["verdict"] == "correct"
    assert "A -> C was read as 0⁺1" in result["messages"][0]


def test_a_third_slip_does_not_spoil_the_rest_of_its_rip(kleene):
    automaton = "start: 1\naccept: 2,3\n1 a 2\n1 b 3\n2 a 1\n2 b 2\n3 a 2\n3 b 1"
    answer = ("rip 1; s -> 2: a; s -> 3: b; 2 -> 2: aa; 2 -> 3: ab; 3 -> 2: ba; 3 -> 3: bb\n"
              "rip 2; s -> f: a(aa)*; s -> 3: a(aa)*ab+b; 3 -> 3: ba(aa)*ab+bb; 3 -> f: ba(aa)*\n"
              "rip 3; s -> f: (a(aa)*ab+b)(ba(aa)*ab+bb)*ba(aa)*+a(aa)*")
    assert outcome(kleene, answer, "elimination", automaton, "ab") == 50.9


@pytest.mark.parametrize("old, new, expected", [
    ("", "", 100),
    ("R(", "L(", 100),
    ("ε+1\nR", "ε+1, R", 100),
    ("R(1,2,2) = 1*0(0+1)*\nanswer:", "answer: R(1,2,2) =", 100),
    ("answer: 1*0(0+1)*", "answer: R(1,2,2)", 100),
    ("\nanswer: 1*0(0+1)*", "", 100),
    ("answer: ", "", 100),
    ("R(1,1,0)", "k = 0\nR(1,1,0)", 100),
    ("= 1*0\n", "= R(1,2,0) + R(1,1,0)R(1,1,0)*R(1,2,0)\n= 1*0\n", 100),
    ("= ε+1", "= 1", 68.57),
    ("= ∅", "= ∅+1", 68.57),
    (ENTRIES, "1*0(0+1)*", 50),
    (ENTRIES, "∅", 0),
    ("ε+1\nR", "ε+1  R", "unreadable"),
    ("R(2,1,0)", "R(3,1,0)", "unreadable"),
])
def test_rijk(kleene, old, new, expected):
    assert outcome(kleene, ENTRIES.replace(old, new), "rijk", HAS_ZERO) == expected


@pytest.mark.parametrize("name", [r"R^\3(\1,\2)", r"R_{\1\2}^{(\3)}", r"R^{(\3)}\1\2", r"R(\3)\1\2", r"R\1\2^\3"])
def test_names_of_entries(kleene, name):
    assert outcome(kleene, re.sub(r"R\((.),(.),(.)\)", name, ENTRIES), "rijk", HAS_ZERO) == 100


@pytest.mark.parametrize("answer, advice", [
    ("R(1,2,0) = 0", "1 is q1, 2 is q3, 3 is q2"),
    ("k=0 k=1\nR11 ε ε\nR12 ∅ ∅", "one entry a line"),
])
def test_advice_on_entries(kleene, answer, advice):
    given = {"automaton": "start: q1\naccept: q3\nq1 0 q2\nq2 1 q3"}
    assert advice in kleene.judge(answer, "01", type="regex", method="rijk", given=given)["messages"][0]


def test_no_accepting_state_needs_no_entry(kleene):
    assert outcome(kleene, "answer: ∅", "rijk", "start: 1\naccept:\n1 0 1") == 100


@pytest.mark.parametrize("method", ["elimination", "rijk"])
def test_an_equals_sign_may_be_a_symbol(kleene, method):
    automaton = "start: A\naccept: B\nA a A\nA = B\nB a B\nB = A"
    steps = kleene("convert", kleene.write("given.txt", automaton), "--to", "regex", "--method", method, "--steps",
                   "--alphabet", "a=").stdout
    assert outcome(kleene, steps, method, automaton, "a=") == 100


@pytest.mark.parametrize("old, new, expected", [
    ("", "", 100),
    ("{1,3}", "{13}", 100),
    ("{1,3}", "{1;3}", 100),
    ("{", "q{", 100),
    (SUBSETS, "a b\n->1 1 13\n*13 1 13", 100),
    ("*", "", 66.66),
    (SUBSETS, "a b\n->p p q\n*q p q", 50),
    (SUBSETS, "a b\n->q1 q1 q13\n*q13 q1 q13", 100),
    (SUBSETS, "a b\n->{q1} {q1} {q1,q3}\n*{q1,q3} {q1} {q1,q3}", 100),
    (SUBSETS, "start: <1>\naccept: <1,3>\n<1> a <1>\n<1> b <1,3>\n<1,3> a <1>\n<1,3> b <1,3>", 100),
    (SUBSETS, "start: (1)\naccept: (1,3)\n(1) a (1)\n(1) b (1,3)\n(1,3) a (1)\n(1,3) b (1,3)", 100),
    (SUBSETS, SUBSETS + "\n{3} ∅ ∅", 68.57),
    (SUBSETS, "a b\n->A={1} A B\n*B={1,3} {1} {1,3}\nF=∅ F F", 100),
    (SUBSETS, "a b\n->A={1} A={1} B={1,3}\n*B={1,3} C=∅ B={1,3}", 66.66),
    (SUBSETS, "A = {1}, {1,3} = F\na b\n->A A F\n*F A F", 100),
    (SUBSETS, "start: A\nF = {B}\nA a A\nA b B\nB a A\nB b B\nwhere\nA = {1}\nB = {1,3}", 100),
    (SUBSETS, "NFA states | DFA state\n{1} | A\n{1,3} | B\n\na b\n->A A B\n*B A B", 100),
    (SUBSETS, "| NFA states | DFA state | a | b |\n|-|-|-|-|\n| {1} | ->A | A | B |\n| *{1,3} | B | A | B |", 100),
    (SUBSETS, "a b\n->A={1} A A={1,3}", "unreadable"),
])
def test_subset(kleene, old, new, expected):
    assert outcome(kleene, SUBSETS.replace(old, new), "subset", ENDS_IN_B, "ab") == expected


@pytest.mark.parametrize("last_row, expected", [("*{3} - -", 71.11), ("*{3} {3} -", 62.22)])
def test_rows_that_a_slip_cuts_off_are_all_checked(kleene, last_row, expected):
    answer = f"a b\n->{{1}} {{1}} -\n{{2}} - {{3}}\n{last_row}"
    assert outcome(kleene, answer, "subset", "start: 1\naccept: 3\n1 a 2\n2 b 3", "ab") == expected


@pytest.mark.parametrize("first, both", [("q0", "q01"), ("q_0", "q_{01}"), ("q0", "q0_q1"), ("{0}", "{0,1}"),
                                         ("{Q0}", "{Q0,Q1}")])
def test_loose_names_of_subsets(kleene, first, both):
    answer = f"a b\n->{first} {both} -\n*{both} {both} {first}"
    assert outcome(kleene, answer, "subset", "start: q0\naccept: q1\nq0 a q0\nq0 a q1\nq1 b q0", "ab") == 100
