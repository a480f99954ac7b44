#!/usr/bin/env python3
"""Random Horn clauses: every answer comes with evidence, and the evidence must stand.

On words, enumeration gives the answer and the best inductive invariant of each domain. On numbers,
z3 confirms the invariants for every interpretation of the functions, and replays each trace.
"""
import argparse
import collections
import sys

import harness
import horn_states
import sexpr
from best_values import Z3
from horn_programs import QUERY, NumberProgram, WordProgram, call, quantified

METHODS = ["auto", "below", "bilateral", "dilemma"]
ON_NUMBERS = ["constant", "sign", "interval", "octagon", "polyhedra", "affine", "cartesian",
              "predicate"]

tally = collections.Counter()


class Run:
    """A program as it is spelled for stalsat."""

    def __init__(self, program, seconds):
        self.program, self.seconds = program, seconds
        self.script = sexpr.show_lines(program.commands())
        self.latest = self.script

    def replies(self, commands, *options):
        self.latest = self.script + sexpr.show_lines(commands)
        done = harness.stalsat(self.latest, f"--timeout={self.seconds}", *options)
        assert done.returncode == 0 and not done.stderr, f"{done.returncode}: {done.stderr}"
        return sexpr.parse(done.stdout)

    def check(self, query):
        """The answer, and the definitions of the predicates or the steps."""
        given = self.program.candidate_lists() if self.program.chance(0.2) else []
        replies = self.replies([*(("declare-candidates", *group) for group in given),
                                self.program.spell(query), ("check-sat",), ("get-model",),
                                ("get-proof",)])
        assert len(replies) == 3 and replies[0] in ("sat", "unsat", "unknown"), replies
        answer, model, proof = replies
        tally[f"{answer} on {type(self.program).__name__}"] += 1
        if answer == "sat":
            return answer, self.definitions(model[len(self.program.preamble):])
        return answer, answer == "unsat" and read_steps(proof)

    def abstractions(self, requests, *options):
        """For each list of domains with a method: whether it is best, and the definitions."""
        replies = self.replies([self.program.spell(self.program.queries[0]), *(
            ("get-abstraction", ":domain", domains, ":method", method,
             ":predicates", self.program.candidate_lists()) for domains, method in requests)],
            *options)
        size = 1 + len(self.program.predicates)
        assert len(replies) == size * len(requests), replies
        assert set(replies[::size]) <= {"best", "sound"}, replies
        return [(replies[i] == "best", self.definitions(replies[i + 1:i + size]))
                for i in range(0, len(replies), size)]

    def definitions(self, replies):
        assert [(reply[0], reply[1], tuple(sort for _, sort in reply[2])) for reply in replies] == [
            ("define-fun", *pair) for pair in self.program.predicates.items()], replies
        return replies


def read_steps(proof):
    """Each is the index of a clause, the facts that it starts from, and the one that it gives."""
    assert proof[0] == "counterexample", proof
    steps = []
    for _, number, fact, _, clause, _, premises in proof[1:]:
        assert int(number) == len(steps) + 1 and all(0 < int(i) < int(number) for i in premises)
        steps.append((int(clause) - 1, [steps[int(i) - 1][2] for i in premises],
                      (fact,) if isinstance(fact, str) else fact))
    assert steps[-1][2] == QUERY, proof
    return steps


# On words

def facts_of(definitions):
    return set().union(*map(horn_states.facts_of, definitions))


def as_values(fact):
    return (fact[0], *map(horn_states.literal, fact[1:]))


def check_word_answer(run, semantics, query):
    violations = horn_states.instances(query)
    answer, evidence = run.check(query)
    expected = "unsat" if semantics.is_violated(violations, semantics.reachable) else "sat"
    assert answer == expected, f"{answer}, but it is {expected}"
    if answer == "sat":
        facts = facts_of(evidence)
        assert semantics.is_inductive(facts), f"not inductive: {evidence}"
        assert not semantics.is_violated(violations, facts), f"not safe: {evidence}"
        return
    for clause, premises, fact in evidence:
        steps = [*semantics.instances, violations][clause]
        assert as_values(fact) in horn_states.consequences(
            steps, set(map(as_values, premises))), f"no step: {clause + 1} {premises} {fact}"


def check_word_abstractions(run, semantics, is_stopped):
    dice = run.program.random
    products = [*zip(horn_states.DOMAINS), tuple(dice.sample(list(horn_states.DOMAINS), 2))]
    requests = [(domains, method) for domains in products for method in METHODS]
    limit = [f"--timeout={dice.choice([1, 100, 300, 1000]) / 10 ** 6:f}"] if is_stopped else []
    requests = dice.sample(requests, 8) if is_stopped else requests
    best = {domains: semantics.best(domains) for domains in dict(requests)}
    for (domains, method), (is_best, found) in zip(requests, run.abstractions(requests, *limit)):
        facts, about = facts_of(found), f"{domains} by {method} {limit}: {sexpr.show(found)}"
        assert semantics.reachable <= facts, f"a state is missing: {about}"
        assert semantics.is_inductive(facts), f"not inductive: {about}"
        assert best[domains] <= facts, f"not in the domain: {about}"
        assert not is_best or facts == best[domains], f"called best, but is not: {about}"
        assert is_best or is_stopped or method == "dilemma", f"only sound: {about}"
        tally[f"{'best' if is_best else 'sound'} {'when stopped' if limit else method}"] += 1


def check_words(run, parts):
    semantics = horn_states.Semantics(run.program)
    for query in run.program.queries if "answers" in parts else []:
        check_word_answer(run, semantics, query)
    for is_stopped in (False, True) if "abstractions" in parts else ():
        check_word_abstractions(run, semantics, is_stopped)


# On numbers

def violation(clause):
    return quantified("exists", clause.variables, (
        "and", clause.guard, *map(call, clause.premises), ("not", call(clause.head))))


def are_invariants(z3, definitions, clauses):
    z3.tell("(push)" + sexpr.show_lines(definitions))
    found = not any(z3.can_hold(sexpr.show(violation(clause))) for clause in clauses)
    z3.tell("(pop)")
    return found


def matches(atom, facts):
    return ("or", "false", *(("and", "true", *(("=", *pair) for pair in zip(atom[1:], fact[1:])))
                             for fact in facts if fact[0] == atom[0]))


def replay(clause, premises, fact):
    return quantified("exists", clause.variables, (
        "and", clause.guard, matches(clause.head, [fact]),
        *(matches(atom, premises) for atom in clause.premises)))


def check_number_answer(run, z3, query):
    clauses = [*run.program.clauses, query]
    answer, evidence = run.check(query)
    if answer == "sat":
        assert are_invariants(z3, evidence, clauses), f"no invariants: {sexpr.show(evidence)}"
    elif answer == "unsat":
        steps = ("and", *(replay(clauses[index], *rest) for index, *rest in evidence))
        assert z3.can_hold(sexpr.show(steps)), f"no trace: {evidence}"


def is_stronger(z3, definitions, others):
    return not any(z3.can_hold(sexpr.show(quantified("exists", dict(a[2]), (
        "and", a[4], ("not", b[4]))))) for a, b in zip(definitions, others))


def check_number_abstractions(run, z3):
    program = run.program
    menu = [*ON_NUMBERS, *["congruence"] * any("Int" in s for s in program.predicates.values())]
    products = [*zip(program.random.sample(menu, 2)), tuple(program.random.sample(menu, 2))]
    products += [("herbrand",), ("affine", "herbrand")] if program.has_functions else []
    for domains in products:
        requests = [(domains, "auto"), (domains, program.pick(METHODS[1:]))]
        results = run.abstractions(requests)
        for (is_best, found), (_, others) in zip(results, results[::-1]):
            about = f"{requests}: {sexpr.show(found)}"
            assert are_invariants(z3, found, program.clauses), f"not inductive: {about}"
            assert not is_best or is_stronger(z3, found, others), f"not best: {about}"
            tally[f"{'best' if is_best else 'sound'} on numbers"] += 1


def check_numbers(run, parts):
    z3 = Z3()
    try:
        z3.tell(sexpr.show_lines(run.program.preamble))
        for query in run.program.queries if "answers" in parts else []:
            check_number_answer(run, z3, query)
        if "abstractions" in parts:
            check_number_abstractions(run, z3)
    finally:
        z3.close()


THEORIES = {"words": (WordProgram, check_words, 10), "numbers": (NumberProgram, check_numbers, 1)}
PARTS = ["answers", "abstractions"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=4, help="programs of each theory")
    parser.add_argument("--seed", type=int, default=0, help="the first")
    parser.add_argument("--theory", choices=THEORIES)
    parser.add_argument("--only", choices=PARTS)
    parser.add_argument("--timeout", type=float, help="for each check, in seconds")
    args = parser.parse_args()
    failures = 0
    for theory in [args.theory] if args.theory else THEORIES:
        make, check, seconds = THEORIES[theory]
        for seed in range(args.seed, args.seed + args.count):
            run = Run(make(seed), args.timeout or seconds)
            try:
                check(run, [args.only] if args.only else PARTS)
            except (AssertionError, RuntimeError) as error:
                failures += 1
                print(f"--theory {theory} --seed {seed}: {error}\n{run.latest}")
    if tally["unknown on NumberProgram"] > sum(tally[f"{answer} on NumberProgram"]
                                               for answer in ("sat", "unsat")):
        failures += 1
        print("most programs on numbers were left open")
    print(*(f"{count} {what}" for what, count in sorted(tally.items())), sep="\n")
    print(f"{failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
