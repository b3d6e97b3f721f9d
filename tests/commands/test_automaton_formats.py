"""Every way to write an automaton is read as it was meant, or refused."""
import json

import pytest

ENDS_IN_A = "(a|b)*a"
TRIPLES = [("q0", "a", "q1"), ("q0", "b", "q0"), ("q1", "a", "q1"), ("q1", "b", "q0")]
HEAD = "start: q0\naccept: q1\n"
ROWS = "->q0 q1 q0\n*q1 q1 q0"
NODES = r"\node[state,initial] (q0) {$q_0$}; \node[state,accepting] (q1) {$q_1$};"
EDGES = (r"\path (q0) edge node {a} (q1) edge[loop above] node {b} ()"
         r" (q1) edge[loop above] node {a} () edge node {b} (q0);")


def moves(form="{0} {1} {2}", separator="\n"):
    return separator.join(form.format(*triple) for triple in TRIPLES)


def picture(body, options=""):
    return f"\\begin{{tikzpicture}}{options}\n{body}\n\\end{{tikzpicture}}"


def jflap(triples=TRIPLES, wrapper="<automaton>{}</automaton>"):
    states = '<state id="0" name="q0"><initial/></state><state id="1" name="q1"><final/></state>'
    arrows = "".join(f"<transition><from>{source[1]}</from><to>{target[1]}</to><read>{label}</read></transition>"
                     for source, label, target in triples)
    return f'<?xml version="1.0"?><structure><type>fa</type>{wrapper.format(states + arrows)}</structure>'


def jflap_8():
    def state(tag, name):
        return f"<{tag}><name>{name}</name><id>{name[1]}</id></{tag}>"

    arrows = "".join(f"<fsa_trans><input>{label}</input>{state('from', source)}{state('to', target)}</fsa_trans>"
                     for source, label, target in TRIPLES)
    parts = {"state_set": state("state", "q0") + state("state", "q1"), "start_state": state("state", "q0"),
             "final_states": state("state", "q1"), "transition_set": arrows}
    body = "".join(f'<structure type="{kind}">{content}</structure>' for kind, content in parts.items())
    return f'<?xml version="1.0"?><structure type="editor_panel"><structure type="transition_graph">' \
           f'<structure type="fsa">{body}</structure></structure></structure>'


def assert_right(kleene, answer, language=ENDS_IN_A, **problem):
    result = kleene.judge(answer, **{"type": "dfa", "language": language, "max_states": 2} | problem)
    assert result["verdict"] == "correct", result


@pytest.mark.parametrize("form", [
    "{0} {1} {2}", "{0},{1},{2}", "{0} {1} -> {2}", "({0}, {1}, {2})", "({0}, {1}) -> {2}", "{0} --{1}--> {2}",
    "{0} -> {2}: {1}", "{0} -> {2} on {1}", "δ({0}, {1}) = {2}", "δ({0},{1}) = {{{2}}}", "• δ({0},{1}) = {2}",
    "{0} -({1})-> {2}", "{0} -[{1}]-> {2}", "δ({0},{1}) = ({2})", 'δ({0},{1}) = "{2}"', "δ({0},{1}) = **{2}**",
    '"{0}" {1} "{2}"', "{0} | {1} | {2}", "{0} |{1}| {2}", "{0} | {1} -> {2}", "{0} -> {2} | {1}", "(({0},{1}),{2})",
    r"{0} \stackrel{{{1}}}{{\to}} {2}", r"${0} \overset{{{1}}}\rightarrow {2}$", "•\t{0} {1} {2}", "1. {0} {1} {2}",
])
def test_a_move(kleene, form):
    assert_right(kleene, HEAD + moves(form))


@pytest.mark.parametrize("body", [
    "δ = {" + moves("({0},{1},{2})", ",") + "}",
    "δ = {\n" + moves("({0}, {1}, {2})", ",\n") + "\n}",
    "transitions: " + moves(),
    "transitions: " + moves(separator=", "),
    "δ: " + moves("δ({0},{1})={2}"),
    "Transitions\n" + moves(),
    moves(separator="; "),
    moves("δ({0},{1})={2}", "  "),
    moves("δ({0},{1})={2}", ", "),
    "δ(q0,a)=δ(q1,a)=q1\nδ(q0,b) = δ(q1,b) = q0",
    "Q a b\nq0 q1 q0\nq1 q1 q0",
    "| Current state | Input | Next state |\n|---|---|---|\n" + moves("| {0} | {1} | {2} |"),
    "q0: a -> q1, b -> q0\nq1: a -> q1, b -> q0",
    "δ = {" + moves("(({0},{1}),{2})", ", ") + "}",
])
def test_moves_under_headings(kleene, body):
    assert_right(kleene, HEAD + body)


@pytest.mark.parametrize("head", [
    "Start state: q0\nFinal states: {q1}", "start = q0, accept = q1", "Start: q0, Final: q1", "start: q0 accept: q1",
    "Q = {q0,q1}, Σ = {a,b}, start = q0, F = {q1}", "Σ = {a,b}, F = {q1}\nstart: q0", "**start:** q0\n**accept:** q1",
    'start: "q0"\naccept: ["q1"]', "start: q0\naccept: (q1)", "start: q0\naccept: *q1", "start: q0\naccept: **q1**",
    "start: ->q0\naccept: q1", "start: q0 (initial)\naccept: q1", "M = (Q, Σ, δ, q0, F)\nF = {q1}",
    "M = ({q0,q1}, {a,b}, δ, q0, {q1})", "M = (Q, Σ, δ, s, F)\ns = q0\nF = q1", "q0 = q0\nF: {q1}\nQ: {q0, q1}",
    "DFA\nstart: q0\naccept:\n  q1", "start: q0\naccept:\n  - q1", "states: 2\n" + HEAD, "states: q0, ..., q1\n" + HEAD,
    "Let M = (Q, Σ, δ, q0, F) where\nF = {q1}", "M = ({q0,q1}, {a,b}, δ, q0, {q1}), where δ is given by",
    "M = (Q, Σ, q0, A, δ)\nA = {q1}", "M = <K, Σ, δ, q0, F>\nK = {q0,q1}\nF = {q1}", "S = {q0}\nF = {q1}",
    "1. Q = {q0,q1},\n2. δ: Q × Σ → Q\n3. q0 is the start state, and\n4. F = {q1}.", "start q0\naccept q1",
    "start: q0 | accept: q1",
    "The start state is q0.\nq1 is an accepting state.",
])
def test_headings(kleene, head):
    assert_right(kleene, head + "\n" + moves())


@pytest.mark.parametrize("start, accept", [
    ("->q0", "*q1"), ("> q0", "@q1"), ("q0 (start)", "q1 (accept)"), ("q0(start)", "q1(F)"), ("->q0:", "*q1:"),
    ("-q0", "+q1"), ("q0-", "q1+"), ("➡q0", "q1*"), ("►q0", "*q1"), ("'->q0", "*q1"), (r"\to q_0", "{}^*q_1"),
    (r"\to q_0", "{*}q_1"), ("→**q0**", "*q1"), ("→ **q0**", "* **q1**"), ("**→q0**", "***q1**"),
    ("→ q0", "q1F"), ("→ q0", "q1 F"),
])
@pytest.mark.parametrize("row", ["{} {} {}", "{}\t{}\t{}", "{},{},{}", "| {} | {} | {} |"])
def test_marks_in_a_table(kleene, row, start, accept):
    lines = [("", "a", "b"), (start, "q1", "q0"), (accept, "q1", "q0")]
    assert_right(kleene, "\n".join(row.format(*line) for line in lines))


@pytest.mark.parametrize("answer", [
    "State|Input a|Input b\n" + ROWS.replace(" ", "|"),
    "State|δ(q,a)|δ(q,b)\n" + ROWS.replace(" ", "|"),
    "State|Input\n|a|b\n" + ROWS.replace(" ", "|"),
    "Transition table\n a b\n" + ROWS,
    "State\tInput a\tInput b\n" + ROWS.replace(" ", "\t"),
    "start: q0\naccept:\n  q1\n a b\nq0 q1 q0\nq1 q1 q0",
    "start: q0\naccept: q0, q1\n|δ|a|b|\n|q0|q0,q1|q0|\n|q0,q1|q0,q1|q0|",
    "δ || a | b\n->q0 || q1 | q0\n*q1 || q1 | q0",
    "state|a|b|accept\n->q0|q1|q0|no\nq1|q1|q0|yes",
    "|state|a|b|\n|-|-|-|\n|->not a|seen a|not a|\n|*seen a|seen a|not a|",
    "|δ|a|b|\n|->q0|q0,q1|q0|\n|*q0,q1|q0,q1|q0|",
    " a b\n->q0 {q0,q1} {q0}\n*{q0,q1} {q0,q1} {q0}",
    " a b\n->X Y X\n*Y Y X",
    " a b\n→ 0 1 0\n1F 1 0",
    " a b\n->0F 1T 0F\n*1T 1T 0F",
    "start: q\naccept: qF\n a b\nq qF q\nqF qF q",
    "start: b\naccept: a\nQ a b\nb a b\na a b",
    HEAD + "Q a b\nq0 {q1} {q0}\nq1 {q1} {q0}",
    HEAD + "Q/Σ | a | b\nq0 | q1 | q0\nq1 | q1 | q0",
])
def test_a_table(kleene, answer):
    assert_right(kleene, answer)


@pytest.mark.parametrize("answer", [
    " a b\n" + ROWS, ",a,b\n" + ROWS.replace(" ", ","), HEAD + moves(), HEAD + moves("δ({0},{1}) = {2}"),
    HEAD + moves("{0} -{1}-> {2}"), HEAD + moves("{0} -> {2}: {1}"), HEAD + moves("({0},{1},{2})"),
])
def test_product_states(kleene, answer):
    assert_right(kleene, answer.replace("q0", "(p,r)").replace("q1", "(q, r)"))


@pytest.mark.parametrize("first, second", [("start", "accept"), ("-1", "1"), ("seen-b", "seen-a"), ("[p]", "[p,q]")])
@pytest.mark.parametrize("form", ["{0}: {1} -> {2}", "{0} -{1}-> {2}", "{0} -> {2}: {1}"])
def test_states_with_awkward_names(kleene, form, first, second):
    assert_right(kleene, ("s = q0\nF = {q1}\n" + moves(form)).replace("q0", first).replace("q1", second))


@pytest.mark.parametrize("answer, alphabet, language", [
    (HEAD + "q0: a,b -> q1, c -> q0\nq1: c -> q1, a, b -> q0", "abc", "c*(a|b)(c|(a|b)c*(a|b))*"),
    (" a,b\n->q0 q1\n*q1 -", "ab", "a|b"),
    (HEAD + "q0 -0-> q1\nq0 ---> q0\nq1 --0,---> q1", "0-", "-*0(0|-)*"),
    (HEAD + "q0 0,= q1\nδ(q1, =) = q1", "0=", "(0|=)=*"),
    ("s = p\nF = {q}\np = q", "0=", "="),
    (HEAD + "q0 -> q1: 0,.", "0.", "0|."),
    ("state ( )\n->q0 q1 -\n*q1 - q0", "()", "'('(')''(')*"),
    ("  [  ]\n->q0 q1 -\n*q1 - q0", "[]", "'['(']''[')*"),
])
def test_lists_and_signs_as_labels(kleene, answer, alphabet, language):
    assert_right(kleene, answer, language, alphabet=alphabet)


@pytest.mark.parametrize("targets", ["q0, q1", "{q0, q1}", "(q0, q1)", "q0|q1", "{q0} ∪ {q1}"])
def test_several_targets(kleene, targets):
    assert_right(kleene, f"{HEAD}δ(q0,a)={targets}\nδ(q0,b)=q0", type="nfa")


@pytest.mark.parametrize("cell", ["-", "∅", "{}", "X", "/", "N/A", "null", "phi", "empty", "NONE", ".", "undefined"])
def test_no_move(kleene, cell):
    assert_right(kleene, f" a b\n->q0 {{q0,q1}} q0\n*q1 {cell} {cell}", type="nfa")
    assert_right(kleene, f"{HEAD}δ(q0,a) = q1\nδ(q0,b) = {cell}", "a")


@pytest.mark.parametrize("head", ["Q = {q0,q1}\nstart: q0\nF = Q", "start: q0\naccept: Q", "M = (Q, Σ, δ, q0, Q)"])
def test_all_states_may_accept(kleene, head):
    assert_right(kleene, head + "\nq0 a q1", "ε|a")


@pytest.mark.parametrize("label, language", [
    ("[01]", "0|1"), ("[^0]", "1|2"), ("[^0,1]", "2"), ("0-1", "0|1"), ("0/2", "0|2"), ("[0-12]", "0|1|2"),
])
def test_a_class_is_a_move_for_each_symbol(kleene, label, language):
    for answer in (f"{HEAD}δ(q0,{label}) = q1", jflap([("q0", label, "q1")])):
        assert_right(kleene, answer, language, alphabet="012")


def test_a_bare_range_is_unclear_if_its_dash_is_a_symbol(kleene):
    result = kleene.judge(HEAD + "q0 0-2 q1", alphabet="012-", language="0|1|2")
    assert result["verdict"] == "unreadable" and "[0-2]" in result["messages"][0]


def test_columns_place_the_cells_of_a_short_row(kleene):
    assert_right(kleene, "      a         b\n->q0  {q0, q1}\n *q1            q1", "aa*b*", type="nfa")


def test_an_nfa_may_have_a_row_for_the_empty_set(kleene):
    assert_right(kleene, " a b\n->q0 {q0,q1} q0\n*q1 ∅ ∅\n∅ ∅ ∅", type="nfa", max_states=3)


@pytest.mark.parametrize("answer, language", [
    ("start: q0\naccept: q0", "ε"), (HEAD + "q0 a q1", "a"), ("start: q0\naccept: qf\nq0 a,b q0", "∅"),
    ("start: q0\naccept: X\nq0 a X", "a"), ("start: q0\naccept: q0, q1\nq0 a q0", "a*"),
    ("start: s\naccept: q0\nq0 a q0", "∅"), ("start: G\naccept: F\nG: a -> F\nF: b -> F", "ab*"),
    ("start: P\naccept: Q\nP a Q", "a"), ("start: A final: B\nA a B", "a"), (" a\n->start q1\n*q1 -", "a"),
])
def test_states_without_moves_are_graded(kleene, answer, language):
    assert_right(kleene, answer, language)


@pytest.mark.parametrize("answer, mention", [
    *((f"start: q0\naccept: {value}\n" + moves(), mention) for value, mention in [
        ("q1 (even)", "(even)"), ("q1 only", "only"), ("all", "all"), ("1", '"1"'), ("ql", "ql"), ("q0-q1", "q0-q1"),
        ("q0, ..., q1", "..."), ("Q - {q0}", '"Q"')]),
    (HEAD + "q0 ^a q1", "[^a]"),
    (HEAD + "q0 [ab]* q1", "choice or a word"),
    (HEAD + "q0 a | q1", "nothing on one side"),
    (HEAD + "The machine loops in q0\n" + moves(), "not a move"),
    ("start: q0\nq0 a q1\nq1F a q1", "q1F"),
    (" a b\n->q0 q1F q0\nq1F q1F q0", "is a mark"),
    (" a b\n->q0 q0q1 q0\n*q1 - -", "run together"),
    ("      a     b\n->q0  q1    q0\n*q1      q1", "1 cell"),
    (HEAD + "My own table\n a b\nq0 q1 q0\nq1 q1 q0", "Line 3"),
    (HEAD + " a b\nq0 q1 q0\nq1 q1 q0 q0", "3 cells"),
    ("Σ = {a,b} q0 a q1\n" + HEAD + moves(), "no symbol"),
    (HEAD + moves("δ({{q0,q1}},{1}) = {2}"), "{q0,q1}"),
    (" a b\n->q0 q1 q0\n(q1) q1 q0", "(q1)"),
    (" a b\n->q0 q1 q0\n*q1 q1 0", "slip"),
    ("|δ|a|b|\n|->q0|q1|no move|\n|*q1|q1|q0|", "no move"),
    ("q0 = first\nF = {q1}\n" + moves(), "first"),
    (HEAD + moves() + "\nq0 q1 ε", "label"),
    (" a b\n☞q0 q1 q0\n*q1 q1 q0", "☞q0"),
    (" a b\n*→q0* q1 q0\n*q1 q1 q0", "*→q0*"),
    (" a b\n->q0 q1 q0\n**q1** q1 q0", "bold"),
    ("state|a|b|accept\n->q0|q1|q0|no\nq1|q1|q0|maybe", "yes or no"),
    (picture(NODES.replace("accepting", "final") + EDGES), "not defined"),
    (picture(NODES + r"\path (q0) edge node {a};"), "no target"),
])
def test_an_unclear_automaton_is_refused(kleene, answer, mention):
    result = kleene.judge(answer, type="dfa", language=ENDS_IN_A)
    assert result["verdict"] == "unreadable", result
    assert mention in result["messages"][0]
    assert result["messages"][0].startswith("Line ")


@pytest.mark.parametrize("old, new, options", [
    ("", "", "[->]"),
    ("accepting", "final", "[final/.style={double}]"),
    ("state,accepting", "accept", "[accept/.style={state,accepting}]"),
    ("accepting", "one", "[one/.style={two,one}, two/.style=accepting]"),
    ("accepting", "double distance=2pt", ""),
    ("accepting", "accepting=true", ""),
    ("accepting", "accepting,initial text", ""),
    ("initial", "initial=left,double=none", ""),
    ("node {b} ()", "node {b} (q1)", ""),
    ("node {b} ()", "node {b}; \\path", ""),
    ("edge node {b} (q0)", "(q0) edge[latex-] node {b} (q1)", ""),
    ("edge node {b} (q0)", "(q0) edge[stealth-] node {b} (q1)", ""),
    ("edge node {b} (q0)", "(q0) edge[{Stealth[length=2mm]}-] node {b} (q1)", ""),
    ("edge node {a} (q1)", "edge[edge label=$a$] (q1)", ""),
    ("edge node {b} (q0)", ".. controls +(1,1) and (0.5,2) .. node {b} (q0)", ""),
    ("node {b} (q0)", r"node {\shortstack{$b$\\$b$}} (q0)", ""),
    ("accepting] (q1)", "accepting,name=q1]", ""),
    (",initial] (q0) {$q_0$};", r"] (q0) {}; \draw[<-] (q0) -- node {start} ++(-1,0);", ""),
    ("", "", "[initial where=left, every state/.style={initial where=left}, every node/.style={circle}]"),
])
def test_tikz(kleene, old, new, options):
    assert_right(kleene, picture((NODES + EDGES).replace(old, new), options))


@pytest.mark.parametrize("options", ["accepting", "every node/.style={accepting}", "state/.append style=accepting"])
def test_a_tikz_scope_marks_its_own_states(kleene, options):
    scope = rf"\begin{{scope}}[{options}] \node[state] (q1) {{}}; \end{{scope}}"
    assert_right(kleene, picture(scope + r"\node[state,initial] (q0) {};" + EDGES))


def test_a_picture_of_bare_shapes_goes_to_a_person(kleene):
    result = kleene.judge(picture(r"\draw [black] (20,-20) circle (3);"), type="dfa", language=ENDS_IN_A)
    assert result["verdict"] == "review", result


def test_a_tikz_edge_with_two_heads_is_two_moves(kleene):
    assert_right(kleene, picture(NODES + r"\draw (q0) edge[<->] node {a} (q1);"), "a(aa)*")


@pytest.mark.parametrize("answer", [
    picture(NODES + r"\draw (q0) edge node {{\tt a},{\tt b}} (q1);"), jflap([("q0", "(a,b)", "q1")]),
    jflap([("q0", "[a,b]", "q1")]),
])
def test_brackets_around_symbols_make_no_regex(kleene, answer):
    assert_right(kleene, answer, "a|b")


@pytest.mark.parametrize("answer", [
    jflap(wrapper="{}"), jflap(), jflap_8(),
    json.dumps({"states": [{"id": 0, "isFinal": False}, {"id": 1, "isFinal": True}], "initialState": 0,
                "transitions": [{"from": int(source[1]), "to": int(target[1]), "read": label}
                                for source, label, target in TRIPLES], "config": {"type": "FSA"}}),
], ids=["JFLAP 4", "JFLAP 7", "JFLAP 8", "Automatarium"])
def test_a_drawing_programs_file(kleene, answer):
    assert_right(kleene, answer)


@pytest.mark.parametrize("symbol, label", [("→", "→"), ("→", "'→'"), ("=", "="), ("=", "'='")])
def test_an_arrow_may_be_a_symbol(kleene, symbol, label):
    assert_right(kleene, f"{HEAD}q0 {label} q1", {"words": [symbol]}, alphabet="a" + symbol)
