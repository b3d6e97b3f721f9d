"""The three routes for students: a handout, the server, and Gradescope."""
import json
import random
import shutil
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from served import serving
from user import RIGHT, ROOT, SPEC, zipped

SECRETS = ("abba", "ends_with", "count(", "solution", "secret_state")
SECRET_SPEC = """\
id: hw
alphabet: ab
problems:
  - {id: p1, type: regex, language: {ends_with: abba}, solution: (a+b)*abba}
  - {id: p2, type: any, language: {where: count(a) % 2 == 0}, self_check: verdict,
     solution: "start: secret_state\\naccept: secret_state\\nsecret_state b secret_state\\nsecret_state a q\\n\\
q a secret_state\\nq b q"}
  - {id: p3, type: law, claim: (P+Q)* = P*+Q*}
"""


def random_regex(rng, size):
    if size == 1:
        return rng.choice(["a", "b", "a", "b", "ε", "(a+b)"])
    split = rng.randrange(1, size)
    return rng.choice(["({}+{})", "{}{}", "({}{})*", "({})*{}"]).format(
        random_regex(rng, split), random_regex(rng, size - split))


def test_a_handout_gives_the_specs_verdicts(kleene):
    rng = random.Random(7)
    targets = [random_regex(rng, rng.randrange(1, 4)) for _ in range(150)]
    answers = [rng.choice([f"{target}+{target}", f"({target})ε", random_regex(rng, rng.randrange(1, 4)),
                           f"{target}+a^40b"]) for target in targets]
    problems = [{"id": f"p{at}", "type": "regex", "solution": target} for at, target in enumerate(targets)]
    kleene.write("spec.yaml", json.dumps({"id": "hw", "alphabet": "ab", "problems": problems}, ensure_ascii=False))
    kleene("publish", "spec.yaml", "-o", "hw.handout")
    kleene.write("answers.txt", "".join(f"p{at}: {answer}\n" for at, answer in enumerate(answers)))
    with_key, without = ([problem["verdict"] for problem in json.loads(
        kleene("check", source, "answers.txt", "--json", status=1).stdout)["problems"]]
        for source in ("spec.yaml", "hw.handout"))
    assert with_key == without
    assert set(with_key) == {"correct", "incorrect"}


def test_a_handout_holds_no_key_and_keeps_to_self_check(kleene):
    kleene("publish", kleene.write("spec.yaml", SECRET_SPEC), "-o", "hw.handout")
    text = (kleene.folder / "hw.handout").read_text()
    # The sample words of the table may of course end in abba.
    assert [secret for secret in ("*abba", '"abba"', *SECRETS[1:]) if secret in text] == []
    kleene.write("answers.txt", "p1: (a+b)*bba\np2: b*\np3: true\n")
    results = json.loads(kleene("check", "hw.handout", "answers.txt", "--json", status=1).stdout)
    full, verdict, form = results["problems"]
    assert full["wrongly_accepted"] == "bba"
    assert (verdict["verdict"], verdict.get("wrongly_rejected")) == ("incorrect", None)
    assert form["verdict"] == "readable"


def test_a_handout_from_a_newer_kleene_is_refused(kleene):
    kleene("publish", kleene.write("spec.yaml", SPEC), "-o", "hw.handout")
    handout = json.loads((kleene.folder / "hw.handout").read_text())
    kleene.write("hw.handout", json.dumps(handout | {"handout": 2}))
    assert "newer" in kleene("check", "hw.handout", kleene.write("answers.txt", RIGHT), status=2).stderr


def test_no_server_reply_holds_the_key(kleene):
    with serving(kleene, SECRET_SPEC) as server:
        replies = [server.ask("GET", path)[2] for path in ("/", "/app.js", "/api/assignments", "/spec.yaml")]
        replies += [json.dumps(server.check(problem, answer)) for problem in ("p2", "p3")
                    for answer in ("b*", "(", "true", "start: q\naccept: q\nq a q")]
        assert [secret for secret in SECRETS if secret in "".join(replies)] == []
        assert "(a" not in json.dumps(server.check("p1", "b"))
        assert server.check("p3", "true")["verdict"] == server.check("p3", "false PQ")["verdict"] == "readable"
        assert server.check("p2", "b*").get("trace") is None


def test_the_server_bounds_and_refuses_bad_requests(kleene):
    with serving(kleene, SPEC) as server:
        assert server.url.startswith("http://127.0.0.1:")
        assert "default-src 'none'" in server.ask("GET", "/")[1]["Content-Security-Policy"]
        assert server.ask("GET", "/../spec.yaml")[0] == 404
        assert server.ask("DELETE", "/api/check")[0] == 405
        assert server.ask("POST", "/api/check", "{")[0] == 400
        assert server.ask("POST", "/api/check", headers={"Content-Length": str(1 << 30)})[0] == 413
        assert server.check("p1", "(a+b)*a", word="ba")["trace"]["accepted"] is True
    assert [path.name for path in kleene.folder.iterdir()] == ["spec.yaml"]


@pytest.mark.threads
def test_200_clients_are_served_beside_the_costliest_answer(kleene):
    # Deciding this takes more than the whole work budget.
    costliest = "Σ*aΣ^{200}Σ*a | Σ^{0,400}a | Σ*bΣ^{300}a"
    costliest += "".join(f" | (Σ^{size})*Σ^{size - 1}a" for size in (97, 101, 103, 107, 109))
    with serving(kleene, SPEC) as server, ThreadPoolExecutor(201) as clients:
        costly = clients.submit(server.check, "p1", costliest)
        verdicts = clients.map(lambda number: server.check("p1", "(a+b)*" + "ab"[number % 2])["verdict"], range(200))
        assert list(verdicts) == ["correct", "incorrect"] * 100
        assert costly.result()["verdict"] == "review"


@pytest.mark.plain
def test_the_autograder_builds_and_always_writes_results(kleene):
    kleene("gradescope", kleene.write("spec.yaml", SPEC), "-o", "autograder.zip")
    root = kleene.folder / "autograder"
    with zipfile.ZipFile(kleene.folder / "autograder.zip") as archive:
        archive.extractall(root / "source")
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
    subprocess.run(["bash", root / "source/setup.sh"], check=True, capture_output=True)
    shutil.copy(root / "source/run_autograder", root)
    uploads = [({"answers.txt": RIGHT}, [5, 5]), ({"hw.zip": zipped({"p2.txt": "b(a+b)*"})}, [0, 5]),
               ({"photo.png": (ROOT / "docs/self-check.png").read_bytes()}, [0, 0]), ({}, [0, 0]),
               ({"answers.txt": b"p1: \xff\xfe<b>\x00"}, [0, 0])]
    for files, scores in uploads:
        shutil.rmtree(root / "submission", ignore_errors=True)
        (root / "submission").mkdir()
        kleene.write_all("autograder/submission", files)
        subprocess.run(["bash", "./run_autograder"], cwd=root, check=True)
        tests = json.loads((root / "results/results.json").read_text())["tests"]
        assert [test["score"] for test in tests] == scores
        assert all(test["output"] and test["max_score"] == 5 for test in tests)


def test_publish_keeps_a_sheet_that_has_answers(kleene):
    for _ in range(2):
        kleene("publish", kleene.write("spec.yaml", SPEC), "-o", "hw.handout")
    kleene.write("hw-answers.txt", "p1: (a+b)*a\n")
    assert "--sheet" in kleene("publish", "spec.yaml", "-o", "hw.handout", status=2).stderr
    assert (kleene.folder / "hw-answers.txt").read_text() == "p1: (a+b)*a\n"
