"""One run of the command on a script, held against z3, which gets each check on its own."""
import functools
import re
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import harness
import sexpr
import word_terms
from checks import checks_of

# A few questions on wide words or on integers are too hard for z3. They are only counted.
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


@functools.cache
def z3_prelude(logic):
    if logic == "QF_LRA":
        return "(set-logic QF_LRA)\n"
    prelude = f"(set-option :timeout {Z3_MILLISECONDS})\n(set-logic {logic})\n"
    if logic not in ("QF_BV", "ALL"):
        return prelude.replace(logic, "ALL")  # facts need not keep to a logic of differences
    if harness.z3_answers(["(assert (bvnego #b1))"], prelude) == [[]]:
        return prelude
    return prelude + sexpr.show_lines(
        word_terms.overflow_definition(name, width)
        for name in word_terms.OVERFLOWS for width in word_terms.NARROW + word_terms.WIDE)


def questions(check, status):
    if status == "sat":
        return ["get-model"]
    return ["get-unsat-core"] * bool(check.named) + \
        ["get-unsat-assumptions"] * bool(check.assumptions)


def dialogue(case, statuses):
    """The case's script, which also asks for each model and core that exists."""
    asked = {check.index: questions(check, status)
             for check, status in zip(checks_of(case.commands), statuses)}
    commands = [("set-option", ":produce-models", "true")]
    for index, command in enumerate(case.commands):
        commands += [command, *((question,) for question in asked.get(index, ()))]
    return sexpr.show_lines(commands)


def elements_of(model):
    """Declares the abstract values as constants that differ."""
    by_sort = {}
    for _, part in sexpr.places(model):
        if part[:1] == ("as",):
            by_sort.setdefault(part[2], {})[part[1]] = part
    for sort, elements in by_sort.items():
        yield from (("declare-fun", name, (), sort) for name in elements)
        if len(elements) > 1:
            yield ("assert", ("distinct", *elements))


def model_query(model, check):
    """The model stands in for the declarations, so z3 rejects one that leaves a symbol out."""
    if any(entry[0] != "define-fun" for entry in model):
        raise Fault("no model", sexpr.show(model))
    commands = [*check.sorts, *elements_of(model), *model, *check.all_claims()]
    return Query(sexpr.show_lines(commands), ["sat"], "wrong model")


def core_query(core, check, has_names):
    known = {formula: formula for formula in check.assumptions} | (check.named if has_names else {})
    if isinstance(core, str) or any(member not in known for member in core):
        raise Fault("no core", sexpr.show(core))
    claims = check.claims(*map(known.get, core), *(() if has_names else check.named.values()))
    return Query(sexpr.show_lines([*check.declarations, *claims]), ["unsat"], "wrong core")


def check_replies(case, statuses, output, tally):
    """Compares the answers, and yields a query for each model and core."""
    replies = iter(sexpr.parse(output))
    for check, status in zip(checks_of(case.commands), statuses):
        answer = sexpr.show(next(replies, "nothing"))
        details = {question: next(replies, "nothing") for question in questions(check, status)}
        if answer == "unknown" and not case.must_decide:
            tally["unknown"] += 1
            continue
        if answer != status:
            raise Fault(f"{re.sub(r'[0-9]+', 'N', answer)} instead of {status}", output)
        for question, reply in details.items():
            tally["models" if status == "sat" else "cores"] += 1
            yield model_query(reply, check) if status == "sat" \
                else core_query(reply, check, question == "get-unsat-core")
    if next(replies, None) is not None:
        raise Fault("too many replies", output)


def fact_queries(lemmas, tally):
    for part in lemmas.split("(reset)\n"):
        if facts := len(re.findall(r"^; fact \d+", part, re.MULTILINE)):
            tally["facts"] += facts
            open_scopes = part.count("(push 1)") - part.count("(pop 1)")
            yield Query(f"{harness.commands_only(part)}\n(pop {open_scopes})", ["unsat"] * facts,
                        "unsound fact")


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
    return [*check_replies(case, statuses, done.stdout, tally), *fact_queries(lemmas, tally)]


def flat_script(commands):
    return "".join(sexpr.show_lines([("push", "1"), *check.declarations, *check.all_claims(),
                                     ("pop", "1")]) for check in checks_of(commands))


def examine(cases):
    """The failures among cases of one logic, and counts of what was confirmed."""
    prelude = z3_prelude(cases[0].logic)
    scripts = list(dict.fromkeys(case.commands for case in cases))
    statuses = dict(zip(scripts, harness.z3_answers(list(map(flat_script, scripts)), prelude)))
    tally = Counter(answer for answers in statuses.values() for answer in answers)
    tally["unknown"] = 0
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
