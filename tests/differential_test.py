"""Runs random scripts under every engine, and has z3 confirm each answer, model, core and fact.

A failure is shrunk and saved as a script. The command under test is $STALSAT, or build/stalsat.
"""
import argparse
import functools
import itertools
import random
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import incremental_scripts
import sexpr
from examination import Case, examine

BATCH = 20
SHORT_BATCH = 6  # in which the engines always take turns
SHRINK_BATCH = 8
SHRINK_SECONDS = 60
MOST_FAILURES = 5

# By kind of script: the logic, and the generator.
KINDS = {**{logic: (logic, generator) for logic, generator in incremental_scripts.PLAIN.items()},
         **{f"incremental-{logic}": (logic, functools.partial(incremental_scripts.script, logic))
            for logic in ("ALL", *incremental_scripts.PLAIN)}}

# Where the Dilemma engine alone can decide, and is expected to learn.
DILEMMA_LOGICS = ("QF_LRA", "QF_BV", "ALL")


def cases_of(kind, seed, threads):
    logic, generator = KINDS[kind]
    shape, commands = generator(seed)
    dice = random.Random(f"options {seed}")
    small = shape == "small" and logic in DILEMMA_LOGICS
    depth = dice.choice([("-k", "1000"), ()]) if small else ("-k", dice.choice("01112"))
    if logic == "QF_BV" and dice.random() < 0.2:
        depth = ("--timeout=0.5",)  # any depth, which may take exponential time
    for engine, options in (("auto", dice.choice([(), (), ("-k", "1"), ("-k", "2")])),
                            ("search", ()), ("dilemma", depth)):
        options = (f"--engine={engine}", f"--seed={dice.randrange(4)}", *options,
                   f"--threads={threads or (1, 1, 2, 3)[seed // 3 % 4]}")
        yield Case(logic, seed, commands, options, small or engine != "dilemma",
                   engine != "auto" or dice.random() < 0.5)


def examine_batch(one_engine, threads, batch):
    kind, seeds = batch
    one_engine |= len(seeds) <= SHORT_BATCH
    return examine([case for seed in seeds
                    for turn, case in enumerate(cases_of(kind, seed, threads))
                    if not one_engine or turn == seed % 3])


def batches_of(kinds, first_seed, count):
    """The kinds take turns. Without a count, each gets its share of a quick run."""
    if count is None:
        turns = [(kind, BATCH) for kind in kinds if KINDS[kind][0] in DILEMMA_LOGICS] * 3
        turns += [(kind, SHORT_BATCH) for kind in kinds if KINDS[kind][0] not in DILEMMA_LOGICS]
    else:
        turns = zip(itertools.cycle(kinds), (min(BATCH, left) for left in range(count, 0, -BATCH)))
    for kind, size in turns:
        yield kind, range(first_seed, first_seed + size)
        first_seed += size


def smaller_scripts(commands):
    """Leaves out runs of commands, then parts of terms. Many of the results are ill-formed."""
    length = len(commands) // 2
    while length:
        for end in range(len(commands) - 1, length, -length):
            yield commands[:end - length] + commands[end:]
        length //= 2
    for path, part in sexpr.places(commands):
        if len(path) > 1 and commands[path[0]][0] in ("assert", "define-fun") and path[-1]:
            if not isinstance(part, str):
                yield from (sexpr.splice(commands, path, operand) for operand in part[1:])
            if len(path) > 2:
                yield sexpr.splice(commands, path)


def shrink(failure):
    """Sweeps over the smaller scripts, and goes on from the same place after each success."""
    deadline = time.monotonic() + SHRINK_SECONDS
    place, progress = 0, False
    while time.monotonic() < deadline:
        cases = [failure.case._replace(commands=commands) for commands in itertools.islice(
            smaller_scripts(failure.case.commands), place, place + SHRINK_BATCH)]
        if cases and (alike := [f for f in examine(cases)[0] if f.kind == failure.kind]):
            failure, progress = alike[0], True
        elif cases:
            place += SHRINK_BATCH
        elif progress:
            place, progress = 0, False
        else:
            break
    return failure


def save(failure, folder):
    case = failure.case
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / f"{case.logic}-{case.seed}.smt2"
    options = " ".join(case.options) + " --lemmas=FILE" * case.with_lemmas
    path.write_text(f"; stalsat {options}: {failure.kind}\n" + sexpr.show_lines(case.commands))
    print(f"{path}: {options}: {failure.kind}\n{failure.detail[:2000]}", flush=True)


def vacuity(kind, tally):
    """What a run of this many scripts should have seen more of."""
    count = tally["scripts"]
    least = {"sat": count // 3, "unsat": count // 3, "models": count // 2,
             "facts": count // 2 * (KINDS[kind][0] in DILEMMA_LOGICS),
             "cores": count // 2 * kind.startswith("incremental")}
    scarce = [name for name in least if tally[name] < least[name]]
    scarce += ["answers from z3"] * (tally["too hard"] > count // 10)
    return scarce if count >= 60 else []


def report(kind, tally):
    """Returns whether the scripts of this kind were too tame."""
    print(f"{kind}: {tally['sat']} checks are sat and {tally['unsat']} unsat. z3 checked "
          f"{tally['models']} models, {tally['cores']} cores and {tally['facts']} facts, and gave "
          f"up {tally['too hard']} times. The Dilemma engine alone left {tally['unknown']} checks "
          "open.")
    if scarce := vacuity(kind, tally):
        print(f"Too few to mean much: {', '.join(scarce)}")
    return bool(scarce)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, help="scripts (default: a few hundred)")
    parser.add_argument("--seed", type=int, default=0, help="of the first script")
    parser.add_argument("--kind", choices=list(KINDS), action="append",
                        help=f"only these; they take turns of {BATCH} scripts")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--threads", type=int, help="of each run (default: from 1 to 3)")
    parser.add_argument("--one-engine", action="store_true",
                        help="let the engines take turns: under ASan, starting is most of a run")
    parser.add_argument("--failures", type=Path, default=Path("differential-failures"),
                        metavar="DIR", help="where to save them (default: %(default)s)")
    args = parser.parse_args()

    kinds = args.kind or list(KINDS)
    batches = list(batches_of(kinds, args.seed, args.count))
    failures, tallies = {}, {kind: Counter() for kind in kinds}
    with ProcessPoolExecutor(args.jobs) as pool:
        results = pool.map(functools.partial(examine_batch, args.one_engine, args.threads),
                           batches)
        for (kind, batch), (found, counts) in zip(batches, results):
            failures.update((failure.case.seed, failure) for failure in found)
            tallies[kind].update(counts, scripts=len(batch))
            if len(failures) >= MOST_FAILURES:
                pool.shutdown(cancel_futures=True)
                break
    for failure in list(failures.values())[:MOST_FAILURES]:
        save(shrink(failure), args.failures)

    tame = [kind for kind in kinds if report(kind, tallies[kind])]
    count = sum(tally["scripts"] for tally in tallies.values())
    print(f"{count - len(failures)} passed, {len(failures)} failed")
    return 1 if failures or tame else 0


if __name__ == "__main__":
    sys.exit(main())
