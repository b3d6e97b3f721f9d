"""Usage: bench.py KLEENE LIBFA_BATCH. Times the two side by side, and checks that their verdicts agree."""
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import workloads

RUNS = 9
CLASS_SIZE = 1000
LARGE_CLASS_SIZES = (10_000, 100_000)
HOPELESS_SECONDS = 10


class Timing(NamedTuple):
    seconds: float
    verdicts: list[str]


def time_batch(command: list[str]) -> Timing:
    """The median of RUNS, on one core."""
    seconds = []
    cores = os.sched_getaffinity(0)
    # The child inherits this. A preexec_fn would make Python fork itself inside the measured time.
    os.sched_setaffinity(0, [min(cores)])
    try:
        for _ in range(RUNS):
            start = time.perf_counter()
            done = subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=HOPELESS_SECONDS)
            seconds.append(time.perf_counter() - start)
    finally:
        os.sched_setaffinity(0, cores)
    return Timing(statistics.median(seconds), [line.split("\t")[0] for line in done.stdout.splitlines()])


def time_libfa(peer: str, pairs: Path) -> tuple[Timing, str]:
    timings = []
    for mode in ("direct", "minimize"):
        try:
            timings.append((time_batch([peer, mode, str(pairs)]), mode))
        except subprocess.TimeoutExpired:
            continue
    return min(timings)


def race(name: str, kleene: str, peer: str, pairs: Path) -> float:
    ours = time_batch([kleene, "equiv", "--batch", str(pairs)])
    theirs, mode = time_libfa(peer, pairs)
    if ours.verdicts != theirs.verdicts:
        sys.exit(f"{name}: kleene and libfa disagree")
    print(f"{name}: {len(ours.verdicts)} pairs, {len(set(pairs.read_text().splitlines()))} distinct, "
          f"{ours.verdicts.count('equal')} equal, {pairs.stat().st_size // 1000} kB\n"
          f"  kleene {ours.seconds:.3f} s, libfa {theirs.seconds:.3f} s ({mode}): "
          f"{theirs.seconds / ours.seconds:.1f} times as fast")
    return theirs.seconds


def time_grading(kleene: str, folder: Path, students: int, runs: int) -> tuple[float, int]:
    """Median seconds and peak megabytes, from files to a new gradebook, on all cores."""
    spec, sheets = workloads.write_class(folder, students)
    seconds, peak = [], 0
    for run in range(runs):
        command = [kleene, "grade", str(spec), str(sheets), "--db", str(folder / f"{students}-{run}.db")]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit(f"grading {students} students failed")
        seconds.append(time.perf_counter() - start)
        peak = max(peak, usage.ru_maxrss * 1024 // 10**6)
    return statistics.median(seconds), peak


def main(kleene: str, peer: str, folder: Path) -> None:
    pairs = folder / "pairs.tsv"
    class_seconds = race("class", kleene, peer, workloads.write_pairs(pairs, workloads.class_pairs(CLASS_SIZE)))

    blow_up = time_batch([kleene, "equiv", "--batch", str(workloads.write_pairs(pairs, workloads.blow_up_pairs()))])
    if blow_up.verdicts != ["equal", "different", "equal"]:
        sys.exit(f"blow-up: wrong verdicts {blow_up.verdicts}")
    print(f"blow-up: {blow_up.seconds:.3f} s, {blow_up.seconds / class_seconds:.3f} of libfa's class time")

    seconds, peak = time_grading(kleene, folder, CLASS_SIZE, RUNS)
    print(f"grade {CLASS_SIZE} students on {os.cpu_count()} cores: {seconds:.3f} s, {peak} MB, "
          f"{seconds / class_seconds:.2f} of libfa's class time")
    for students in LARGE_CLASS_SIZES:
        seconds, peak = time_grading(kleene, folder, students, 1)
        print(f"grade {students} students: {seconds:.1f} s, {peak} MB, {1000 * seconds / students:.3f} ms a student")

    # Last, as making it swells this process, and a child's peak memory starts from its parent's.
    race("elimination", kleene, peer, workloads.write_pairs(pairs, workloads.elimination_pairs()))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(sys.argv[1], sys.argv[2], Path(scratch))
