"""Each hostile input runs under a cap on memory and processor time, beside a classmate who must still be graded."""
import io
import json
import resource
import zipfile

import pytest

from user import RIGHT, SPEC, zipped

pytestmark = pytest.mark.plain
MEBIBYTE = 1 << 20


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (1024 * MEBIBYTE,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def entity_bomb():
    entities = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(10))
    return (f'<?xml version="1.0"?><!DOCTYPE structure [<!ENTITY e0 "a">{entities}]>'
            "<structure><type>re</type><expression>&e10;</expression></structure>")


def grade_beside_ada(kleene, files):
    done = kleene.grade(kleene.write_all("class", files | {"ada.txt": RIGHT}), preexec_fn=cap)
    assert kleene.totals()["ada"] == "10"
    students = json.loads(kleene("export", "--format", "json").stdout)["assignments"][0]["students"]
    return {student["id"]: student["problems"][0] for student in students}, done.stderr


ANSWERS = {
    "deep nesting": ("(" * 100_000 + "a" + ")" * 100_000, "unreadable", "1,000 levels"),
    "huge powers": ("((a^1000)^1000)^1000", "unreadable", "1,000,000 symbols"),
    "too long": ("a" * (MEBIBYTE + 1), "unreadable", "1 MiB"),
    "many stars": ("a" + "*" * 500_000, "incorrect", ""),
    "optional power": ("(a?)^{20000}", "incorrect", ""),
    "long union": ("+".join(f"{number:b}".replace("0", "a").replace("1", "b")[-8:] for number in range(100_000)),
                   "incorrect", ""),
    "subset blow-up": ("(a+b)*a + (a+b)*a(a+b)^{40}a", "correct", ""),
    "coprime cycles": ("+".join(f"(a^{size})*" for size in (97, 101, 103, 107, 109)), "incorrect", ""),
    "many states": ("start: 0\naccept: 1\n" + "".join(f"{state} a {state + 1}\n" for state in range(60_000)),
                    "incorrect", ""),
    "xml entities": (entity_bomb(), "unreadable", "entit"),
    "deep xml": ("<?xml version='1.0'?><structure>" + "<a>" * 100_000, "unreadable", "1,000 levels"),
}


@pytest.mark.parametrize("name", ANSWERS)
def test_a_costly_answer_gets_a_verdict_or_a_named_limit(kleene, name):
    answer, verdict, cause = ANSWERS[name]
    results, _ = grade_beside_ada(kleene, {"eve/p1.txt": answer})
    assert results["eve"]["verdict"] == verdict
    assert cause in " ".join(results["eve"]["messages"])


def zeros(names, mebibytes):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=6) as writer:
        for name in names:
            with writer.open(name, "w") as entry:
                for _ in range(mebibytes):
                    entry.write(bytes(MEBIBYTE))
    return archive.getvalue()


@pytest.mark.parametrize("make", [
    lambda: {"eve.zip": zeros(["p1.txt"], 300)},
    lambda: {"eve.zip": zipped({f"{copy}.zip": inner for inner in [zeros(["p1.txt"], 60)] for copy in range(200)})},
    lambda: {"eve.zip": zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"p1.txt": "a"})})})})},
    lambda: {"eve.docx": zeros(["word/document.xml"], 300)},
], ids=["one huge entry", "many large entries", "too deep", "docx"])
def test_an_archive_bomb_names_its_limit(kleene, make):
    results, warnings = grade_beside_ada(kleene, make())
    assert results["eve"]["verdict"] in ("review", "unreadable")
    assert "limit" in warnings + " ".join(results["eve"]["messages"])


def test_a_bomb_in_the_download_itself_costs_classmates_nothing(kleene):
    download = io.BytesIO(zeros([f"eve/{copy}.txt" for copy in range(100)], 3))
    with zipfile.ZipFile(download, "a") as writer:
        writer.writestr("zed.txt", RIGHT)
    assert "200 times" in kleene.grade(kleene.write("class.zip", download.getvalue()), preexec_fn=cap).stderr
    assert kleene.totals()["zed"] == "10"
    assert (kleene.folder / "gradebook.db").stat().st_size < 20 * MEBIBYTE


@pytest.mark.parametrize("tail", [
    "x0: &x0 [a, a]\n" + "".join(f"x{level + 1}: &x{level + 1} [{f'*x{level}, ' * 9}a]\n" for level in range(12)),
    "x: " + "[" * 5000 + "]" * 5000,
], ids=["aliases", "nesting"])
def test_a_spec_that_expands_too_far_is_refused(kleene, tail):
    assert "limit" in kleene("lint", kleene.write("spec.yaml", SPEC + tail), status=2, preexec_fn=cap).stderr


def test_an_alphabet_has_at_most_256_symbols(kleene):
    spec = SPEC.replace("alphabet: ab", "alphabet: ab" + "".join(map(chr, range(0x4E00, 0x4E00 + 255))))
    assert "256" in kleene("lint", kleene.write("spec.yaml", spec), status=2).stderr


def test_a_target_that_blows_up_is_still_decided(kleene):
    problem = {"type": "regex", "solution": "(a+b)*a(a+b)^30"}
    assert kleene.judge("(a*b*)*a(b+a)^30", **problem)["verdict"] == "correct"
    assert len(kleene.judge("(a*b*)*a(b+a)^29 a", **problem)["wrongly_rejected"]) == 31
