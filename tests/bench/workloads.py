"""Seeded workloads, in regexes that both kleene and libfa read."""
import itertools
import random
from pathlib import Path

Pair = tuple[str, str]

ANY = "(a|b)"
TARGETS = [
    f"{ANY}*aab{ANY}*", f"{ANY}*abb", f"({ANY}{ANY})*", "b*(ab*ab*)*", "(b|ab)*(a|())",
    f"a{ANY}*a|b{ANY}*b|a|b", f"{ANY}*a{ANY}{ANY}", "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*", "b*ab*ab*ab*",
    f"()|a|b|{ANY}*(aa|ba|bb)", "(b|())(ab)*(a|())", f"{ANY}*ab{ANY}*ba{ANY}*|{ANY}*aba{ANY}*",
    "a*(b|baaa*)*(ba|())", f"({ANY}{ANY}{ANY})*{ANY}", "(b*ab*ab*a)*b*", f"(b{ANY})*(b|())",
    "(aa)*b(bb)*", f"{ANY}*(aaa|bbb){ANY}*", "(a|ba|bba)*(()|b|bb)", f"ab{ANY}*ba|aba",
]
RIGHT_REWRITES = [(ANY, "(b|a)"), (f"{ANY}*", "(a*b*)*"), (f"{ANY}*", "a*(ba*)*"), ("b*", "(()|bb*)"),
                  ("a*", "a*a*"), ("b", "(b|b)"), ("a", "(a)")]
SLIPS = [("a", "b"), ("b", "a"), ("*", ""), ("a", "a*"), ("b", "b*"), ("a", "aa"), ("b", "(b|())"),
         ("a", "(a|b)"), ("b", "(b|bb)"), ("|", "")]


def rewrite(rng: random.Random, text: str, rules: list[Pair]) -> str:
    old, new = rng.choice(rules)
    places = [at for at in range(len(text)) if text.startswith(old, at)]
    if not places:
        return text
    at = rng.choice(places)
    return (text[:at] + new + text[at + len(old):]).replace("**", "*")


def student_answer(rng: random.Random, target: str) -> str:
    """The target in other words, with up to two slips."""
    for rules in [RIGHT_REWRITES] * rng.randrange(1, 6) + [SLIPS] * rng.choice([0, 0, 1, 1, 2]):
        target = rewrite(rng, target, rules)
    return target


def class_pairs(students: int) -> list[Pair]:
    rng = random.Random(1)
    return [(target, student_answer(rng, target)) for _ in range(students) for target in TARGETS]


def eliminate(moves: dict[tuple[int, int], str], order: list[int], start: int, accept: int) -> str:
    labels = dict(moves)
    for state in order:
        loop = f"({labels.pop((state, state))})*" if (state, state) in labels else ""
        entries = [(old, labels.pop((old, new))) for old, new in list(labels) if new == state]
        exits = [(new, labels.pop((old, new))) for old, new in list(labels) if old == state]
        for (old, before), (new, after) in itertools.product(entries, exits):
            path = before + loop + after
            labels[old, new] = f"({labels[old, new] or '()'}|{path or '()'})" if (old, new) in labels else path
    return labels.get((start, accept), "")


def elimination_pairs(count: int = 10, states: int = 20, sizes: range = range(6000, 20000)) -> list[Pair]:
    """Random DFAs, each turned into a regex in two orders."""
    rng = random.Random(2)
    start, accept = states, states + 1
    pairs: list[Pair] = []
    while len(pairs) < count:
        moves = {(start, 0): ""} | {(state, accept): "" for state in range(states) if rng.random() < 0.4}
        for state, symbol in itertools.product(range(states), "ab"):
            to = rng.randrange(states)
            moves[state, to] = ANY if (state, to) in moves else symbol
        left, right = (eliminate(moves, rng.sample(range(states), states), start, accept) for _ in "AB")
        if len(left) in sizes and len(right) in sizes:
            pairs.append((left, right))
    return pairs


def blow_up_pairs() -> list[Pair]:
    """The 31st symbol from the end is a, said rightly and wrongly; the 19th is a or b."""
    target = f"{ANY}*a{ANY * 30}"
    return [(target, f"(a*b*)*a{ANY * 30}"),
            (target, f"(a*b*)*a{ANY * 29}a"),
            (f"{ANY}*a{ANY * 18}|{ANY}*b{ANY * 18}", f"{ANY}*{ANY * 19}")]


def write_pairs(path: Path, pairs: list[Pair]) -> None:
    path.write_text("".join(f"{left}\t{right}\n" for left, right in pairs))


def write_spec(path: Path) -> None:
    problems = [f'  - {{id: p{at + 1}, type: regex, solution: "{text}"}}\n' for at, text in enumerate(TARGETS)]
    path.write_text("id: bench\nalphabet: ab\nproblems:\n" + "".join(problems))


def write_sheets(folder: Path, students: int) -> None:
    """The answers of class_pairs(), a sheet for each student."""
    folder.mkdir()
    rng = random.Random(1)
    for student in range(students):
        lines = [f"p{at + 1}: {student_answer(rng, target)}\n" for at, target in enumerate(TARGETS)]
        (folder / f"s{student:06}.txt").write_text("".join(lines))
