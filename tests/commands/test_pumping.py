"""Pumping arguments, alone and as the evidence of a `regular` problem."""
import pytest

EQUAL = {"form": "a^n b^n"}
MORE = {"form": "a^n b^m", "where": "n > m"}
AT_MOST = {"form": "a^n b^m", "where": "n <= m"}
UNEQUAL = {"form": "a^i b^j", "where": "i != j"}
FEWER = {"where": "count(a) < count(b)"}
PAIRS = {"form": "(ab)^n a^k", "where": "n > k"}
PRIMES = {"form": "a^n", "where": "prime(n)"}
SQUARES = {"form": "a^(n^2)"}
POWERS = {"form": "a^(2^n)"}
FACTORIALS = {"form": "a^(n!)"}
ARGUMENT = "word: a^p b^p\npump: 2"


def outcome(result):
    """The score, or the verdict where it has none to speak of."""
    return result["score"] if result["verdict"] in ("correct", "incorrect") else result["verdict"]


@pytest.mark.parametrize("language, word, pump, assume, expected", [
    (EQUAL, "a^p b^p", "2", "", 100),
    (EQUAL, "a^p b^p", "1", "", 50),
    (EQUAL, "a^p b^(p+1)", "2", "", 0),
    (EQUAL, "aabb", "2", "", 0),
    (EQUAL, "a^p b^p", "2", "p < 9", 0),
    (MORE, "a^(p+1) b^p", "0", "", 100),
    (MORE, "a^(p+1) b^p", "2", "", 50),
    (MORE, "a^(2p) b^p", "0", "", 0),
    (UNEQUAL, "a^p b^(p+p!)", "1 + p!/|y|", "", 100),
    (UNEQUAL, "a^p b^(p+1)", "2", "", 0),
    (FEWER, "a^p b^(p+1)", "2", "", 100),
    (FEWER, "a^p b^(p+1)", "0", "", 50),
    ({"family": "ww"}, "a^p b a^p b", "2", "", 100),
    ({"family": "ww"}, "a^p a^p", "2", "", 0),
    ({"family": "wwR"}, "a^p bb a^p", "0", "", 100),
    ({"family": "wwR"}, "a^p b a^p", "0", "", 0),
    ({"family": "palindromes"}, "a^p b a^p", "2", "", 100),
    ({"family": "palindromes"}, "a^p", "2", "", 0),
    ({"family": "balanced"}, "a^p b^p", "0", "", 100),
    ({"family": "balanced"}, "(ab)^p", "2", "", 0),
    (PAIRS, "(ab)^(p+1) a^p", "0", "", 100),
    (PAIRS, "(ab)^(p+1) a^p", "2", "", 50),
    (PRIMES, "a^p", "p+1", "prime(p)", 100),
    (PRIMES, "a^p", "|w|+1", "prime(p)", 100),
    (PRIMES, "a^p", "2, p+1", "prime(p)", 100),
    (PRIMES, "a^(p+2)", "p+3", "prime(p+2)", 100),
    (PRIMES, "a^p", "p+1", "", 0),
    (PRIMES, "a^p", "p+1", "prime(p) and prime(p+2)", "review"),
    (PRIMES, "a^(2p)", "p+1", "prime(2p)", "review"),
    (SQUARES, "a^(p^2)", "2", "", 100),
    (SQUARES, "a^(p^2)", "4", "", 50),
    (FACTORIALS, "a^(p!)", "2", "", 100),
    (FACTORIALS, "a^(p!)", "12", "", 100),
    (FACTORIALS, "a^p", "2", "", 0),
    (POWERS, "a^(2^p)", "60", "", 100),
    # Only a large pump works.
    ({"form": "a^n b^m", "where": "n == m or n % 6 != 0"}, "a^(6p^2) b^(6p^2)", "2", "", 50),
    ({"form": "a^n b^m", "where": "n == m or n % 3 != 0 or n % 7 != 0"}, "a^p b^p", "2", "p%3==0 and p%7==0", 50),
    ({"form": "a^n b^m", "where": "n <= 3*(m + 3)"}, "a^(3p) b^(p+3)", "2", "", 50),
    # % and // are arithmetic.
    (EQUAL, "a^(p/2) b^(p/2)", "2", "p % 2 == 0", 100),
    (EQUAL, "a^p b^p", "p % 10", "", 50),
    (UNEQUAL, "a^p b^(p+p!)", "1 + p! // |y|", "", 100),
    (EQUAL, "a^p b^p", "3 // 2", "", 50),
    (EQUAL, "a^p b^p", "2 # twice", "", 100),
    # Stacked exponents associate to the right.
    (SQUARES, "a^p²", "2", "", 100),
    (SQUARES, "a^(p+1)^2", "2", "", 100),
    (SQUARES, "a^{p}^{2}", "2", "", 100),
    (SQUARES, "(a^p)^2", "2", "", 0),
    (POWERS, "a^2ᵖ", "2", "", 100),
    (POWERS, "a^2^(p+1)", "2", "", 100),
    # These fail only now and then, or only far out.
    (PRIMES, "a^p", "2,3,4,5,6,7", "prime(p)", 0),
    (PRIMES, "a^p", "2,3,4,5,6,7,8,9,10,11,12,13", "prime(p)", "review"),
    (EQUAL, "a^p b^p", "p%30", "", 50),
    (EQUAL, "a^p b^p", "(p%50)+1", "", 50),
    (EQUAL, "a^p b^p", "(p%50)+2", "", 100),
    (AT_MOST, "a^p b^(2^p)", "p^17", "", "review"),
    (AT_MOST, "a^p b^(p^17)", "2^p", "", "review"),
    (AT_MOST, "a^p b^(p!)", "20^p", "", "review"),
    # Spellings.
    (UNEQUAL, "a^p b^{p+p!}", r"\frac{p!}{\lvert y\rvert} + 1", "", 100),
    (UNEQUAL, '"a^p b^(p+p!)"', "1 + p!/| y |", "", 100),
    (EQUAL, "a^(p/2) b^(p/2)", "2", "p ≡ 0 (mod 2)", 100),
    (EQUAL, "a^(p/2) b^(p/2)", "2", "even(p)", 100),
    (EQUAL, "a^(p/2) b^(p/2)", "2", "odd(p)", 0),
    (EQUAL, "a^((p+1)/2) b^((p+1)/2)", "2", "p = 1 mod 2", 100),
    (EQUAL, "a^p b^p", "2", "p ≡ 1", "unreadable"),
    (EQUAL, "a^p b^p", "xyz", "L is regular", 50),
    (EQUAL, "a^p b^p", "2", "L is not regular", "unreadable"),
    (EQUAL, "a^k b^k", "k=0", "", "unreadable"),
    (PRIMES, "a^p", "p+1", "p is a prime number", 100),
    (PRIMES, "a^p", "uv^{|w|+1}w", "prime(p)", "unreadable"),
    # Membership is asked about very many pieces.
    ({"star": EQUAL}, "(ab)^p", "2", "", 0),
])
def test_argument(kleene, language, word, pump, assume, expected):
    answer = f"word: {word}\npump: {pump}\nassume: {assume}"
    assert outcome(kleene.judge(answer, type="pumping", language=language)) == expected


@pytest.mark.parametrize("answer, expected", [
    ("word: a^p b^p, pump: 2", 100),
    ("Not regular.\n" + ARGUMENT, 100),
    ("**word:** a^p b^p\n**pump**: 2", 100),
    ("z = a^n b^n\nk: 0", 100),
    ("w = a^p b^p, i = 1, i = 2", 100),
    ("word: a^k b^k\nk: 2", "unreadable"),
    ("word: a^p b^p", "unreadable"),
    ("word: a^p b^p\nx = a^r, y = a^s, z = a^(p-r-s) b^p, i = 2", 100),
    ("w = a^p b^p\nx = a^r\ny = a^s\nz = a^(p-r-s) b^p\npump: 1", 50),
    ("word: a^p b^p\ny = a^k, k = 1", "unreadable"),
])
def test_layout(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="pumping", language=EQUAL)) == expected


@pytest.mark.parametrize("word, pump, reading", [
    ("0^p+11^p", "k=0", "word 0^(p+1) 1^p; pump 0"),
    ("0^p-11^p", "xy^2z, xyyyz, xz, 2 (pump up)", "word 0^(p-1) 1^p; pump 2, 3, 0, 2"),
    (r"0^\lceil p/2 \rceil 11(01)^2p", "p!/|v| + 1, |xz|", "word 0^(ceil(p/2)) 11 (01)^(2p); pump p!/|y|+1, |w|-|y|"),
    ("0^p+110^p", "0", None),
    ("0^p+1^p", "0", None),
    ("0^11^p", "0", None),
])
def test_reading(kleene, word, pump, reading):
    result = kleene.judge(f"word: {word}\npump: {pump}", "01", type="pumping", language={"form": "0^n 1^n"})
    assert result.get("read_as") == reading
    assert reading or "brackets" in result["messages"][0]


def test_a_sheet_keeps_the_remainder_sign(kleene):
    spec = "id: hw\nalphabet: ab\nproblems:\n  - {id: p1, type: pumping, language: {form: a^n b^n}}\n"
    sheet = "p1:\n  word: a^(p/2) b^(p/2)\n  pump: 2\n  assume: p % 2 == 0\n"
    assert kleene.check(spec, {"sheet.txt": sheet})["problems"][0]["verdict"] == "correct"


@pytest.mark.parametrize("answer, expected", [
    ("not regular\n" + ARGUMENT, 100),
    ("not regular\nword: a^p b^p\npump: 1", 62.5),
    ("not regular", 25),
    ("regular\na*b*", 0),
    ("not regular, by the pumping lemma\n" + ARGUMENT, 100),
    ("not regular\nLet p be the pumping length.\n" + ARGUMENT + "\nSo L is not regular.", 100),
    ("not regular\nSuppose that p is even.\nword: a^(p/2) b^(p/2)\npump: 2", "review"),
    ("not regular\nIt would have to count.", "review"),
    ("regular\nnot regular\n" + ARGUMENT, "unreadable"),
])
def test_evidence_against(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="regular", language=EQUAL, regular=False)) == expected


@pytest.mark.parametrize("language, answer, expected", [
    ("a*", "regular a*", 100),
    ("a", "regular: a", 100),
    ("a*b*", "regular a*b*", 100),
    ("a*b*", "Yes, it is a regular language.\na*b*", 100),
    ("a*b*", "regular\nHere is a regex for it.\na*b*", 100),
    ("a*b*", "regular", 25),
    ("a*b*", "not regular\n" + ARGUMENT, 0),
])
def test_evidence_for(kleene, language, answer, expected):
    assert outcome(kleene.judge(answer, type="regular", language=language, regular=True)) == expected


@pytest.mark.parametrize("answer, expected", [
    ("regular", 100),
    ("regular, not irregular", 100),
    ("It isn’t regular.", 0),
    ("regular / not regular", "unreadable"),
    ("regular or not", "unreadable"),
    ("yes no", "unreadable"),
    ("not not regular", "unreadable"),
    ("No, it is regular", "unreadable"),
    ("regular, but then again not", "review"),
])
def test_side(kleene, answer, expected):
    assert outcome(kleene.judge(answer, type="regular", language="a*", regular=True, evidence=False)) == expected


def test_an_exponent_bounds_its_variable(kleene):
    result = kleene.judge("111+011+001+000", alphabet="01", type="regex", language={"form": "0^n 1^(3-n)"})
    assert outcome(result) == 100
