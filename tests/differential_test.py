"""Runs random scripts under every engine, and has z3 confirm each answer, model and learned fact.

A failure is shrunk and saved as a script. The command under test is $STALSAT, or build/stalsat.
"""
import argparse
import functools
import itertools
import random
import re
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import harness
import real_scripts
import sexpr
import word_scripts
import word_terms
from random_scripts import CHECK

BATCH = 50
SHRINK_BATCH = 8
SHRINK_SECONDS = 60
MOST_FAILURES = 5

GENERATORS = {"QF_LRA": real_scripts.script, "QF_BV": word_scripts.script}

# A few facts about wide words are too hard for z3. Such a check is counted and passed over.
Z3_MILLISECONDS = 1000


class Case(NamedTuple):
    logic: str
    seed: int
    commands: tuple
    options: tuple
    must_decide: bool
    with_lemmas: bool  # which also gives the Dilemma engine the first turn


class Failure(NamedTuple):
    case: Case
    kind: str  # stays the same while the case shrinks
    detail: str


class Query(NamedTuple):
    """A script for z3, the replies that confirm stalsat, and the failure that others mean."""
    script: str
    replies: list
    kind: str


class Fault(Exception):
    """Its arguments are the kind and the detail of a failure."""


def cases_of(logic, seed):
    shape, commands = GENERATORS[logic](seed)
    dice = random.Random(f"options {seed}")
    small = shape == "small"
    depth = dice.choice([("-k", "1000"), ()]) if small else ("-k", dice.choice("01112"))
    if logic == "QF_BV" and dice.random() < 0.2:
        depth = ("--timeout=0.5",)  # any depth, which may take exponential time
    for engine, options in (("auto", dice.choice([(), (), ("-k", "1"), ("-k", "2")])),
                            ("search", ()), ("dilemma", depth)):
        options = (f"--engine={engine}", f"--seed={dice.randrange(4)}", *options)
        yield Case(logic, seed, commands, options, small or engine != "dilemma",
                   engine != "auto" or dice.random() < 0.5)


@functools.cache
def z3_prelude(logic):
    if logic == "QF_LRA":
        return "(set-logic QF_LRA)\n"
    prelude = f"(set-option :timeout {Z3_MILLISECONDS})\n(set-logic QF_BV)\n"
    if harness.z3_answers(["(assert (bvnego #b1))"], prelude) == [[]]:
        return prelude
    return prelude + sexpr.show_lines(
        word_terms.overflow_definition(name, width)
        for name in word_terms.OVERFLOWS for width in word_terms.NARROW + word_terms.WIDE)


def dialogue(case, statuses):
    """The case's script, which also asks for each model that exists."""
    commands, pending = [("set-option", ":produce-models", "true")], iter(statuses)
    for command in case.commands:
        commands.append(command)
        if command == CHECK and next(pending) == "sat":
            commands.append(("get-model",))
    return sexpr.show_lines(commands)


def model_query(model, commands):
    """The model stands in for the declarations, so z3 rejects one that leaves a symbol out."""
    claims = [command for command in commands if command[0] in ("define-fun", "assert")]
    if any(entry[0] != "define-fun" for entry in model):
        raise Fault("no model", sexpr.show(model))
    return Query(sexpr.show_lines([*model, *claims, CHECK]), ["sat"], "wrong model")


def check_replies(case, statuses, output, tally):
    """Compares the answers, and yields a query for each model."""
    replies = iter(sexpr.parse(output))
    checks = [index for index, command in enumerate(case.commands) if command == CHECK]
    for index, status in zip(checks, statuses):
        answer = sexpr.show(next(replies, "nothing"))
        model = next(replies, "nothing") if status == "sat" else None
        if answer == "unknown" and not case.must_decide:
            tally["unknown"] += 1
        elif answer != status:
            raise Fault(f"{re.sub(r'[0-9]+', 'N', answer)} instead of {status}", output)
        elif model is not None:
            tally["models"] += 1
            yield model_query(model, case.commands[:index])
    if next(replies, None) is not None:
        raise Fault("too many replies", output)


def run_case(case, statuses, tally):
    """Returns the queries that are left for z3, or raises a Fault."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "lemmas.smt2")
        logging = [f"--lemmas={path}"] if case.with_lemmas else []
        done = harness.stalsat(dialogue(case, statuses), *case.options, *logging)
        if done.returncode or done.stderr:
            raise Fault(f"exit status {done.returncode}" if done.returncode else "standard error",
                        done.stderr or done.stdout)
        lemmas = path.read_text() if case.with_lemmas else ""
    queries = list(check_replies(case, statuses, done.stdout, tally))
    if facts := len(re.findall(r"^; fact \d+", lemmas, re.MULTILINE)):
        tally["facts"] += facts
        queries.append(Query(harness.commands_only(lemmas), ["unsat"] * facts, "unsound fact"))
    return queries


def examine(cases):
    """The failures among cases of one logic, and counts of what was confirmed."""
    prelude = z3_prelude(cases[0].logic)
    scripts = list(dict.fromkeys(case.commands for case in cases))
    statuses = dict(zip(scripts, harness.z3_answers(
        [harness.commands_only(sexpr.show_lines(commands)) for commands in scripts], prelude)))
    tally = Counter(answers[-1] for answers in statuses.values() if answers)
    failures, pending = [], []
    for case in cases:
        if "unknown" in statuses[case.commands]:
            tally["too hard"] += 1
            continue
        try:
            if not set(statuses[case.commands]) <= {"sat", "unsat"}:
                raise Fault("z3 rejects the script", "\n".join(statuses[case.commands]))
            pending += [(case, query) for query in run_case(case, statuses[case.commands], tally)]
        except Fault as fault:
            failures.append(Failure(case, *fault.args))
    answers = harness.z3_answers([query.script for _, query in pending], prelude)
    for (case, query), replies in zip(pending, answers):
        tally["too hard"] += replies.count("unknown")
        if len(replies) != len(query.replies) or set(replies) - {"unknown", *query.replies}:
            failures.append(Failure(case, query.kind, f"z3 says {replies} to\n{query.script}"))
    return failures, tally


def examine_batch(one_engine, batch):
    logic, seeds = batch
    return examine([case for seed in seeds for turn, case in enumerate(cases_of(logic, seed))
                    if not one_engine or turn == seed % 3])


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


def vacuity(tally, count):
    """What a run of this many scripts should have seen more of."""
    least = {"sat": count // 3, "unsat": count // 3, "models": count // 2, "facts": count // 2}
    scarce = [name for name in least if tally[name] < least[name]]
    scarce += ["answers from z3"] * (tally["too hard"] > count // 10)
    return scarce if count >= 100 else []


def report(logic, tally):
    """Returns whether the scripts of this logic were too tame."""
    print(f"{logic}: {tally['sat']} scripts end in sat and {tally['unsat']} in unsat. z3 checked "
          f"{tally['models']} models and {tally['facts']} facts, and gave up {tally['too hard']} "
          f"times. The Dilemma engine alone left {tally['unknown']} checks open.")
    if scarce := vacuity(tally, tally["scripts"]):
        print(f"Too few to mean much: {', '.join(scarce)}")
    return bool(scarce)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300, help="scripts (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0, help="of the first script")
    parser.add_argument("--logic", choices=list(GENERATORS),
                        help=f"only this one; by default they take turns of {BATCH} scripts")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--one-engine", action="store_true",
                        help="let the engines take turns: under ASan, starting is most of a run")
    parser.add_argument("--failures", type=Path, default=Path("differential-failures"),
                        metavar="DIR", help="where to save them (default: %(default)s)")
    args = parser.parse_args()

    seeds = range(args.seed, args.seed + args.count)
    logics = [args.logic] if args.logic else list(GENERATORS)
    batches = list(zip(itertools.cycle(logics),
                       (seeds[start:start + BATCH] for start in range(0, args.count, BATCH))))
    failures, tallies = {}, {logic: Counter() for logic in logics}
    with ProcessPoolExecutor(args.jobs) as pool:
        results = pool.map(functools.partial(examine_batch, args.one_engine), batches)
        for (logic, batch), (found, counts) in zip(batches, results):
            failures.update((failure.case.seed, failure) for failure in found)
            tallies[logic].update(counts, scripts=len(batch))
            if len(failures) >= MOST_FAILURES:
                pool.shutdown(cancel_futures=True)
                break
    for failure in list(failures.values())[:MOST_FAILURES]:
        save(shrink(failure), args.failures)

    tame = [logic for logic in logics if report(logic, tallies[logic])]
    count = sum(tally["scripts"] for tally in tallies.values())
    print(f"{count - len(failures)} passed, {len(failures)} failed")
    return 1 if failures or tame else 0


if __name__ == "__main__":
    sys.exit(main())
