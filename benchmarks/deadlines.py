"""Whether stalsat keeps to --timeout on every file of a folder."""
from __future__ import annotations

import re
import tempfile
from pathlib import Path
from typing import NamedTuple

import plot
from bench import Bench, figure, table
from measure import Run

GRACE_SECONDS = 0.5
# A run that takes this much longer than its limit is killed.
PATIENCE_SECONDS = 60
LATEST_SHOWN = 10


class Timing(NamedTuple):
    name: str
    run: Run
    total: float
    reading: float

    @property
    def rest(self) -> float:
        return max(self.total - self.reading, 1e-4)


def reading_time(bench: Bench, name: str, file: Path) -> float:
    """That of the script up to its first check."""
    with tempfile.NamedTemporaryFile(suffix=".smt2") as start:
        start.write(re.split(rb"\(\s*check-sat", file.read_bytes())[0])
        start.flush()
        return bench.time(
            bench.run_file("stalsat", f"{name}, read only", Path(start.name), PATIENCE_SECONDS))


def report(bench: Bench, root: Path, files: list[Path], limit: float) -> str:
    bench.solvers["stalsat"].append(f"--timeout={limit:f}")
    bound = limit + GRACE_SECONDS

    def time_file(file: Path) -> Timing:
        name = str(file.relative_to(root))
        run = bench.run_file("stalsat", name, file, limit + PATIENCE_SECONDS)
        bench.compare(name, file, {"stalsat": run})
        timing = Timing(name, run, bench.time(run), reading_time(bench, name, file))
        if timing.rest > bound:
            bench.faults.append(f"{name} takes {figure(timing.rest)} s beyond its reading")
        if run.answer == "error":
            bench.faults.append(f"{name} gets no answer")
        return timing

    timings = sorted(bench.each(time_file, files), key=lambda timing: -timing.rest)
    bench.save(".svg", plot.cactus(f"Files ended under --timeout={limit:g}", "files",
                                   "seconds beyond reading",
                                   {"stalsat": [timing.rest for timing in timings]}))
    rows = [[timing.name, timing.run.answer, figure(timing.reading), figure(timing.rest)]
            for timing in timings[:LATEST_SHOWN]]
    return (f"With `--timeout={limit:g}`, {sum(timing.rest <= bound for timing in timings)} of "
            f"{len(timings)} files end within {bound:g} s plus their reading time, and "
            f"{sum(timing.run.solved for timing in timings)} are solved. These end last.\n\n"
            + table(["file", "answer", "reading, s", "the rest, s"], rows, text_columns=2))
