#!/usr/bin/env python3
"""Run stalsat beside other solvers, and write a table, the raw runs and plots into a folder.

The exit status is 1 if an answer is wrong or two answers disagree.
"""
from __future__ import annotations

import argparse
import fnmatch
import re
import shlex
import shutil
import sys
from pathlib import Path
from typing import Iterable

import deadlines
import experiments
import loops
import optima
import preprocessing
import reading
from bench import Bench
from dialogues import dialogues
from families import CASES, logic_of, positive
from frames import FRAMES
from x86 import x86

PEERS = ["z3", "cvc5", "yices-smt2", "opensmt"]
LADDER = [1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 30, 50, 100, 300, 1000, 3000, 10000]


class UsageError(Exception):
    pass


def command_line() -> argparse.ArgumentParser:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--stalsat", metavar="PATH", help="default: build/stalsat",
                        default=str(Path(__file__).resolve().parent.parent / "build" / "stalsat"))
    common.add_argument("--options", default="", help="for stalsat, as in --options='-k 1'")
    common.add_argument("--output", type=Path, default=Path("benchmark-results"), metavar="DIR",
                        help="default: %(default)s")
    common.add_argument("--memory", type=positive, default=8192, metavar="MB",
                        help="address space for each run (default: %(default)s)")
    common.add_argument("--jobs", type=positive, default=1, metavar="N",
                        help="runs at a time; more than 1 disturbs the times")
    common.add_argument("--cpu-time", action="store_true",
                        help="report processor time, for a busy machine; limits stay wall time")

    contest = argparse.ArgumentParser(add_help=False)
    contest.add_argument("--peers", type=names, metavar="A,B",
                         help=f"default: those of {', '.join(PEERS)} that are on PATH")
    contest.add_argument("--solver", action="append", default=[], metavar="NAME=COMMAND",
                         help="one more solver, which takes the file as its last argument")
    contest.add_argument("--timeout", type=duration, default=10, metavar="SECONDS",
                         help="for each run (default: %(default)s)")

    seeded = argparse.ArgumentParser(add_help=False)
    seeded.add_argument("--seed", type=int, default=1, metavar="N", help="of the generator")

    logical = argparse.ArgumentParser(add_help=False)
    logical.add_argument("--logic", metavar="NAME", help="take only QF_LRA, say, or only QF_BV")

    generated = argparse.ArgumentParser(add_help=False)
    generated.add_argument("--family", type=names, default=["*"], metavar="A,B")
    generated.add_argument("--encoding", type=names, default=["*"], metavar="A,B",
                           help="names or patterns, as in 'direct,blocks*'")
    generated.add_argument("--no-sat", action="store_true", help="skip the satisfiable twins")

    bounded = argparse.ArgumentParser(add_help=False, parents=[seeded])
    bounded.add_argument("--patience", type=duration, default=2, metavar="FACTOR",
                         help="end a run at this multiple of its bound (default: %(default)s)")

    parser = argparse.ArgumentParser(description=__doc__)
    choices = parser.add_subparsers(dest="experiment", required=True)
    diamonds = choices.add_parser(
        "diamonds", parents=[common, contest, seeded],
        help="Figure 7(b) of Thakur and Reps, A Method for Symbolic Computation of Abstract "
             "Operations, continued to 10,000 diamonds")
    diamonds.add_argument("--sizes", type=sizes, default=LADDER, metavar="N,N")

    talks = choices.add_parser("dialogues", parents=[common, contest, seeded],
                               help="many small rounds of push, check and pop")
    talks.add_argument("--rounds", type=positive, default=10000, metavar="N",
                       help="default: %(default)s")

    files = argparse.ArgumentParser(add_help=False, parents=[logical])
    files.add_argument("root", type=Path, metavar="DIR")
    files.add_argument("--every", type=positive, default=1, metavar="N",
                       help="take only every Nth file")
    choices.add_parser("folder", parents=[common, contest, files],
                       help="solved files and PAR-2 on the .smt2 files below a folder")
    punctual = choices.add_parser("deadlines", parents=[common, files],
                                  help="whether stalsat keeps to --timeout on each of those files")
    punctual.add_argument("--timeout", type=duration, default=1, metavar="SECONDS",
                          help="passed to stalsat (default: %(default)s)")
    punctual.set_defaults(peers=[], solver=[])

    boxes = choices.add_parser("intervals", parents=[common, files],
                               help="bounds on the reals of those files, beside z3's optimiser")
    boxes.add_argument("--timeout", type=duration, default=10, metavar="SECONDS",
                       help="for each run (default: %(default)s)")
    boxes.set_defaults(peers=["z3"], solver=[])

    blocks = choices.add_parser("x86", parents=[common, seeded],
                                help="Figure 6 of that paper: affine relations of basic blocks")
    blocks.add_argument("programs", type=Path, nargs="+", metavar="PROGRAM")
    blocks.add_argument("--blocks", type=positive, default=1000, metavar="N",
                        help="default: %(default)s")
    blocks.add_argument("--timeout", type=duration, default=1, metavar="SECONDS",
                        help="for each block (default: %(default)s)")
    blocks.set_defaults(peers=["z3"], solver=[])

    reader = choices.add_parser("reading", parents=[common, contest, seeded],
                                help="the time to read large scripts of several shapes")
    reader.add_argument("--megabytes", type=positive, default=100, metavar="MB",
                        help="the size of each script (default: %(default)s)")
    reader.add_argument("--shape", type=names, default=["*"], metavar="A,B")

    families = choices.add_parser("families", parents=[common, bounded, logical, generated],
                                  help="stalsat's time and growth on each family and encoding")
    families.add_argument("--frame", choices=FRAMES, default="plain",
                          help="how the assertions are handed over (default: %(default)s)")
    families.add_argument("--integers", action="store_true", help="with Int for Real")
    families.add_argument("--size", type=positive, default=1000, metavar="N",
                          help="default: %(default)s")
    families.add_argument("--no-growth", action="store_true", help="skip ten times the size")
    families.set_defaults(peers=["z3"], solver=[])

    looping = choices.add_parser("loops", parents=[common, bounded],
                                 help="the invariant of a loop with many branches in a row")
    looping.add_argument("--encoding", type=names, default=["*"], metavar="A,B")
    looping.add_argument("--size", type=positive, default=200, metavar="N",
                         help="default: %(default)s")
    looping.set_defaults(peers=["z3"], solver=[])

    equal = choices.add_parser("equalities", parents=[common, bounded],
                               help="diamonds of equalities through functions")
    equal.add_argument("--size", type=positive, default=1000, metavar="N",
                       help="default: %(default)s")
    equal.set_defaults(peers=["z3"], solver=[])

    preprocess = choices.add_parser(
        "preprocess", parents=[common, contest, seeded, logical, generated],
        help="z3, or the peers, before and after --preprocess, on the families or on a folder")
    preprocess.add_argument("root", type=Path, nargs="?", metavar="DIR")
    preprocess.add_argument("--every", type=positive, default=1, metavar="N",
                            help="take only every Nth file")
    preprocess.add_argument("--size", type=positive, default=100, metavar="N",
                            help="of the families (default: %(default)s)")
    preprocess.add_argument("--no-before", action="store_true",
                            help="skip the runs on the original scripts")
    return parser


def names(text: str) -> list[str]:
    return [name for name in text.split(",") if name]


def sizes(text: str) -> list[int]:
    return sorted({positive(size) for size in text.split(",")})


def duration(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise argparse.ArgumentTypeError(f"{text} is out of range")
    return float(text)


def matching(patterns: list[str], known: Iterable[str]) -> list[str]:
    for pattern in patterns or [""]:
        if not fnmatch.filter(known, pattern):
            raise UsageError(f"'{pattern}' matches none of {', '.join(known)}")
    return [name for name in known if any(fnmatch.fnmatch(name, p) for p in patterns)]


def choose_cases(args: argparse.Namespace) -> list[tuple[str, str]]:
    cases = [case for case in CASES if args.logic in (None, logic_of(case[0]))]
    if not cases:
        raise UsageError(f"no family is in the logic {args.logic}")
    for field, patterns in enumerate((args.family, args.encoding)):
        chosen = matching(patterns, dict.fromkeys(case[field] for case in cases))
        cases = [case for case in cases if case[field] in chosen]
    return cases


def declared_logic(file: Path) -> str:
    found = re.search(rb"\(\s*set-logic\s+(\w+)", file.read_bytes())
    return found[1].decode() if found else ""


def choose_files(args: argparse.Namespace) -> list[Path]:
    files = [file for file in sorted(args.root.rglob("*.smt2"))
             if args.logic is None or declared_logic(file) == args.logic]
    if not files:
        kind = f" in {args.logic}" if args.logic else ""
        raise UsageError(f"there is no .smt2 file{kind} below {args.root}")
    return files[::args.every]


def find_solvers(args: argparse.Namespace) -> dict[str, list[str]]:
    usual = ["z3"] if args.experiment == "preprocess" else list(filter(shutil.which, PEERS))
    peers = usual if args.peers is None else args.peers
    solvers = {"stalsat": [args.stalsat, *shlex.split(args.options)]}
    solvers.update((peer, [peer]) for peer in peers)
    for entry in args.solver:
        name, _, command = entry.partition("=")
        solvers[name] = shlex.split(command)
        if not solvers[name]:
            raise UsageError(f"--solver needs NAME=COMMAND, not '{entry}'")
    for name, words in solvers.items():
        if not shutil.which(words[0]):
            hint = "; ./bootstrap build makes it" if name == "stalsat" else ""
            raise UsageError(f"cannot run {words[0]}{hint}")
    return solvers


def conduct(bench: Bench, args: argparse.Namespace) -> str:
    if args.experiment == "diamonds":
        return experiments.diamonds(bench, args.sizes, args.seed, args.timeout)
    if args.experiment == "dialogues":
        return dialogues(bench, args.rounds, args.seed, args.timeout)
    if args.experiment == "equalities":
        return experiments.equality_diamonds(bench, args.size, args.seed, args.patience)
    if args.experiment == "folder":
        return experiments.folder(bench, args.root, choose_files(args), args.timeout)
    if args.experiment == "preprocess":
        trial = preprocessing.Trial(bench, args.timeout, before=not args.no_before)
        if args.root:
            return trial.on_files(args.root, choose_files(args))
        return trial.on_families(choose_cases(args), args.size, args.seed, twins=not args.no_sat)
    if args.experiment == "reading":
        return reading.report(bench, matching(args.shape, reading.SHAPES), args.megabytes,
                              args.seed, args.timeout)
    if args.experiment == "intervals":
        return optima.intervals(bench, args.root, choose_files(args), args.timeout)
    if args.experiment == "loops":
        return loops.report(bench, matching(args.encoding, loops.ENCODINGS), args.size, args.seed,
                            args.patience)
    if args.experiment == "x86":
        return x86(bench, args.programs, args.blocks, args.seed, args.timeout)
    if args.experiment == "deadlines":
        return deadlines.report(bench, args.root, choose_files(args), args.timeout)
    scaling = experiments.Scaling(bench, args.size, args.seed, args.patience,
                                  twins=not args.no_sat, growth=not args.no_growth,
                                  frame=args.frame, integers=args.integers)
    return scaling.report(choose_cases(args))


def main() -> int:
    parser = command_line()
    args = parser.parse_args()
    try:
        bench = Bench(args.experiment, find_solvers(args), args.output, args.memory, args.jobs,
                      args.cpu_time)
        args.output.mkdir(parents=True, exist_ok=True)
        bench.finish(conduct(bench, args))
    except (UsageError, OSError) as error:
        parser.error(str(error))
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
