"""Usage: bench.py KLEENE LIBFA_BATCH. Times the two side by side, and checks that their verdicts agree."""
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import workloads

ROUNDS = 15
CLASS_SIZE = 1000
LARGE_CLASS_SIZES = (10_000, 100_000)
LIBFA_MODES = ("direct", "minimize")


@dataclass
class Trial:
    """A command, with its best time so far."""
    command: list[str | Path]
    on_all_cores: bool = False
    seconds: float = float("inf")
    megabytes: int = 0
    output: str = ""

    def run(self) -> None:
        cores = os.sched_getaffinity(0)
        # The child inherits this. A preexec_fn would make Python fork itself inside the measured time.
        os.sched_setaffinity(0, cores if self.on_all_cores else [min(cores)])
        Path("gradebook.db").unlink(missing_ok=True)
        with tempfile.TemporaryFile("w+") as output:
            start = time.perf_counter()
            with subprocess.Popen(self.command, stdout=output) as process:
                _, status, usage = os.wait4(process.pid, 0)
            self.seconds = min(self.seconds, time.perf_counter() - start)
            output.seek(0)
            self.output = output.read()
        os.sched_setaffinity(0, cores)
        self.megabytes = max(self.megabytes, usage.ru_maxrss * 1024 // 10**6)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            sys.exit(f"{self.command} failed")

    def verdicts(self) -> list[str]:
        return [line.split("\t")[0] for line in self.output.splitlines()]


class Race:
    def __init__(self, kleene: Path, peer: Path, pairs: Path) -> None:
        self.pairs = pairs
        self.ours = Trial([kleene, "equiv", "--batch", pairs])
        self.theirs = [Trial([peer, mode, pairs]) for mode in LIBFA_MODES]

    def report(self) -> float:
        """Returns libfa's time in its better mode."""
        best = min(self.theirs, key=lambda trial: trial.seconds)
        verdicts = self.ours.verdicts()
        if verdicts != best.verdicts():
            sys.exit(f"{self.pairs.stem}: kleene and libfa disagree")
        print(f"{self.pairs.stem}: {len(verdicts)} pairs, {len(set(self.pairs.read_text().splitlines()))} distinct, "
              f"{verdicts.count('equal')} equal, {self.pairs.stat().st_size // 1000} kB\n"
              f"  kleene {self.ours.seconds:.3f} s, libfa {best.seconds:.3f} s ({best.command[1]}): "
              f"{best.seconds / self.ours.seconds:.1f} times as fast")
        return best.seconds


def write_workloads() -> None:
    workloads.write_pairs(Path("class.tsv"), workloads.class_pairs(CLASS_SIZE))
    workloads.write_pairs(Path("elimination.tsv"), workloads.elimination_pairs())
    workloads.write_pairs(Path("blow-up.tsv"), workloads.blow_up_pairs())
    workloads.write_spec(Path("spec.yaml"))
    for students in (CLASS_SIZE, *LARGE_CLASS_SIZES):
        workloads.write_sheets(Path(str(students)), students)


def main(kleene: Path, peer: Path) -> None:
    # In another process, since a child's peak memory starts from its parent's.
    with ProcessPoolExecutor(1) as pool:
        pool.submit(write_workloads).result()
    os.sync()
    races = [Race(kleene, peer, Path(name)) for name in ("class.tsv", "elimination.tsv")]
    start = Trial([kleene, "--version"])
    blow_up = Trial([kleene, "equiv", "--batch", "blow-up.tsv"])
    gradings = {students: Trial([kleene, "grade", "spec.yaml", str(students)], on_all_cores=True)
                for students in (CLASS_SIZE, *LARGE_CLASS_SIZES)}
    trials = [start, blow_up, gradings[CLASS_SIZE]] + [one for race in races for one in (race.ours, *race.theirs)]
    # They take turns, so that a slow spell of the machine falls on all alike.
    for _ in range(ROUNDS):
        for trial in trials:
            trial.run()

    print(f"kleene --version: {start.seconds:.3f} s")
    class_seconds, _ = [race.report() for race in races]
    if blow_up.verdicts() != ["equal", "different", "equal"]:
        sys.exit(f"blow-up: wrong verdicts {blow_up.verdicts()}")
    print(f"blow-up: {blow_up.seconds:.3f} s, {blow_up.seconds / class_seconds:.3f} of libfa's class time")
    for students, trial in gradings.items():
        if students != CLASS_SIZE:
            trial.run()
        print(f"grade {students} students on {os.cpu_count()} cores: {trial.seconds:.2f} s, {trial.megabytes} MB, "
              f"{1000 * trial.seconds / students:.2f} ms a student")
    print(f"grade {CLASS_SIZE} students: {gradings[CLASS_SIZE].seconds / class_seconds:.2f} of libfa's class time")


if __name__ == "__main__":
    programs = [Path(name).resolve() for name in sys.argv[1:]]
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        main(*programs)
