"""What the experiments share: the solvers, the record of all runs, and the output folder."""
from __future__ import annotations

import csv
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Callable, Iterable, Iterator, TypeVar

from measure import Run, measure

Item = TypeVar("Item")
Result = TypeVar("Result")


def figure(value: float) -> str:
    """Three significant digits, and never an exponent."""
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def table(header: list[str], rows: list[list[str]], text_columns: int = 1) -> str:
    rule = ["---"] * text_columns + ["--:"] * (len(header) - text_columns)
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])


@dataclass
class Bench:
    experiment: str
    solvers: dict[str, list[str]]
    output: Path
    megabytes: int
    jobs: int
    cpu_time: bool
    faults: list[str] = field(default_factory=list)
    record: list[list[str]] = field(default_factory=list)

    def time(self, run: Run) -> float:
        return max(run.cpu_seconds if self.cpu_time else run.seconds, 1e-4)

    def run_file(self, solver: str, problem: str, file: Path, limit: float) -> Run:
        run = measure(self.solvers[solver], file, limit, self.megabytes)
        self.record.append([problem, solver, run.answer, f"{run.seconds:.4f}",
                            f"{run.cpu_seconds:.4f}", f"{run.megabytes:.1f}"])
        print(f"{problem}: {solver}: {run.answer}, {figure(self.time(run))} s, "
              f"{run.megabytes:.0f} MB", file=sys.stderr)
        return run

    def run_script(self, solver: str, problem: str, script: str, status: str, limit: float) -> Run:
        """A wrong answer is noted as a fault, and comes back as `wrong`."""
        with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
            file.write(script)
            file.flush()
            run = self.run_file(solver, problem, Path(file.name), limit)
        if run.solved and run.answer != status:
            self.faults.append(f"{problem} is {status}, but {solver} says {run.answer}")
            return run._replace(answer="wrong")
        return run

    def compare(self, problem: str, file: Path, runs: dict[str, Run]) -> None:
        """Notes a fault if the solvers disagree with each other or with the file's status."""
        claims = {solver: run.answer for solver, run in runs.items() if run.solved}
        if status := re.search(rb"\(\s*set-info\s+:status\s+(\w+)", file.read_bytes()):
            claims["its :status"] = status[1].decode()
        if {"sat", "unsat"} <= set(claims.values()):
            self.faults.append(f"disagreement on {problem}: " + ", ".join(
                f"{source} says {answer}" for source, answer in claims.items()))

    def each(self, job: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        if self.jobs == 1:
            yield from map(job, items)
            return
        with ThreadPoolExecutor(self.jobs) as pool:
            yield from pool.map(job, items)

    def save(self, suffix: str, text: str) -> None:
        (self.output / (self.experiment + suffix)).write_text(text, encoding="utf-8")

    def finish(self, report: str) -> None:
        report += "".join(f"\n**Fault:** {fault}.\n" for fault in self.faults)
        self.save(".md", report)
        with open(self.output / f"{self.experiment}.tsv", "w", encoding="utf-8") as file:
            csv.writer(file, delimiter="\t", lineterminator="\n").writerows(
                [["problem", "solver", "answer", "seconds", "cpu_seconds", "megabytes"],
                 *self.record])
        print(report, end="")
