"""What `stalsat --preprocess` does for other solvers: their times before and after it."""
from __future__ import annotations

import itertools
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Optional

import plot
from bench import Bench, figure, table
from families import formula
from measure import Run


class Result(NamedTuple):
    problem: str
    seconds: float  # of the pass
    growth: float  # of the script, in bytes
    runs: dict[str, Run]  # by column


@dataclass
class Trial:
    bench: Bench
    limit: float
    before: bool

    def compare(self, problem: str, file: Path, status: Optional[str]) -> Result:
        with tempfile.NamedTemporaryFile(suffix=".smt2") as output:
            start = time.perf_counter()
            done = subprocess.run([*self.bench.solvers["stalsat"], "--preprocess", file],
                                  stdout=output, check=False)
            seconds = time.perf_counter() - start
            scripts = {"before": file} if self.before else {}
            scripts["after"] = Path(output.name)
            growth = scripts["after"].stat().st_size / max(file.stat().st_size, 1)
            runs = {f"{peer} {stage}": self.bench.run_file(peer, f"{problem}, {stage}", script,
                                                           self.limit)
                    for peer in self.bench.solvers if peer != "stalsat"
                    for stage, script in scripts.items()}
        if done.returncode:
            self.bench.faults.append(f"the pass ends with status {done.returncode} on {problem}")
        if {"sat", "unsat"} <= {status, *(run.answer for run in runs.values())}:
            self.bench.faults.append(f"the answers on {problem} disagree")
        return Result(problem, seconds, growth, runs)

    def report(self, subject: str, results: list[Result]) -> str:
        def cell(run: Run) -> str:
            return figure(self.bench.time(run)) if run.solved else run.answer

        columns = {name: [result.runs[name] for result in results] for name in results[0].runs}
        times = {name: [self.bench.time(run) for run in runs if run.solved]
                 for name, runs in columns.items()}
        self.bench.save(".svg", plot.cactus(f"Scripts solved, of {len(results)}", "scripts",
                                            "seconds for each", times))
        rows = [[problem, figure(seconds), figure(growth), *map(cell, runs.values())]
                for problem, seconds, growth, runs in results]
        rows.append(["solved", "", "", *(str(len(solved)) for solved in times.values())])
        rows.append(["mean, or PAR-2", figure(statistics.mean(r.seconds for r in results)),
                     figure(statistics.mean(r.growth for r in results)),
                     *(figure((sum(solved) + 2 * self.limit * (len(results) - len(solved)))
                              / len(results)) for solved in times.values())])
        return (f"{subject} Times are in seconds, with a limit of {self.limit:g}. Growth is the "
                "size of the output over that of the input.\n\n"
                + table(["script", "the pass", "growth", *columns], rows))

    def on_files(self, root: Path, files: list[Path]) -> str:
        results = self.bench.each(
            lambda file: self.compare(str(file.relative_to(root)), file, None), files)
        return self.report(f"{len(files)} files in {root.resolve().name}.", list(results))

    def on_families(self, cases: list[tuple[str, str]], size: int, seed: int, twins: bool) -> str:
        def generate(job: tuple[tuple[str, str], str]) -> Result:
            (family, encoding), status = job
            with tempfile.NamedTemporaryFile("w", suffix=".smt2") as file:
                file.write(formula(family, size, encoding, status == "sat", seed))
                file.flush()
                return self.compare(f"{family} {encoding} {status}", Path(file.name), status)

        jobs = itertools.product(cases, ["unsat", "sat"] if twins else ["unsat"])
        return self.report(f"The families at size {size:,}, seed {seed}.",
                           list(self.bench.each(generate, jobs)))
