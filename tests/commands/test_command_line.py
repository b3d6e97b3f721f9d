import json
import os
import pty
import re
import subprocess

import pytest

from user import HALF, PROGRAM, RIGHT, ROOT, SPEC

COMMANDS = ("init lint check grade show groups override extend export report publish serve gradescope autograde "
            "equiv convert simplify words run").split()


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_with_an_example(kleene, command):
    assert re.search(rf"Examples?:\n +kleene {command}", kleene(command, "--help").stdout)
    assert "--bogus" in kleene(command, "--bogus", status=2).stderr


def test_overview_page_and_completion_name_every_command(kleene):
    for arguments in (["--help"], ["help", "--man"], ["help", "--bash"]):
        text = kleene(*arguments).stdout
        assert [command for command in COMMANDS if command not in text] == []
    assert re.fullmatch(r"kleene \d+\.\d+\.\d+\n", kleene("--version").stdout)
    assert "grade" in kleene("garde", status=2).stderr


def test_bash_completes_commands_and_flags(kleene):
    script = kleene("help", "--bash").stdout
    for words, expected in (("kleene exp", "export"), ("kleene grade --ro", "--roster")):
        ask = f'COMP_WORDS=({words}); COMP_CWORD={words.count(" ")}; _kleene; echo "${{COMPREPLY[@]}}"'
        assert subprocess.check_output(["bash", "-c", f"{script}\n{ask}"], text=True).strip() == expected


def test_check_exits_by_verdict(kleene):
    kleene.write("spec.yaml", SPEC)
    kleene("check", "spec.yaml", kleene.write("right.txt", RIGHT))
    assert "p2  blank" in kleene("check", "spec.yaml", kleene.write("half.txt", HALF), status=1).stdout
    assert "missing.txt" in kleene("check", "spec.yaml", "missing.txt", status=2).stderr


def test_the_starter_assignment_is_sound(kleene):
    kleene("init", "hw")
    spec, = kleene.folder.glob("hw/*.yaml")
    kleene("lint", spec)
    kleene("grade", spec, "hw/submissions")
    assert len(kleene.totals()) == 1
    before = spec.read_text()
    spec.write_text(before + "# mine\n")
    kleene("init", "hw", status=2)
    assert spec.read_text() == before + "# mine\n"


@pytest.mark.parametrize("name", ["hw1", "hw2", "hw3", "hw4"])
def test_example_assignments_pass_lint_and_their_best_student_gets_full_marks(kleene, name):
    kleene("lint", ROOT / f"assignments/{name}.yaml")
    kleene("check", ROOT / f"assignments/{name}.yaml", ROOT / f"submissions/{name}/ada.txt")
    kleene("check", ROOT / f"assignments/{name}.yaml", ROOT / f"submissions/{name}/bo.txt", status=1)


def test_a_batch_has_a_line_for_each_pair(kleene):
    kleene.write("pairs.tsv", "a*\t(aa)*(a|())\r\na*\tb*\r\na*\ta(\r\nno tab\r\na*\taa*\r\na*\ta*|a\r\n")
    lines = kleene("equiv", "--batch", "pairs.tsv", status=2).stdout.splitlines()
    assert [line.split("\t")[0] for line in lines] == ["equal", "different", "error", "error", "different", "equal"]
    assert (lines[1], lines[4]) == ("different\ta\tb", "different\tε\t-")


def test_each_line_of_a_batch_has_its_own_alphabet(kleene):
    pairs = ["a|b\tb|a", "a*\tΣ*", "a*\t(a|b)*", "a*\t(a|c)*", "c*\tc*|e", "Σ*\t(c|a)*", "a*\ta*|c"]
    alone = [kleene("equiv", "--batch", kleene.write("one.tsv", pair), status=(0, 1)).stdout for pair in pairs]
    assert kleene("equiv", "--batch", kleene.write("all.tsv", "\n".join(pairs)), status=1).stdout == "".join(alone)
    assert alone[1:4] == ["equal\n", "different\t-\tb\n", "different\t-\tc\n"]


def test_words_come_in_the_alphabets_order(kleene):
    listed = kleene("words", "Σ*", "--alphabet", "ba", "--max-length", "2", "--json").stdout
    assert json.loads(listed) == ["", "b", "a", "bb", "ba", "ab", "aa"]


@pytest.mark.parametrize("form", ["nfa", "dfa", "minimal", "regex", "grammar", "jff", "tikz"])
def test_what_convert_writes_is_read_back(kleene, form):
    kleene.write("out.txt", kleene("convert", "(ab+b)*(a+ε)", "--to", form).stdout)
    kleene("equiv", "out.txt", "(b+ab)* + (b+ab)*a")
    kleene("equiv", "out.txt", "(b+ab)*", status=1)


def on_a_terminal(kleene, arguments, **variables):
    ours, theirs = pty.openpty()
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {"TERM": "xterm"}
    subprocess.run([PROGRAM, *arguments], cwd=kleene.folder, stdout=theirs, env=environment | variables)
    shown = os.read(ours, 65536).decode()
    os.close(ours)
    os.close(theirs)
    return shown


def test_colour_is_for_terminals_and_an_answer_cannot_send_escapes(kleene):
    arguments = ["check", kleene.write("spec.yaml", SPEC), "--problem", "p1", "--answer", "a\033[2J"]
    assert "\033[" in on_a_terminal(kleene, arguments)
    assert "\033" not in on_a_terminal(kleene, arguments, NO_COLOR="1")
    assert "\033" not in kleene(*arguments, status=1).stdout


def test_run_reads_powers_and_nothing_else(kleene):
    assert "accepted" in kleene("run", "a*b", "a^3b").stdout
    assert "starts with ac." in kleene("run", "a*", "ac²", status=1).stdout
    assert "Write one word" in kleene("run", "a*", "a^n", status=2).stderr


def test_run_shows_the_middle_of_a_label(kleene):
    machine = kleene.write("machine.txt", "start: s\naccept: f\ns ab f\nf b s\nf ε s\nf a f")
    assert kleene("run", machine, "abab").stdout.splitlines()[1:4] == [
        "  a → (inside a label)", "  b → {s,f}", "  a → {s,f}, or inside a label"]
