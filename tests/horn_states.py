"""What a program on a few bits means, by enumeration: its states, and its best invariants.

A word is a pair of its value and its width. A fact is a predicate followed by its values.
"""
import functools
import itertools
import operator

from horn_programs import QUERY


def signed(value, width):
    return value - (value >> (width - 1) << width)


def on_words(function):
    return lambda *words: (functools.reduce(function, (x for x, _ in words)) % 2 ** words[0][1],
                           words[0][1])


OPERATORS = {
    "not": operator.not_, "and": lambda *x: all(x), "or": lambda *x: any(x), "xor": operator.ne,
    "=": operator.eq, "ite": lambda condition, a, b: a if condition else b,
    "bvult": operator.lt, "bvule": operator.le,
    "bvslt": lambda a, b: signed(*a) < signed(*b), "bvsle": lambda a, b: signed(*a) <= signed(*b),
    "bvadd": on_words(operator.add), "bvsub": on_words(operator.sub),
    "bvmul": on_words(operator.mul), "bvand": on_words(operator.and_),
    "bvor": on_words(operator.or_), "bvxor": on_words(operator.xor),
    "bvshl": on_words(operator.lshift), "bvlshr": on_words(operator.rshift),
    "bvudiv": on_words(lambda a, b: a // b if b else -1),
    "bvurem": on_words(lambda a, b: a % b if b else a),
    "bvashr": lambda a, b: ((signed(*a) >> b[0]) % 2 ** a[1], a[1]),
    "bvneg": lambda a: (-a[0] % 2 ** a[1], a[1]), "bvnot": lambda a: (~a[0] % 2 ** a[1], a[1]),
    "concat": lambda *words: functools.reduce(
        lambda a, b: (a[0] << b[1] | b[0], a[1] + b[1]), words),
    "extract": lambda high, low, a: (a[0] % 2 ** (high + 1) >> low, high - low + 1),
    "sign_extend": lambda more, a: (signed(*a) % 2 ** (a[1] + more), a[1] + more),
}


@functools.cache
def literal(text):
    if text[0] != "#":
        return {"true": True, "false": False}[text]
    bits = 1 if text[1] == "b" else 4
    return int(text[2:], 2 ** bits), bits * (len(text) - 2)


def evaluate(term, values):
    if isinstance(term, str):
        return values[term] if term in values else literal(term)
    head, *parts = term
    if head == "let":
        return evaluate(parts[1], {**values, **{x: evaluate(t, values) for x, t in parts[0]}})
    parts = [evaluate(part, values) for part in parts]
    if isinstance(head, str):
        return OPERATORS[head](*parts)
    return OPERATORS[head[1]](*map(int, head[2:]), *parts)


def states(sorts):
    return itertools.product(*(
        (False, True) if sort == "Bool" else [(x, int(sort[2])) for x in range(2 ** int(sort[2]))]
        for sort in sorts))


def instances(clause):
    """Each is a set of premises, and the fact that follows."""
    def fact(atom):
        return (atom[0], *(evaluate(term, values) for term in atom[1:]))

    found = set()
    for state in states(clause.variables.values()):
        values = dict(zip(clause.variables, state))
        if evaluate(clause.guard, values):
            found.add((frozenset(map(fact, clause.premises)), fact(clause.head)))
    return found


def consequences(steps, facts):
    return {fact for premises, fact in steps if premises <= facts}


# Each domain gives a test for the states in its best value around some points.

def words_of(points):
    return [i for i, value in enumerate(points[0]) if not isinstance(value, bool)]


def agreeing(features):
    """The states that have each feature that all the points have."""
    def domain(points, candidates):
        common = [has for has in features(points, candidates) if all(map(has, points))]
        return lambda state: all(has(state) for has in common)
    return domain


def within(key):
    def domain(points, _):
        ranges = [(i, min(key(*p[i]) for p in points), max(key(*p[i]) for p in points))
                  for i in words_of(points)]
        return lambda state: all(low <= key(*state[i]) <= high for i, low, high in ranges)
    return domain


def affine(points, _):
    words = words_of(points)
    origin, *others = (tuple(point[i][0] for i in words) for point in points)
    coset, size = {origin}, 2 ** points[0][words[0]][1] if words else 1
    for other in others:
        if other not in coset:
            coset = {tuple((x + k * (y - o)) % size for x, y, o in zip(point, other, origin))
                     for point in coset for k in range(size)}
    return lambda state: tuple(state[i][0] for i in words) in coset


def predicate(points, candidates):
    cubes = {tuple(holds(point) for holds in candidates) for point in points}
    return lambda state: tuple(holds(state) for holds in candidates) in cubes


DOMAINS = {
    "constant": agreeing(lambda points, _: [
        lambda s, i=i, x=x: s[i] == x for i, x in enumerate(points[0])]),
    "sign": agreeing(lambda points, _: [
        lambda s, i=i, order=order: order(signed(*s[i]), 0) for i in words_of(points)
        for order in (operator.lt, operator.le, operator.gt, operator.ge)]),
    "interval": within(lambda value, _: value),
    "signed-interval": within(signed),
    "bits": agreeing(lambda points, _: [
        lambda s, i=i, bit=bit: (s[i][0] ^ points[0][i][0]) >> bit & 1 == 0
        for i in words_of(points) for bit in range(points[0][i][1])]),
    "order": agreeing(lambda points, _: [
        lambda s, i=i, j=j, order=order: OPERATORS[order](s[i], s[j])
        for i, j in itertools.permutations(words_of(points), 2)
        for order in ("bvult", "bvule", "bvslt", "bvsle")]),
    "affine": affine,
    "cartesian": agreeing(lambda _, candidates: [
        lambda s, holds=holds, sign=sign: holds(s) == sign
        for holds in candidates for sign in (False, True)]),
    "predicate": predicate,
}


class Semantics:
    def __init__(self, program):
        self.program = program
        self.instances = [instances(clause) for clause in program.clauses]
        self.steps = set().union(*self.instances)
        self.reachable = self.least(lambda facts: facts)

    def least(self, closure):
        facts = set()
        while not (new := consequences(self.steps, facts)) <= facts:
            facts = closure(facts | new)
        return facts

    def is_inductive(self, facts):
        return consequences(self.steps, facts) <= facts

    def best(self, domains):
        """The strongest inductive invariant in the reduced product."""
        def closure(facts):
            return {(name, *state) for name in {fact[0] for fact in facts}
                    for state in self.hull(name, [f[1:] for f in facts if f[0] == name], domains)}
        return self.least(closure)

    def hull(self, name, points, domains):
        parameters = self.program.parameters(name)
        candidates = [lambda state, formula=formula: evaluate(formula, dict(zip(parameters, state)))
                      for formula in self.program.candidates[name]]
        tests = [DOMAINS[domain](points, candidates) for domain in domains]
        return [s for s in states(self.program.predicates[name]) if all(has(s) for has in tests)]

    @staticmethod
    def is_violated(query, facts):
        return QUERY in consequences(query, facts)


@functools.cache
def facts_of(definition):
    _, name, parameters, _, body = definition
    names = [parameter for parameter, _ in parameters]
    return {(name, *state) for state in states(sort for _, sort in parameters)
            if evaluate(body, dict(zip(names, state)))}
