import pytest

ENDS_IN_A = "start: p\naccept: q\np a q\np b p\nq a q\nq b p"
GUESSES_LAST_A = "start: p\naccept: q\np a,b p\np a q"


@pytest.mark.parametrize("answer, problem, score", [
    ("(a+b)*", {}, 0),
    ("∅", {}, 0),
    ("a + aa + ba", {}, 0),
    ("(a+b)*b", {}, 48),  # one edit at size 5: 0.8 × (1 − 2/5)
    ("(a+b)*b", {"credit": "all-or-nothing"}, 0),
    (ENDS_IN_A.replace("q b p", "q b q"), {"type": "dfa"}, 53.33),  # one edit at size 6
    (GUESSES_LAST_A, {"type": "nfa"}, 100),
    (GUESSES_LAST_A, {"type": "dfa"}, 50),
    ("(a+b)*a", {"type": "dfa"}, 0),
    ("(a+b)*(a+b)*a", {"type": "regex", "max_size": 5}, 50),
])
def test_scores_follow_the_formula(kleene, answer, problem, score):
    result = kleene.judge(answer, language={"ends_with": "a"}, **problem)
    assert (result["score"], result["verdict"]) == (score, "correct" if score == 100 else "incorrect")


def test_a_forgotten_star_is_a_near_miss_but_a_list_of_examples_is_not(kleene):
    assert kleene.judge("ab + ba", language="(ab)* + ba")["score"] == 48
    assert kleene.judge("ε + ab + abab", language="(ab)*")["score"] == 0


def test_a_wrong_automaton_is_traced_in_its_own_names(kleene):
    result = kleene.judge(ENDS_IN_A.replace("q a q", "q a p"), language={"ends_with": "a"})
    assert (result["wrongly_rejected"], result["wrongly_accepted"]) == ("aa", None)
    assert result["family"]["kind"] == "wrongly_rejected"
    assert any("p -a→ q -a→ p" in message for message in result["messages"])


def test_few_wrong_words_are_listed_and_form_no_family(kleene):
    result = kleene.judge("(a+b)*(a+b)a + bb + ε", language={"ends_with": "a"})
    assert result["family"] is None
    assert any("only 3 words" in message for message in result["messages"])


def test_hints_can_be_turned_off(kleene):
    for hints in (True, False):
        result = kleene.judge("(a+b)*b", language={"ends_with": "a"}, hints=hints)
        assert any(message.startswith("Hint") for message in result["messages"]) == hints
        assert result["score"] == 48
