"""Optima and intervals, beside z3's optimiser."""
from __future__ import annotations

import re
from pathlib import Path

from bench import Bench, figure, table

# z3 must find a model within this many seconds for a file to count.
QUICK = 1
VARIABLES = 20

ENDING = re.compile(r"\(\s*(check-sat|exit|get-model)\s*\)")
REAL = re.compile(r"\(\s*declare-(?:fun|const)\s+(\|[^|]*\||[^\s()]+)\s*(?:\(\s*\))?\s*Real\s*\)")


def intervals(bench: Bench, root: Path, files: list[Path], limit: float) -> str:
    """Both solvers get a file's assertions and up to 20 of its reals, evenly spread."""
    rows, totals, counts = [], [0.0, 0.0], [0, 0]
    for file in files:
        name, text = str(file.relative_to(root)), file.read_text(encoding="latin-1")
        reals = REAL.findall(text)
        if not reals or re.search(r":status\s+unsat", text) or bench.run_file(
                "z3", name, file, QUICK).answer != "sat":
            continue
        over = reals[::max(1, len(reals) // VARIABLES)][:VARIABLES]
        questions = {
            "stalsat": f"(get-abstraction :domain (interval) :over ({' '.join(over)}))",
            "z3": "(set-option :opt.priority box)" + "".join(
                f"(minimize {x})(maximize {x})" for x in over) + "(check-sat)(get-objectives)"}
        runs = [bench.run_script(solver, f"intervals of {name}", ENDING.sub("", text) + question,
                                 "best" if solver == "stalsat" else "sat", limit)
                for solver, question in questions.items()]
        for i, run in enumerate(runs):
            totals[i] += bench.time(run) if run.solved else limit
            counts[i] += run.solved
        rows.append([name, *(figure(bench.time(r)) if r.solved else r.answer for r in runs)])
    rows += [["finished", *map(str, counts)], ["seconds in all", *map(figure, totals)]]
    return (f"Seconds for the bounds of {VARIABLES} reals. A run that does not finish counts as "
            f"the limit of {limit:g} s.\n\n" + table(["file", "stalsat", "z3"], rows))
