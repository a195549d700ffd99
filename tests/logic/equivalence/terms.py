"""Random terms: simply typed ones, and propositional formulas."""

from ccglog.logic import Application, Constant, Lambda, Variable, apply

ENTITY, TRUTH = "e", "t"
TYPES = [ENTITY, TRUTH, (ENTITY, TRUTH), (TRUTH, TRUTH), ((ENTITY, TRUTH), TRUTH)]
NAMES = ["x", "y", "x2", "p"]
TABLES = {
    "AND": lambda p, q: p and q,
    "OR": lambda p, q: p or q,
    "IMP": lambda p, q: not p or q,
    "IFF": lambda p, q: p == q,
    "NOT": lambda p: not p,
}


def typed_term(rng, wanted=None, context=(), depth=5):
    """A closed term of the type `wanted`. A function type is a pair."""
    wanted = wanted or rng.choice(TYPES)
    choice = rng.random() if depth > 0 else 1
    if choice < 0.6 and isinstance(wanted, tuple):
        return Lambda(typed_term(rng, wanted[1], (wanted[0], *context), depth - 1), rng.choice(NAMES))
    if choice < 0.85:
        argument = rng.choice(TYPES)
        if rng.random() < 0.5:
            function = Lambda(typed_term(rng, wanted, (argument, *context), depth - 1), rng.choice(NAMES))
        else:
            function = typed_term(rng, (argument, wanted), context, depth - 1)
        return Application(function, typed_term(rng, argument, context, depth - 1))
    variables = [Variable(index) for index, each in enumerate(context) if each == wanted]
    return rng.choice(variables or [Constant(f"C{len(str(wanted))}{rng.choice('AB')}")])


def renamed(term, rng):
    if isinstance(term, Lambda):
        return Lambda(renamed(term.body, rng), rng.choice(NAMES))
    if isinstance(term, Application):
        return Application(renamed(term.function, rng), renamed(term.argument, rng))
    return term


def formula(rng, atoms, depth=3):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice(atoms)
    name = rng.choice(list(TABLES))
    return apply(Constant(name), *(formula(rng, atoms, depth - 1) for _ in range(1 if name == "NOT" else 2)))


def truth(term, values):
    if term in values:
        return values[term]
    head, operands = term.spine()
    return TABLES[head.name](*(truth(each, values) for each in operands))
