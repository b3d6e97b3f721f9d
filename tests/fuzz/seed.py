"""Usage: seed.py KLEENE FOLDER. Fills a folder of first inputs for each fuzz target, from the examples."""
import re
import subprocess
import sys
from pathlib import Path

DOCUMENTS = [
    r"{\rtf1\ansi{\fonttbl{\f0 Menlo;}}p1: a{\super *}\u949?\par p2:\tab a\cell b\row\'e9}",
    "<html><body><p>p1: a<sup>*</sup>&epsilon;<br></p><table><tr><td>p2:</td><td>a</td></tr></table></body></html>",
]
REGEXES = [r"R = $\left(\mathbf{a}\cup b\right)^{\ast}\varepsilon$", "^[^a]{2,5}(?:a|)$", "`(0+1)<sup>2</sup>`'+'Σ³."]
TABLES = [
    'Student,ID,SIS User ID,SIS Login ID,Section\n Points Possible,,,,\n"Eg, Ada",1,007,ada,A\n',
    'Timestamp;Email;p1\n"2031/03/04 9:07:55 PM GMT-5";a@example.org;a*\nTuesday, 4 March 2031, 9:07 PM;b;3/4/31\n',
]
DOWNLOADS = [
    "egada_LATE_4021_881_a-1.txt\np1: a\fteam_3_4022_text.html\n<p>p1: a</p>",
    "Ada Eg_7_assignsubmission_file/a.txt\np1: a",
    "HW 1_ada_attempt_2031-03-04-21-07-55.txt\nName: Ada Eg (ada)\nSubmission Field:\np1: a\nComments:\nHi\nFiles:\n",
    "501-9034 - Ada Eg - Mar 4, 2031 907 PM - a.txt\np1: a",
    "submission_1/a.txt\np1: a\fsubmission_metadata.yml\nsubmission_1:\n  :created_at: 2031-03-04 21:07:55.1 Z\n"
    "  :submitters:\n  - :name: Ada Eg\n    :email: ada@example.org\n    :sid: '007'\n",
    "responses.csv\nTimestamp,Email,Question 1,Response 1,p2\n3/4/31 21:07,ada@example.org,Ends in a,a,b\n",
    "hw1/secA/ada/p1.txt\na\fhw1/secA/bo_p2.jff\nb\fhw1/Cy Eg (9).txt\np1: a",
]
AUTOMATARIUM = ('{"states": [{"id": 0, "isFinal": true}], "initialState": 0, '
                '"transitions": [{"from": 0, "to": 0, "read": "ab"}]}')


def answers_by_problem() -> list[list[str]]:
    """In the order of harness_problem()."""
    listed: list[list[str]] = []
    for spec in sorted(Path("assignments").glob("*.yaml")):
        found: dict[str, list[str]] = {name: [] for name in re.findall(r"- id: (\S+)", spec.read_text())}
        for sheet in Path("submissions", spec.stem).glob("*.txt"):
            parts = re.split(rf"^({'|'.join(found)}):", sheet.read_text(errors="replace"), flags=re.M)
            for name, answer in zip(parts[1::2], parts[2::2]):
                found[name].append(answer)
        listed += found.values()
    return listed


def main(kleene: str, folder: Path) -> None:
    answers = [(number, answer) for number, texts in enumerate(answers_by_problem()) for answer in texts]
    converted = [subprocess.check_output([kleene, "convert", "(a+b)*ab", "--to", form], text=True)
                 for form in ("jff", "tikz", "grammar")]
    subprocess.run([kleene, "publish", "assignments/hw1.yaml", "-o", folder / "handout"], check=True)
    manual = "".join(page.read_text() for page in Path("docs").glob("*.md"))
    seeds = {
        "regex": REGEXES + [answer for _, answer in answers if answer.count("\n") < 3],
        "description": converted + [AUTOMATARIUM] + [answer for _, answer in answers],
        "sheet": DOCUMENTS + [sheet.read_text(errors="replace") for sheet in Path("submissions").glob("*/*.txt")],
        "judge": [chr(number) + answer for number, answer in answers],
        "spec": [path.read_text() for path in [folder / "handout", *Path("assignments").glob("*.yaml")]]
        + re.findall(r"```yaml\n(.*?)```", manual, re.S),
        "download": DOWNLOADS,
        "roster": TABLES + [Path("submissions/roster.csv").read_text()],
    }
    for target, texts in seeds.items():
        (folder / target).mkdir(exist_ok=True)
        for number, text in enumerate(sorted(set(texts))):
            (folder / target / f"seed-{number}").write_text(text)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
