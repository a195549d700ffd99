"""Schemas and hierarchies, against spelling every one out in CCGlab's notation, on random grammars.

The expansion knows nothing of sentences: a variable is each category of up to three arguments, a $ each such
list, and every noun phrase has one of three agreements. It takes no code from the reader or the engine.
"""

import random
from itertools import permutations, product

import pytest

import ccglog

LEAVES = {"a": "a", "b": "b", "c": "c", "ab": "ab", "bc": "bc", "": "abc"}
HEADER = "feature agr: ab bc\nab > a b\nbc > b c\n"
NPS = [f"np[agr={leaf}]" for leaf in "abc"]


def _np(value):
    return f"NP_{value}" if value else "NP"


def _spines(most):
    """Each list of arguments, from the innermost, with the variables that an LF needs for it."""
    for size in range(most + 1):
        for arguments in product([slash + np for slash in "/\\" for np in NPS], repeat=size):
            names = [f"v{number}" for number in range(size)]
            yield "".join(arguments), "".join(f"\\{name}." for name in names), " ".join(names)


def _noun(word, chance):
    value = chance.choice(list(LEAVES))
    return f"{_np(value)}", [f'np[agr={leaf}] : "{word}"' for leaf in LEAVES[value]]


def _verb(word, chance):
    size, is_set = chance.choice([(1, False), (2, False), (2, True)])
    arguments = [(chance.choice("/\\|"), chance.choice(list(LEAVES))) for _ in range(size)]  # outermost first
    written = [slash + _np(value) for slash, value in arguments]
    names = "xy"[:size]
    category = f"S{{{', '.join(written)}}}" if is_set else "S" + "".join(reversed(written))
    choices = [
        [f"{way}np[agr={leaf}]" for way in slash.replace("|", "/\\") for leaf in LEAVES[value]]
        for slash, value in arguments
    ]
    expanded = [
        f"s{''.join(chosen[n] for n in reversed(order))} : "
        f'{"".join(f"λ{names[n]}." for n in order)}"{word}" {" ".join(names)}'
        for order in (permutations(range(size)) if is_set else [range(size)])
        for chosen in product(*choices)
    ]
    return f"{category} : {''.join(f'λ{name}.' for name in names)}{word}′ {' '.join(names)}", expanded


def _quantifier(word, chance):
    value, (out, back) = chance.choice(list(LEAVES)), chance.choice(["/\\", "\\/"])
    expanded = [
        f'(s{spine}){out}(s{spine}{back}np[agr={leaf}]) : \\p.{lambdas}"{word}" (\\x.p x {names})'
        for spine, lambdas, names in _spines(1)
        for leaf in LEAVES[value]
    ]
    return f"T{out}(T{back}{_np(value)}) : λp.λ….{word}′ (λx.p x …)", expanded


def _conjunction(word, chance):
    way = chance.choice(["", "/", "\\"])
    expanded = [
        f'((s{spine})\\*(s{spine}))/*(s{spine}) : \\q\\p.{lambdas}"{word}" (p {names}) (q {names})'
        for spine, lambdas, names in _spines(2)
        if not way or set(spine) & {"/", "\\"} <= {way}
    ]
    return f"((S{way}$)\\⋆(S{way}$))/⋆(S{way}$) : λq.λp.λ….{word}′ (p …) (q …)", expanded


def _is_expanded(derivation):
    """Whether each variable stands for something that the expansion has too."""
    for step in derivation.steps():
        if step.written and step.words[0][0] in "qc":
            value = step.category.result if step.words[0][0] == "q" else step.category.argument
            *functors, end = value.spine()
            most = 1 if step.words[0][0] == "q" else 2
            if (
                end.name != "s"
                or len(functors) > most
                or any(each.argument.code[:2] != "np" for each in functors)
            ):
                return False
    return True


@pytest.mark.parametrize("rules", ["app", "app,+>B,+<B", "app,+B"])
def test_the_readings_are_those_of_the_expansion(rules):
    chance, parsed = random.Random(rules), 0
    for _ in range(6):
        kinds = {"n1": _noun, "n2": _noun, "q1": _quantifier, "q2": _quantifier, "v1": _verb, "v2": _verb}
        words = {word: kind(word, chance) for word, kind in {**kinds, "c": _conjunction}.items()}
        paper = HEADER + "".join(f"{word} := {line}\n" for word, (line, _) in words.items())
        plain = "".join(f"{word} x := {line};\n" for word, (_, lines) in words.items() for line in lines)
        ours, theirs = (ccglog.Parser(ccglog.loads(text), rules) for text in (paper, plain))
        for _ in range(50):
            sentence = chance.choice([["v1"], ["v2"], ["v1", "c", "v2"], ["v2", "c", "v2"]]).copy()
            for _ in range(chance.choice([1, 2, 2])):
                where = chance.choice([0, len(sentence), chance.randrange(len(sentence) + 1)])
                sentence.insert(where, chance.choice(["n1", "n2", "q1", "q2"]))
            wanted = {reading.lf for reading in theirs.parse(sentence, "s").readings()}
            derivations = list(ours.parse(sentence, "S").derivations())
            assert {each.lf for each in derivations if _is_expanded(each)} == wanted, (paper, sentence)
            parsed += bool(wanted)
    assert parsed > 12
