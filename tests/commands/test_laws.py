"""Laws and proofs."""
import json

import pytest

FALSE = "(P+Q)* = P*+Q*"
TRUE = "(P+Q)* = (P*Q*)*"
# True, since any word followed by a is also a word of Σ*a, but not by a part that is Σ* itself.
UNDECIDED = "Ra + (b*a)(b*a)* = (b*a)(b*a)*"


def outcome(result):
    return result["score"] if result["verdict"] in ("correct", "incorrect") else result["verdict"]


@pytest.mark.parametrize("claim, answer, expected", [
    *[(FALSE, answer, 100) for answer in [
        "false PQ", "false PQ,", "false {PQ}", "false PQ,QP", "false pq", "false\ncounterexample:\nPQ",
        "False; counterexample is PQ", "false because PQ", "false: w=PQ", "not true: PQ",
        "does not hold: PQ", "It doesn’t hold. PQ"]],
    ("(R+S)*S = (R*S)*", "false empty", 100),
    (FALSE, "false", 50),
    (FALSE, "false PP", 50),
    (FALSE, "false PP, PQ", "review"),
    (FALSE, "false P=a, Q=b", "review"),
    (FALSE, "true", 0),
    *[(TRUE, answer, 100) for answer in ["true", "Answer: true", "The claim is true"]],
    (TRUE, "false PQ", 0),
    *[(TRUE, answer, "review") for answer in ["True/False", "true or false", "t is false", "true\nfalse PQ"]],
    (TRUE, "No counterexample exists, so true", "unreadable"),
    ("R + (a+b)* = (a+b)*", "true", 100),
    ("R + (a+b)* = Σ*", "true", 100),
    ("RΣ* + Σ* = Σ*", "true", 100),
    ("R + a* = a*", "false R", 100),
    ("R + Σ = Σ", "false R", 100),
    ("Ra = aR", "false Ra", 100),
])
def test_law(kleene, claim, answer, expected):
    assert outcome(kleene.judge(answer, type="law", claim=claim)) == expected


def test_a_word_over_the_symbols_is_pointed_to_the_variables(kleene):
    assert "written in P and Q" in kleene.judge("false ab", type="law", claim=FALSE)["messages"][0]


@pytest.mark.parametrize("claim, status, remark", [
    (UNDECIDED, (1, 2), "cannot decide this claim"),
    ("(R U S)* = (R* U S*)*", 0, "U is one too"),
])
def test_lint_flags_a_doubtful_claim(kleene, claim, status, remark):
    problem = {"id": "p1", "type": "law", "claim": claim}
    kleene.write("spec.yaml", json.dumps({"id": "hw", "alphabet": "ab", "problems": [problem]}))
    done = kleene("lint", "spec.yaml", status=status)
    assert remark in done.stdout + done.stderr


@pytest.mark.parametrize("answer, expected", [
    ("b + aa*b\n= (ε + aa*)b\n= a*b", 100),
    ("a*b = (ε + aa*)b = b + aa*b", 100),
    ("b + aa*b = a*b\nb + aa*b\n= (ε + aa*)b\n= a*b", 100),
    ("b + aa*b\n= (ε + aa*)b  (distribution)\n= a*b  [star law]", 100),
    ("b + aa*b &= (\\epsilon + aa^*)b \\\\\n&= a^*b", 100),
    ("b + aa*b\n≡ (ε + aa*)b\n≡ a*b ∎", 100),
    ("L.H.S. = b + aa*b\n= (ε + aa*)b\n= a*b = R.H.S.\nQ.E.D.", 100),
    ("b + aa*b\n= εb + aa*b\n= (ε + aa*)b", 50),
    ("b + aa*b\n= (ε + aa*)b  right distributivity\n= a*b  [ε+RR*=R*]", 100),
    ("b + aa*b\n= (ε + aa*)b (I8)\n= a*b (9)", 100),
    ("b + aa*b\n= εb + aa*b\n= (ε + aa*)b\n= (ε + aa)b\n= a*b", 50),
    ("b + aa*b\n= εb + aa*b\n= (ε + aa*)b\n= a*a", 50),
    ("b + aab\n= εb + aa*b\n= (ε + aa*)b\n= a*b", 50),
    ("b + aa*b\n= εb + aa*b\n= (ε + aa*)b\n= (ε + aa)b\n= b + aab\n= a*b", 0),
    ("b + aa*b\n= ab\n= a*b", 0),
    ("b + aa*b = a*b", "review"),
    ("b + aa*b\n= (ε + aa*)b (c)\n= a*b", "unreadable"),
])
def test_proof(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="proof", claim="b + aa*b = a*b")) == expected


@pytest.mark.parametrize("notation, expected", [("auto", 100), ("hopcroft", 0)])
def test_a_line_may_have_another_reading(kleene, notation, expected):
    result = kleene.judge("aa*b\n= a+b\n= a*ab", type="proof", claim="aa*b = a*ab", notation=notation)
    assert outcome(result) == expected


def test_a_step_that_is_true_over_the_alphabet_is_not_called_wrong(kleene):
    assert outcome(kleene.judge("R + (a+b)*\n= (a+b)*", type="proof", claim="R + (a+b)* = (a+b)*")) == "review"
