"""Lists of words, on a spec and on its handout, and derivations."""
import json
import string

import pytest


def outcome(result):
    return result["score"] if result["verdict"] in ("correct", "incorrect") else result["verdict"]


def publish(kleene, alphabet="ab", **problem):
    spec = {"id": "hw", "alphabet": alphabet, "problems": [{"id": "p1", "type": "words"} | problem]}
    return kleene("publish", kleene.write("spec.yaml", json.dumps(spec)), "-o", "hw.handout")


def on_handout(kleene, answer):
    done = kleene("check", "hw.handout", kleene.write("answer.txt", answer), "--problem", "p1", "--json", status=(0, 1))
    return json.loads(done.stdout)["problems"][0]["verdict"]


@pytest.mark.parametrize("answer, expected", [
    ("in: b, ab\nout: a, ε", 100),
    ("in: b ab\nout: a ba", 100),
    ("in: b, ab; out: a, ε", 100),
    ("Members: b and ab\nNon-members: aε, ba", 100),
    ("in L: b, ab\nnot in L: a, ba", 100),
    ("**in:**\n* b\n* ab\n**out:**\n• a\n• ba", 100),
    ("in: a^2b a^3b\nout: a, ba", 100),
    ("in: a b, a a b\nout: a, b a", 100),
    ("in: a^2 b, a^3 b\nout: a, ba", 100),
    ("Members: 1) b 2) ab\nNot members:\n1. a\n2. the empty string", 100),
    ("in: b, ba\nout: a, ε", 60),
    ("in: b, b\nout: a, ε", 60),
    ("in: a, ε\nout: b, ab", 0),
    ("in: b, ab\nout: a^2 b^2", "unreadable"),
    ("in: b ab, aab\nout: a, ε", "unreadable"),
    ("b, ab", "unreadable"),
])
def test_some_words(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="words", language="a*b")) == expected


@pytest.mark.parametrize("answer, expected", [
    ("a, b", 100), ("L(r) = {b, a}", 100), ("a", 40), ("a, b\nout: a", 53.33), ("{∅, a, b}", 53.33)])
def test_all_words(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="words", language="a+b", all=True)) == expected
    publish(kleene, language="a+b", all=True)
    assert on_handout(kleene, answer) == ("correct" if expected == 100 else "incorrect")


@pytest.mark.parametrize("answer, expected", [
    ("∅", 100), ("L1L2 = { }", 100), ("{∅}", 0), ("{{}}", 0), ("L1 = {a}\nL1L2 = {}", "unreadable")])
def test_no_words(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="words", language="a∅", all=True)) == expected


def test_a_handout_does_not_list_the_words(kleene):
    publish(kleene, string.ascii_lowercase, language={"words": ["cat", "dog"]}, all=True)
    assert '"cat"' not in (kleene.folder / "hw.handout").read_text()
    assert on_handout(kleene, "cat, dog") == "correct"
    assert on_handout(kleene, "cat") == "incorrect"


@pytest.mark.parametrize("outside, verdict", [("a, ba", "review"), ("a, ab", "incorrect"), ("a", "incorrect")])
def test_a_word_beyond_the_table_hides_no_fault(kleene, outside, verdict):
    publish(kleene, language="a*b")
    assert on_handout(kleene, f"in: b, {'a' * 30}b\nout: {outside}") == verdict


@pytest.mark.parametrize("alphabet, warns", [("ab", False), (string.ascii_lowercase, True)])
def test_publish_warns_of_a_short_table(kleene, alphabet, warns):
    assert ("only words of up to" in publish(kleene, alphabet, language="a*b").stderr) == warns


@pytest.mark.parametrize("answer, expected", [
    ("S => bS => baT => baaT => baa", 100),
    ("S => bS => baT => baaT => baaλ = baa", 100),
    ("S => bS (S -> bS)\n=> baT (S -> aT)\n=> baaT\n=> baa", 100),
    ("S &\\Rightarrow bS \\\\\n&\\Rightarrow baT \\\\\n&\\Rightarrow baaT \\\\\n&\\Rightarrow baa", 100),
    ("1. S\n2. bS\n3. baT\n4. baaT\n5. baa", 100),
    ("S => bS,\n=> baT,\n=> baaT,\n=> baa.", 100),
    ("S => bS => baT => baa", 50),
    ("S => bS => baT => baaT => baaε = bbb", 50),
    ("S =>_G bS \\xRightarrow{2} baT\n=> baaT using T -> aT\n=> baa by rule 4\nTherefore baa is in L(G).", 100),
    ("S => bS => baT => baaT => ba", 50),
    ("S => bS => bbT => baaT => baa", 50),
    ("S => bS => baT => baaT => baaaT", 50),
    ("S => bS => baT => ba", 0),
    ("S => baa", 0),
])
def test_derivation(kleene, answer, expected):
    given = {"grammar": "S -> bS | aT\nT -> aT | ε"}
    assert outcome(kleene.judge(answer, type="derivation", given=given, word="baa")) == expected


@pytest.mark.parametrize("answer, expected", [
    ("S => aS => aaS => aaaS => aaabb", 50), ("S => aS => aaS => aaabb", 0), ("S => bA => bbA => aaabb", 0)])
def test_each_skipped_form_is_a_missing_step(kleene, answer, expected):
    given = {"grammar": "S -> aS | bA | ε\nA -> bA | aS | b"}
    assert outcome(kleene.judge(answer, type="derivation", given=given, word="aaabb")) == expected
