import pytest

from user import RIGHT, SPEC

HEAD = "id: hw\nalphabet: ab\nproblems:\n"


@pytest.mark.parametrize("problems, line, cause", [
    ("  - id: p1\n    type: regex\n    langauge: a*\n", 6, "language"),
    ("  - id: p1\n    type: regexp\n    language: a*\n", 5, "regex"),
    ("  - id: p1\n    type: regex\n    language: a*c\n", 6, "'c'"),
    ("  - id: p1\n    type: regex\n    language: *a\n", 6, "quot"),
    ("  - {id: p1, type: regex, language: a}\n  - {id: P1, type: regex, language: b}\n", 5, "P1"),
    ("  - {id: p1, type: regex, language: a, points: -1}\n", 4, "points"),
    ("  - {id: p1, type: regex, language: {where: len >}}\n", 4, ""),
    ("  - {id: p1, type: regex, language: {file: gone.jff}}\n", 4, "gone.jff"),
    ("  - {id: p1, type: regex, language: {family: ww}}\n", 4, "solution"),
])
def test_a_bad_spec_is_placed_and_nothing_is_written(kleene, problems, line, cause):
    errors = kleene.grade(kleene.write_all("class", {"ada.txt": RIGHT}), spec=HEAD + problems, status=2).stderr
    assert f"spec.yaml:{line}" in errors and cause in errors
    assert not (kleene.folder / "gradebook.db").exists()


def test_a_wrong_key_stops_grading_unless_forced(kleene):
    spec = HEAD + "  - {id: p1, type: regex, language: {not: {ends_with: ab}}, solution: (a+b)*(aa+ba+bb)}\n"
    linted = kleene("lint", kleene.write("spec.yaml", spec), status=1)
    assert "ε" in linted.stdout + linted.stderr
    kleene.grade(kleene.write_all("class", {"ada.txt": "p1: a"}), spec=spec, status=(1, 2))
    assert not (kleene.folder / "gradebook.db").exists()
    kleene.grade("class", "--force", spec=spec)
    assert list(kleene.totals()) == ["ada"]


@pytest.mark.parametrize("keys, status, finding", [
    ("type: dfa, language: {contains: aab}, max_states: 3", 1, "max_states"),
    ("type: regex, language: {starts_with: a, not: {contains: a}}", 0, "empty"),
    ("type: regex, language: {where: len >= 0}", 0, "every word"),
    ("type: regex, language: {form: a^i b^j, where: n >= 1}", 0, "speaks only of n"),
    ("type: regex, language: a, alphabet: '{a,b}'", 0, "is a symbol, so it has 5"),
    ("type: regex, language: a, alphabet: 'a,b'", 0, "is a symbol, so it has 3"),
    ("type: regex, language: '[ab]*'", 0, "read as (ab)*"),
    ("type: regex, language: {contains: a.*b}", 0, "read as aΣ*b"),
    ("type: regex, solution: a+b+", 0, "read as a ∪ b⁺"),
    ("type: regex, language: {regex: (a+b)^+ a, form: b^j a^i, where: i + k <= 2}", 0, "0 warnings"),
])
def test_lint_finds_what_an_instructor_cannot_have_meant(kleene, keys, status, finding):
    done = kleene("lint", kleene.write("spec.yaml", HEAD + f"  - {{id: p1, {keys}}}\n"), status=status)
    assert finding in done.stdout + done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_spec_may_be_saved_by_any_editor(kleene, encoding):
    spec = SPEC.replace("Homework", "Übung").replace("\n", "\r\n").encode(encoding)
    assert kleene.check(spec, {"answers.txt": RIGHT})["score"] == 10


def test_a_spec_may_be_pasted_from_a_web_page(kleene):
    spec = "```yaml\n" + SPEC.replace(" ", "\u00a0") + "```\n"
    assert kleene.check(spec, {"answers.txt": RIGHT})["score"] == 10


@pytest.mark.parametrize("language, regex", [
    ({"where": "count(aa) == 1 and len <= 3"}, "aa + aab + baa"),
    ({"form": "a^n b^m", "where": "(n + m) % 2 == 0"}, "(aa)*(ab + ε)(bb)*"),
    ({"difference": ["a*", {"words": ["", "aa"]}]}, "a + aaaa*"),
    ({"reverse": {"concat": ["a", {"star": "ab"}]}}, "(ba)*a"),
    ({"image": {"of": "(01)*", "map": {"0": "aa", "1": ""}}}, "(aa)*"),
    ({"preimage": {"of": "(aab)*", "map": {"a": "aa", "b": "b"}}}, "(ab)*"),
])
def test_languages_mean_what_the_manual_says(kleene, language, regex):
    assert kleene.judge(regex, language=language)["verdict"] == "correct"
