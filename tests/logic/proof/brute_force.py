"""Random first-order formulas, and the slow, obvious way to judge them: try every small model."""

from itertools import chain, combinations, product

from ccglog.logic import Constant, Lambda, Variable, apply

ARITIES = {"r": 2, "p": 1, "q": 1, "s": 0}
TABLES = {
    "AND": lambda p, q: p and q,
    "OR": lambda p, q: p or q,
    "IMP": lambda p, q: not p or q,
    "IFF": lambda p, q: p == q,
    "NOT": lambda p: not p,
}


def formula(rng, names, bound=0, depth=3):
    """A formula with the constant a. `names` are those of its predicates, and may have EQ."""
    choice = rng.random()
    if not depth or choice < 0.1:
        name = rng.choice(names)
        terms = [*map(Variable, range(bound))] * 2 + [Constant("a")]
        return apply(Constant(name), *(rng.choice(terms) for _ in range(ARITIES.get(name, 2))))
    if choice < 0.5:
        body = Lambda(formula(rng, names, bound + 1, depth - 1))
        return apply(Constant(rng.choice(["ALL", "EXISTS"])), body)
    name = rng.choice(list(TABLES))
    return apply(Constant(name), *(formula(rng, names, bound, depth - 1) for _ in range(1 + (name != "NOT"))))


def models(names, largest):
    """Each as `Model.to_json` gives it. Which individual is called a makes no difference."""
    names = [name for name in names if name in ARITIES]
    for size in range(1, largest + 1):
        domain = [f"e{number}" for number in range(size)]
        for rows in product(*(_subsets([*map(list, product(domain, repeat=ARITIES[n]))]) for n in names)):
            yield {
                "domain": domain,
                "constants": {"a": "e0"},
                "predicates": dict(zip(names, rows, strict=True)),
            }


def _subsets(rows):
    return list(chain.from_iterable(combinations(rows, size) for size in range(len(rows) + 1)))


def truth(term, model, scope=()):
    head, arguments = term.spine()
    if head.name in TABLES:
        return TABLES[head.name](*(truth(each, model, scope) for each in arguments))
    if head.name in ("ALL", "EXISTS"):
        each = (truth(arguments[0].body, model, (member, *scope)) for member in model["domain"])
        return all(each) if head.name == "ALL" else any(each)
    row = [scope[t.index] if isinstance(t, Variable) else model["constants"][t.name] for t in arguments]
    return row[0] == row[1] if head.name == "EQ" else row in model["predicates"][head.name]
