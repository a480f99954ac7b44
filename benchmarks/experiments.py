"""The experiments. Each runs solvers, saves its plots, and returns a report in Markdown."""
from __future__ import annotations

import itertools
import statistics
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Optional

import equalities
import plot
from bench import Bench, figure, table
from families import formula
from measure import Run


def diamonds(bench: Bench, sizes: list[int], seed: int, limit: float) -> str:
    def climb(solver: str) -> dict[int, Run]:
        runs = {}
        for size in sizes:
            script = formula("chi", size, seed=seed)
            runs[size] = bench.run_script(solver, f"chi {size}", script, "unsat", limit)
            if not runs[size].solved:
                break
        return runs

    def cell(run: Optional[Run]) -> str:
        if run is None:
            return ""
        return f"{figure(bench.time(run))} s, {run.megabytes:.0f} MB" if run.solved else run.answer

    ladders = dict(zip(bench.solvers, bench.each(climb, bench.solvers)))
    for suffix, title, unit, cost in (
            (".svg", "Time", "seconds", bench.time),
            ("-memory.svg", "Peak memory", "megabytes", lambda run: run.megabytes)):
        bench.save(suffix, plot.lines(f"{title} to refute a chain of diamonds", "diamonds", unit, {
            solver: [(size, cost(run)) for size, run in runs.items() if run.solved]
            for solver, runs in ladders.items()}))
    rows = [[f"{size:,}", *(cell(runs.get(size)) for runs in ladders.values())] for size in sizes]
    return (f"Chains of diamonds, seed {seed}. A solver stops at the first size that it does not "
            f"refute in {limit:g} s.\n\n" + table(["diamonds", *ladders], rows, text_columns=0))


def folder(bench: Bench, root: Path, files: list[Path], limit: float) -> str:
    def compare(file: Path) -> dict[str, Run]:
        name = str(file.relative_to(root))
        runs = {solver: bench.run_file(solver, name, file, limit) for solver in bench.solvers}
        bench.compare(name, file, runs)
        return runs

    def row(name: str, results: list[dict[str, Run]]) -> list[str]:
        cells = [name, str(len(results))]
        for solver in bench.solvers:
            runs = [result[solver] for result in results]
            par2 = statistics.mean(bench.time(run) if run.solved else 2 * limit for run in runs)
            cells += [str(sum(run.solved for run in runs)), figure(par2)]
        return cells

    everything = list(bench.each(compare, files))
    groups: dict[str, list[dict[str, Run]]] = {}
    for file, result in zip(files, everything):
        groups.setdefault(file.parent.relative_to(root).as_posix().split("/")[0], []).append(result)
    bench.save(".svg", plot.cactus(
        f"Files solved, of {len(files)} in {root.resolve().name}", "files", "seconds for each",
        {solver: [bench.time(result[solver]) for result in everything if result[solver].solved]
         for solver in bench.solvers}))
    header = ["folder", "files"]
    header += [f"{solver} {column}" for solver in bench.solvers for column in ("solved", "PAR-2")]
    return (f"The limit is {limit:g} s. PAR-2 is the mean time in seconds, with an unsolved file "
            "counted as twice the limit.\n\n"
            + table(header, [*itertools.starmap(row, groups.items()), row("all", everything)]))


class Ratio(NamedTuple):
    """A measurement beside its bound. If there is no value, `excuse` says why."""
    value: Optional[float]
    bound: float
    excuse: str

    @property
    def met(self) -> bool:
        return self.value is not None and self.value <= self.bound

    def __str__(self) -> str:
        text = self.excuse if self.value is None else figure(self.value)
        return text if self.met else f"**{text}**"


def unit_of_time(bench: Bench) -> float:
    script = formula("chi", 16, seed=1)
    runs = [bench.run_script("z3", "chi 16", script, "unsat", 600) for _ in range(3)]
    if not all(run.solved for run in runs):
        raise SystemExit("z3 does not refute 16 diamonds, so there is no unit of time")
    return statistics.median(map(bench.time, runs))


def equality_diamonds(bench: Bench, size: int, seed: int, patience: float) -> str:
    unit = unit_of_time(bench)

    def cell(step: str, sort: str, encoding: str) -> str:
        runs = [bench.run_script("stalsat", f"{step} {sort} {encoding} {end}",
                                 equalities.script(step, size, sort, encoding, end, seed=seed),
                                 "unsat", patience * unit) for end in equalities.ENDS]
        worst = max(runs, key=lambda run: (not run.solved, bench.time(run)))
        return str(Ratio(bench.time(worst) / unit if worst.solved else None, 1, worst.answer))

    rows = [[step, sort, *(cell(step, sort, encoding) for encoding in equalities.ENCODINGS)]
            for step in equalities.STEPS
            for sort in ("Real" if step in equalities.NUMERIC_STEPS else "U", "Int")]
    return (f"{size:,} equality diamonds, in U, the time of z3 on 16 diamonds: {figure(unit)} s. "
            "Each cell is the worse of the two ends; one above 1 is bold.\n\n"
            + table(["step", "sort", *equalities.ENCODINGS], rows, text_columns=2))


@dataclass
class Scaling:
    """Whether stalsat is quick on the families, and grows about linearly with their size.

    The unit of time U is what z3 takes on 16 diamonds, so the bounds hold on any machine.
    """
    bench: Bench
    size: int
    seed: int
    patience: float  # a run ends at this multiple of its bound
    twins: bool
    growth: bool
    frame: str
    integers: bool

    UNSAT_UNITS, SAT_UNITS = 1, 10
    GROWTH, TIME_GROWTH, MEMORY_GROWTH = 10, 20, 15

    def ratios(self, family: str, encoding: str, unit: float) -> list[Ratio]:
        def timed(size: int, status: str, base: float, bound: float) -> tuple[Run, Ratio]:
            script = formula(family, size, encoding, status == "sat", self.seed, frame=self.frame,
                             integers=self.integers)
            run = self.bench.run_script("stalsat", f"{family} {encoding} {size} {status}", script,
                                        status, max(self.patience * bound * base, 1))
            value = self.bench.time(run) / base if run.solved else None
            return run, Ratio(value, bound, run.answer)

        small, refutation = timed(self.size, "unsat", unit, self.UNSAT_UNITS)
        result = [refutation]
        if self.twins:
            result.append(timed(self.size, "sat", unit, self.SAT_UNITS)[1])
        if self.growth and not refutation.met:
            result += [Ratio(None, 0, "not run")] * 2
        elif self.growth:
            large, slowdown = timed(self.GROWTH * self.size, "unsat", self.bench.time(small),
                                    self.TIME_GROWTH)
            result += [slowdown, Ratio(large.megabytes / small.megabytes if large.solved else None,
                                       self.MEMORY_GROWTH, large.answer)]
        return result

    def report(self, cases: list[tuple[str, str]]) -> str:
        unit = unit_of_time(self.bench)
        results = dict(zip(cases, self.bench.each(lambda case: self.ratios(*case, unit), cases)))
        times: dict[str, list[float]] = {family: [] for family, _ in cases}
        for (family, _), (refutation, *_) in results.items():
            if refutation.value is not None:
                times[family].append(refutation.value)
        self.bench.save(".svg", plot.cactus(f"Encodings refuted at size {self.size:,}",
                                            "encodings", "time for each, in U", times))
        header = ["family", "encoding", f"unsat, in U (≤ {self.UNSAT_UNITS})"]
        if self.twins:
            header.append(f"sat, in U (≤ {self.SAT_UNITS})")
        if self.growth:
            header += [f"time at {self.GROWTH}× the size (≤ {self.TIME_GROWTH}×)",
                       f"memory (≤ {self.MEMORY_GROWTH}×)"]
        rows = [[*case, *map(str, ratios)] for case, ratios in results.items()]
        met = sum(all(ratio.met for ratio in ratios) for ratios in results.values())
        options = " ".join(["stalsat", *self.bench.solvers["stalsat"][1:]])
        return (f"`{options}` at size {self.size:,}, seed {self.seed}, frame {self.frame}. U, the "
                f"time of z3 on 16 diamonds, is {figure(unit)} s. {met} of {len(rows)} rows meet "
                "every bound; a miss is bold.\n\n" + table(header, rows, text_columns=2))
