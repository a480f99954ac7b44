#!/usr/bin/env python3
"""Abstractions and optima of random formulas, against z3.

Every result must be implied. One that says `best` must equal the reference of best_values.py, and
have no redundant conjunct. Every method but `dilemma` must say `best`, unless time runs out.
"""
import argparse
import collections
import random
import sys

import abstraction_problems
import harness
import sexpr
from best_values import (Z3, IntegerReference, RealReference, Reference, WordReference,
                         confirm_supremum, conjunction, conjuncts, rational, read_objectives)
from word_terms import NARROW, OVERFLOWS, WIDE, overflow_definition

THEORIES = ["reals", "integers", "words"]
METHODS = ["auto", "below", "bilateral", "dilemma"]
ON_ANY = ["constant", "sign", "cartesian", "predicate", "interval"]
ON_REALS = [*ON_ANY, "octagon", "polyhedra", "affine"]
ON_INTEGERS = [*ON_REALS, "congruence"]
ON_WORDS = [*ON_ANY, "signed-interval", "affine", "bits", "order"]
ENUMERATED = {"constant", "interval", "signed-interval", "affine", "bits"}

tally = collections.Counter()


def replies(problem, commands, *options):
    run = harness.stalsat(problem.script + commands, *options)
    assert run.returncode == 0 and not run.stderr and "(error" not in run.stdout, (
        f"{commands}\n{run.stdout}{run.stderr}")
    return sexpr.parse(run.stdout)


def abstractions(problem, domains, options):
    """By domain and method: whether the result is best, and its formula."""
    keys = [(domain, method) for domain in domains for method in METHODS]
    answers = replies(problem, "".join(
        f"(get-abstraction :domain ({domain}) :over ({' '.join(problem.over)}) "
        f":predicates ({' '.join(problem.predicates)}) :method {method})\n"
        for domain, method in keys), *options)
    assert len(answers) == 2 * len(keys), answers
    return {key: (status == "best", sexpr.show(definition[4]))
            for key, status, definition in zip(keys, answers[::2], answers[1::2])}


def name_terms(problem):
    """The same problem over symbols, so that the results can be read as linear forms."""
    names = [f"o{i}" for i in range(len(problem.over))]
    integers = tuple(o for o, t in zip(names, problem.over) if t in problem.integers)
    return problem._replace(
        declarations=problem.declarations + "".join(
            f"(declare-const {o} {'Int' if o in integers else 'Real'})\n" for o in names),
        formulas=[*problem.formulas, *(f"(= {o} {t})" for o, t in zip(names, problem.over))],
        over=names, integers=integers)


def best_formula(z3, problem, reference, domain, results):
    """Where there is no reference, the methods must still agree."""
    if sum(problem.widths) > 8 and domain in ENUMERATED:
        return results[domain]
    tally[f"references for {domain}"] += 1
    if domain in ("polyhedra", "affine") and not any(problem.widths) and not all(
            term.startswith("x") for term in problem.over):
        named = name_terms(problem)
        z3.tell("(push)" + named.declarations[len(problem.declarations):])
        hull = {"polyhedra": abstractions(named, ["polyhedra"], [])["polyhedra", "auto"][1]}
        best = getattr(type(reference)(z3, named), domain)(hull)
        z3.tell("(pop)")
        return f"(let ({' '.join(f'({o} {t})' for o, t in zip(named.over, problem.over))}) {best})"
    return getattr(reference, domain.replace("-", "_"))(results)


def check_minimal(z3, formula):
    parts = list(map(sexpr.show, conjuncts(formula)))
    for i, part in enumerate(parts if len(parts) > 1 else []):
        assert not z3.implies(conjunction(parts[:i] + parts[i + 1:]), part), f"{part} in {formula}"


def check_stopped(z3, problem, best, dice):
    """Wherever the clock happens to stop it, the result must be right."""
    limit = f"--timeout={dice.choice([1, 30, 100, 300, 1000]) / 10 ** 6:f}"
    found = abstractions(problem, dice.sample(sorted(best), 3), [limit])
    for domain, is_best, formula in {(domain, *result) for (domain, _), result in found.items()}:
        about = f"{domain} {limit}: {formula}"
        assert z3.implies(conjunction(problem.formulas), formula), f"not implied: {about}"
        assert not is_best or z3.implies(formula, best[domain]), f"not best: {about}"
        tally[f"{'best' if is_best else 'sound'} under a tiny limit"] += 1


def has_best_hull(problem):
    return all(abstractions(variant, ["polyhedra"], [])["polyhedra", "auto"][0]
               for variant in (problem, name_terms(problem)))


def check_abstractions(z3, problem, dice, may_relax):
    domains, kind = ((ON_WORDS, WordReference) if any(problem.widths) else
                     (ON_INTEGERS, IntegerReference) if problem.integers else
                     (ON_REALS, RealReference))
    if may_relax and "polyhedra" in domains and not has_best_hull(problem):
        domains = [domain for domain in domains if domain not in ("polyhedra", "affine")]
    product = dice.sample(domains, 2)
    options = dice.choice([[], [], ["-k", "0"], ["-k", "1"], ["--engine=search"]])
    options = [] if may_relax else options
    found = abstractions(problem, [*domains, " ".join(product)], options)
    results = {domain: found[domain, "auto"][1] for domain in domains}
    reference = kind(z3, problem)
    is_empty = not z3.can_hold(reference.formula)
    best = {domain: "false" if is_empty else best_formula(z3, problem, reference, domain, results)
            for domain in domains}
    best[" ".join(product)] = conjunction(best[domain] for domain in product)
    for (domain, method), (is_best, _) in found.items():
        is_excused = method == "dilemma" or (may_relax and "polyhedra" in domain)
        assert is_best or is_excused, f"{domain} by {method} {options} is not best"
        tally[f"{'best' if is_best else 'sound'} by {method}"] += 1
    for domain, is_best, formula in {(domain, *result) for (domain, _), result in found.items()}:
        about = f"{domain} {options}: {formula}, where the best is {best[domain]}"
        assert z3.implies(reference.formula, formula), f"not implied: {about}"
        assert z3.implies(best[domain], formula), f"not in the domain: {about}"
        assert not is_best or z3.implies(formula, best[domain]), f"not best: {about}"
        # An overflow predicate is itself a conjunction, and an integer hull keeps every facet.
        is_hull = domain == "polyhedra" and problem.integers
        if is_best and "predicate" not in domain and not is_hull and not (
                "cartesian" in domain and overflow_definitions(problem)):
            check_minimal(z3, formula)
    check_stopped(z3, problem, best, dice)
    tally["unsatisfiable" if is_empty else "satisfiable"] += 1


def confirm_optimum(z3, formula, goal, claim):
    """Whether the claim is right, and what a model that attains it satisfies."""
    sense, term, width = goal
    value = claim.get("", 0)
    if width:
        attained = f"(= {term} (_ bv{value} {width}))"
        bound = f"({'bvule' if sense == 'maximize' else 'bvuge'} {term} (_ bv{value} {width}))"
        return z3.implies(formula, bound) and z3.can_hold(f"(and {formula} {attained})"), attained
    attained = "true" if set(claim) - {""} else f"(= {term} {rational(value)})"
    if sense == "minimize":
        term, claim = f"(- {term})", {key: -factor for key, factor in claim.items()}
    well_signed = claim.get("oo", 1) > 0 and claim.get("epsilon", -1) < 0
    return well_signed and confirm_supremum(z3, formula, term, claim) is not None, attained


def check_optima(z3, problem, dice):
    goals = [(dice.choice(["minimize", "maximize"]), *pair)
             for pair in zip(problem.over, problem.widths)]
    priority = dice.choice(["lex", "box"])
    commands = "".join(f"({sense} {term})\n" for sense, term, _ in goals) + "(check-sat)"
    formula = Reference(z3, problem).formula
    options = f"--opt.priority={priority}", f"--method={dice.choice(METHODS)}"
    if not z3.can_hold(formula):
        assert replies(problem, commands, *options) == ("unsat",)
        return None
    answer, objectives, model = replies(problem, commands + "(get-objectives)(get-model)", *options)
    claims = read_objectives(objectives)
    assert answer == "sat" and len(claims) == len(goals)
    has_calls = "declare-sort" in problem.declarations
    in_model = conjunction(f"(= {name} {sexpr.show(value)})" for _, name, _, _, value in (
        [] if has_calls else model))
    narrowed = formula
    for index, (goal, claim) in enumerate(zip(goals, claims)):
        if priority == "lex" and any(set(earlier) - {""} for earlier in claims[:index]):
            assert claim is None, f"{goals} {options}: {sexpr.show(objectives)}"
            break
        is_right, attained = confirm_optimum(z3, narrowed, goal, claim)
        assert is_right, f"{goals} {options}: {sexpr.show(objectives)}"
        if not has_calls and (not index or priority == "lex"):
            assert z3.implies(in_model, f"(and {formula} {attained})")
        narrowed = f"(and {narrowed} {attained})" if priority == "lex" else formula
        tally[f"optima {'with ' + max(claim) if max(claim) else 'attained'}"] += 1
    return (f"{overflow_definitions(problem)}{problem.script}({goals[0][0]} {goals[0][1]})"
            "(check-sat)(get-objectives)", claims[0])


def overflow_definitions(problem):
    """For a z3 that lacks the overflow predicates. One that has them lets these hide its own."""
    text = " ".join([problem.script, *problem.over, *problem.predicates])
    return sexpr.show_lines(overflow_definition(name, width) for name in OVERFLOWS if name in text
                            for width in NARROW + WIDE)


def compare_with_optimiser(confirmed):
    """Plain queries have confirmed each claim, so a difference is z3's fault, and only counted."""
    answers = harness.z3_answers([script for script, _ in confirmed], prelude="")
    for (_, claim), lines in zip(confirmed, answers):
        same = read_objectives(sexpr.parse("\n".join(lines))[1])[0] == claim
        kind = "strict" if "epsilon" in claim else "other"
        tally[f"{kind} optima on which z3 {'agrees' if same else 'errs'}"] += 1


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=12, help="formulas of each theory")
    parser.add_argument("--seed", type=int, default=0, help="the first")
    parser.add_argument("--theory", choices=THEORIES)
    parser.add_argument("--only", choices=["abstractions", "optima"])
    parser.add_argument("--optimiser", action="store_true", help="count where z3's own differs")
    parser.add_argument("--may-relax", action="store_true",
                        help="for a build with tiny thresholds, which often relaxes a hull")
    args = parser.parse_args()
    failures, confirmed = 0, []
    for theory in [args.theory] if args.theory else THEORIES:
        for seed in range(args.seed, args.seed + args.count):
            problem = getattr(abstraction_problems, f"on_{theory}")(seed)
            z3 = Z3()
            z3.tell(overflow_definitions(problem) + problem.declarations)
            try:
                if args.only != "optima":
                    check_abstractions(z3, problem, random.Random(seed), args.may_relax)
                if args.only != "abstractions":
                    confirmed.append(check_optima(z3, problem, random.Random(seed)))
            except AssertionError as error:
                failures += 1
                print(f"--theory {theory} --seed {seed}: {error}\n{problem.script}"
                      f"over {problem.over}, predicates {problem.predicates}\n")
            finally:
                z3.close()
    if args.optimiser:
        compare_with_optimiser(list(filter(None, confirmed)))
    print(*(f"{count} {what}" for what, count in sorted(tally.items())), sep="\n")
    print(f"{failures} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
