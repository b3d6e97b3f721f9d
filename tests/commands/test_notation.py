"""The ways in which regexes and grammars are typed."""
import pytest

ENDS_IN_A = "(a|b)*a"


def said(result):
    return " ".join(result["messages"])


@pytest.mark.parametrize("answer", [
    "(a+b)*a,", "(a+b)*a;", "(a+b)*a.", r"\left.(a+b)^*a\right.", "(a+b){}^*a", "“(a+b)*a”", r"\(a+b\)\*a",
    r"\verb|(a+b)*a|", r"\verb!(a|b)*a!", r"\textcolor{red}{(a+b)^*a}", r"(a+b)^*a \hfill \par \bigskip",
    r"\item \footnotesize $(a+b)^*a$", r"\{a{,}b\}^*a", "{a{,}b}*a", r"(a+b)^*a \\[2pt]", r"R &= (a+b)^*a",
    r"{\tt (a+b)*a}", r"{\tt a+b}^*a", r"\item[b] (a+b)*a",
    "(a+b)*a // ends in a", "(a+b)*a % ends in a", "% first try\n(a+b)*a", "(a+b)*a # done", "# b*\n(a+b)*a",
    "**Answer:** (a+b)*a", "**Answer**: (a+b)*a", "**R = (a+b)*a**", "R' = (a+b)*a", "= (a+b)*a", "L((a+b)*a)",
    r"(**a**+**b**)\***a**", "(a+b)<SUP>*</SUP>a", "(a+b)*\ufe0fa", "〖(a+b)〗^* a",
    "(a+\nb)*a", "a +\n\n(a+b)*a", "a\n| (a|b)*a",
    "(a+b)*a\n\n***", "(a+b)*a\n* * *", "+++\n(a+b)*a", "(a+b)*a\n\\*\\*\\*", "(**a**+b)\\*a\n**********",
    "~~b~~ (a+b)*a", "~~$b$~~ $(a+b)^*a$", "$(a+b)^*~a$", r"(a \cup b)^*\ a", r"\{a,\ b\}*a",
    "\\begin{alignat*}{1}R = {}& a \\nonumber\\\\\n&\\quad {}+(a+b)^*a \\tag{1}\\end{alignat*}",
    r"(a \cup b)^*a \cup {}",
    r"\textbf{Solution.} $(a+b)^*a$ \hfill $\square$", "Ans. (a+b)*a ∎", "R.E. = (a+b)*a", r"\alpha = (a+b)*a",
    "R_1 := (a+b)*a", "- (a+b)*a", "* (a+b)*aa*", "> (a+b)*a", r"\underbrace{(a+b)^*}_{\text{any}}a", r"(a+b)*a\in",
])
def test_regex_spellings(kleene, answer):
    result = kleene.judge(answer, language=ENDS_IN_A)
    assert result["verdict"] == "correct", result


@pytest.mark.parametrize("answer, language, verdict", [
    ("0+1", "0|1", "correct"),
    ("0+1", "00*1", "correct"),
    ("0+1|1", "00*1|1", "correct"),
    ("0 + 1", "00*1", "incorrect"),
    ("0*+1*", "0*1*", "incorrect"),
    ("[01]+1{2}", "(0|1)(0|1)*11", "correct"),
    ("(0+1)*1(0+1){2}", "(0|1)*1(0|1)(0|1)", "correct"),
    ("(0|)1", "01|1", "correct"),
    ("0+{}^*", "0|ε", "correct"),
])
def test_auto_notation(kleene, answer, language, verdict):
    assert kleene.judge(answer, alphabet="01", language=language)["verdict"] == verdict


@pytest.mark.parametrize("answer, alphabet, language, verdict", [
    ("[01]+.[01]+", "01.", "(0|1)^+'.'(0|1)^+", "correct"), ("0.", "01.", "0Σ", "incorrect"),
    (r".*\.", "01.", "Σ*'.'", "correct"), ("R = LR*", "LR", "LR*", "correct"),
    ("G = ({A, B}, {(, )}, P, A)\nB -> )\nA -> (B", "()", "'('')'", "correct"),
])
def test_a_sign_that_is_a_symbol(kleene, answer, alphabet, language, verdict):
    assert kleene.judge(answer, alphabet=alphabet, language=language)["verdict"] == verdict


def test_a_wrong_regex_with_counts_is_shown_with_its_unions(kleene):
    assert kleene.judge("(0+1){2}", alphabet="01", language="0")["read_as"] == "(0 ∪ 1)²"


@pytest.mark.parametrize("answer, mention", [
    ("a*b + ?", "lost on saving"), ("a*b+?", "lost on saving"), ("(? + a)b", "lost on saving"),
    ("a ? b", "lost on saving"), ("(a+b)*a ∪", "both sides"), ("a|ab|abb|...", "and so on"),
    ("(a+b)*a\n\n(a+b)*a", "second regex"), ("(a+b)*a\n(a+b)*a", "second regex"), ("ab\n\nba", "second regex"),
    ("# a*", "only a comment"), (r"(Σ\{a})*", "difference"), (r"Σ* \ {ε}", "difference"), (r"Σ*\ε", "difference"),
    (r"(a+b)* \ ab", "difference"), (r"\Sigma^*\(ab)", "difference"), ("~(a*)", "complement"),
    (r"~(a \cup b)", "complement"), ("a + □", "not in the alphabet"), ("* a\n* b", "nothing before"),
])
def test_doubtful_regexes_are_refused(kleene, answer, mention):
    result = kleene.judge(answer, language=ENDS_IN_A)
    assert result["verdict"] == "unreadable" and mention in said(result)


@pytest.mark.parametrize("label", [r"Σ\{a}", "~a"])
def test_a_label_has_no_difference_or_complement(kleene, label):
    assert kleene.judge(f"start: p\naccept: q\np {label} q", language="b")["verdict"] == "unreadable"


def test_an_exclamation_mark_before_an_operand_gets_a_note(kleene):
    assert "read as ε" in said(kleene.judge("!(a*)", language="a*"))


def test_a_line_of_symbols_is_no_rule(kleene):
    result = kleene.judge("+\n+++", alphabet="a+", type="words", all=True, language={"words": ["+", "+++"]})
    assert result["verdict"] == "correct", result


def test_whole_lines_are_concatenated_with_a_note(kleene):
    result = kleene.judge("ab\nba", language="abba")
    assert result["verdict"] == "correct" and "read as one regex" in said(result)


@pytest.mark.parametrize("answer, language", [("# a*", "#a*"), ("#", "#"), ("# a, then any\na#", "a#")])
def test_hash_as_a_symbol(kleene, answer, language):
    assert kleene.judge(answer, alphabet="a#", language=language)["verdict"] == "correct"


@pytest.mark.parametrize("answer", [
    "start: S\nS -> aS|bS|a", "Start symbol: S\nA -> a\nS -> aS|bS|A", "G = ({S},{a,b},P,S)\nS -> aS|bS|a",
    "G = ({A, S}, {a, b}, S, P)\nP:\nA -> a\nS -> aS|bS|A", "1. S -> aS\n2. S -> bS\n3) S -> a",
    "- S -> aS\n* S -> bS\n• S -> a", "S -> aS\n  -> bS\n  -> a", "S -> aS + bS + a",
    r"S \to {\tt a}S \mid {\tt b}S \mid {\tt a}", "S &\\to aS \\mid bS \\\\\nS &\\to a",
    "\\(S \\to aS\\)\n\\(S \\to bS | a\\)", "\\(S\\) -> aS | bS | a",
    "S -> aS | bS | aS_{a}\nS_a -> ε", "S -> aS | bS | aS'_1\nS_1' -> ε", "S -> aS | bS | aS1\nS₁ -> ε",
    "Start -> a Start | b Start | a", "S -> aS | bS | a<Sb>\n<Sb> -> ε", "q0 -> a q0 | b q0 | a",
    "Answer: S -> aS | bS | a", "**Solution:**\nS := aS | bS | a",
    "P = {S -> aS, S -> bS, S -> a}", "P = {\n S -> aS | bS,\n S -> a\n}", "G = ({A,S},{a,b},{A -> a, S -> aS|bS|A},S)",
    r"S \to aS \qquad S \to bS \mid a", "S à aS | bS | a",
    "G = ({T, A}, {a, b}, P, T)\nA -> a\nT -> aT | bT | A", "G = ({S, P}, {a, b}, S, P)\nP -> a\nS -> aS | bS | P",
    "V = {S, A}, T = {a, b}, start = A\nS -> a\nA -> aA | bA | S", "<s> ::= a<s> | b<s> | a<t>\n<t> ::= <empty>",
])
def test_grammar_spellings(kleene, answer):
    result = kleene.judge(answer, type="grammar", language=ENDS_IN_A)
    assert result["verdict"] == "correct", result


def test_a_start_other_than_s_is_pointed_out(kleene):
    result = kleene.judge("B -> b\nS -> aS | B", language="a*b")
    assert "The start is B" in said(result) and "S is never reached" in said(result)


@pytest.mark.parametrize("answer, language", [
    ("S -> S1 | S₁0\nS₁ -> ε", "01*"), ("S -> 0S | 1S1\nS1 -> ε", "0*1"),
    ("S_0 -> S_1 0\nS_1 -> S_11 | ε", "1*0"),
])
def test_subscripts_beside_digit_symbols(kleene, answer, language):
    assert kleene.judge(answer, alphabet="01", language=language)["verdict"] == "correct"


def jflap_grammar(*rules):
    productions = "".join(f"<production><left>{left}</left><right>{right}</right></production>"
                          for left, right in rules)
    return f'<?xml version="1.0"?><structure><type>grammar</type>{productions}</structure>'


@pytest.mark.parametrize("answer, rule", [
    ("A -> aAb | ε\nAb -> bA", "Ab → bA"), ("S -> a\na -> b", "a → b"), ("S -> aS\naS -> b", "aS → b"),
    ("S -> aSB\nSB -> b", "SB → b"), (jflap_grammar(("S", "aSB"), ("SB", "b")), "SB → b"),
    (jflap_grammar(("aS", "b")), "aS → b"),
])
def test_a_left_side_is_one_variable(kleene, answer, rule):
    result = kleene.judge(answer, language="(ab)*")
    assert result["verdict"] == "unreadable" and f"{rule} is not regular in form" in said(result)


ROWS = "& a & b \\\\ \\hline\n$\\to q_0$ & $q_1$ & $q_0$ \\\\[2pt]\n$*q_1$ & $q_1$ & $q_0$\n"


@pytest.mark.parametrize("answer", [
    "start: \\(q_0\\)\naccept: \\(q_1\\)\nq0 a q1\nq0 b q0\nq1 a q1\nq1 b q0",
    "start: q_e\naccept: q'_1\nq_{e} a q_1'\nq_e b q_{e}\nq'_1 a q'_{1}\nq_1' b q_e",
    "start: p\naccept: q\np \\xrightarrow{a} q\np \\xrightarrow{b} p\nq \\xrightarrow{a} q\nq \\xrightarrow{b} p",
    "\\begin{table}[h]\n\\centering\n\\begin{tabular}[t]{|p{1cm}|c|c|}\n" + ROWS + "\\end{tabular}\n\\end{table}",
    "\\begin{tikzpicture}\\node[state,initial] (p) {p}; \\node[state,accepting] (q) {q};\n"
    "\\path (p) edge[loop above] node {\\(a\\),\\(b\\)} (p) (p) edge node {\\(a\\)} (q);\\end{tikzpicture}",
])
def test_latex_in_automata(kleene, answer):
    result = kleene.judge(answer, language=ENDS_IN_A)
    assert result["verdict"] == "correct", result
