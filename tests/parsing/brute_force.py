"""A slow, obvious parser that lists every derivation. It shares no deduction with the engine."""

import itertools
from dataclasses import dataclass

import ccglog
from ccglog.grammar.category import Atom, Functor, Singleton
from ccglog.logic import apply

FLIP = {"/": "\\", "\\": "/"}
LFS = {
    "A": r"\f\g.f g",
    "B": r"\f\g\z.f (g z)",
    "B2": r"\f\g\w\z.f (g w z)",
    "B3": r"\f\g\v\w\z.f (g v w z)",
    "S": r"\f\g\z.f z (g z)",
    "S2": r"\f\g\z\w.f z (g z w)",
    "L": r"\f\g\w\z.f z (g w)",
    "D": r"\f\g\h.f (\z.g (h z))",
    "D2": r"\f\g\q\h.f (\z.g q (h z))",
    "D3": r"\f\g\r\q\h.f (\z.g r q (h z))",
}
LFS = {family: ccglog.lf(text) for family, text in LFS.items()}


@dataclass(frozen=True)
class Item:
    category: object
    lf: object
    words: tuple
    lexical: bool
    origin: str = ""


def rename(category, change):
    return category.map_atoms(lambda atom: Atom(atom.name, {n: change(n, v) for n, v in atom.features}))


def apart(category, side):
    return rename(category, lambda name, value: value + side if value[0] == "?" else value)


def resolve(name, value, bindings):
    while (name, value) in bindings:
        value = bindings[name, value]
    return value


def match(a, b, bindings):
    if isinstance(a, Functor) and isinstance(b, Functor):
        modes = {"star" if mode == "double" else mode for mode in (a.mode, b.mode)} - {"default"}
        parts = ((a.result, b.result), (a.argument, b.argument))
        return a.direction == b.direction and len(modes) < 2 and all(match(*p, bindings) for p in parts)
    if not (isinstance(a, Atom) and isinstance(b, Atom)):
        return a == b
    if a.name != b.name or a.is_meta:
        return False
    for name in dict(a.features).keys() & dict(b.features).keys():
        one, other = sorted(resolve(name, dict(atom.features)[name], bindings) for atom in (a, b))
        if one != other and one[0] != "?":
            return False
        if one != other:
            bindings[name, one] = other
    return True


def bound(category, bindings):
    return rename(category, lambda name, value: resolve(name, value, bindings))


def is_meta(category):
    return isinstance(category, Functor) and isinstance(category.argument, Atom) and category.argument.is_meta


def like(functor, result, argument=None):
    return Functor(result, functor.direction, argument or functor.argument, functor.mode)


def peel(category, count):
    """The functor under `count` arguments, and a function that puts those back."""
    outer = list(category.spine())[: count + 1]
    if len(outer) <= count or not isinstance(outer[-1], Functor):
        return None, None

    def rewrap(inner):
        for functor in reversed(outer[:-1]):
            inner = like(functor, inner)
        return inner

    return outer[-1], rewrap


def candidates(f, g, way):
    """(family, pairs that must match, slashes that must suit the rule, the slash next to Y, result)."""
    inner_f, _ = peel(f, 1)
    for extra, suffix in enumerate(["", "2", "3"]):
        y, rewrap = peel(g, extra)
        if y and f.direction == way:
            yield "B" + suffix, [(f.argument, y.result)], [f, y], y, rewrap(like(y, f.result))
            if isinstance(f.argument, Functor):
                result = rewrap(like(f if extra else y, f.result, like(f.argument, y.argument)))
                yield "D" + suffix, [(f.argument.result, y.result)], [f, y], y, result
        if y and inner_f and inner_f.direction == way:
            shared = (inner_f.argument, y.result)
            if extra < 2 and f.direction == g.direction:
                slashes = [inner_f, y] if extra else [inner_f, y, f]
                result = rewrap(like(y, inner_f.result))
                yield "S" + suffix, [shared, (f.argument, g.argument)], slashes, y, result
            if not extra:
                yield "L", [shared], [inner_f, y], y, like(y, like(f, inner_f.result))


def applied(f, g, argument):
    if f.mode == "double" and not argument.lexical:
        return None
    if isinstance(f.argument, Singleton):
        return f.result if f.argument.words == argument.words else None
    if is_meta(g):
        return None
    if is_meta(f):
        return f.result.map_atoms(lambda atom: g if atom.is_meta else atom)
    bindings = {}
    return bound(f.result, bindings) if match(f.argument, g, bindings) else None


def combined(left, right, normal_form):
    words = left.words + right.words
    for way, primary, secondary in (("/", left, right), ("\\", right, left)):
        f, g = apart(primary.category, "l"), apart(secondary.category, "r")
        if not isinstance(f, Functor) or (normal_form and primary.origin == way):
            continue
        if f.direction == way and (result := applied(f, g, secondary)):
            yield Item(result, apply(primary.lf, secondary.lf), words, f.mode == "double")
        if is_meta(f) or is_meta(g):
            continue
        for family, pairs, slashes, next_to_y, result in candidates(f, g, way):
            allowed = ("default", "harmonic" if next_to_y.direction == way else "crossing")
            bindings = {}
            if all(s.mode in allowed for s in slashes) and all(match(*pair, bindings) for pair in pairs):
                lf = apply(LFS[family], primary.lf, secondary.lf)
                yield Item(bound(result, bindings), lf, words, False, way)


def derivations(grammar, words, normal_form):
    """(category, LF) for each derivation under all the binary rules there are."""
    cells = {}
    for width, start in itertools.product(range(1, len(words) + 1), range(len(words))):
        end = start + width
        if end > len(words):
            continue
        cell = [
            Item(e.category, e.lf, (e.word,), True) for e in grammar.entries if [e.word] == words[start:end]
        ]
        for middle in range(start + 1, end):
            for left, right in itertools.product(cells[start, middle], cells[middle, end]):
                cell += combined(left, right, normal_form)
        for rule in grammar.rules:
            for item in list(cell):
                bindings = {}
                if not is_meta(item.category) and match(rule.input, apart(item.category, "i"), bindings):
                    cell.append(
                        Item(bound(rule.output, bindings), apply(rule.lf, item.lf), item.words, width == 1)
                    )
        cells[start, end] = cell
    return [(item.category, ccglog.normalize(item.lf)) for item in cells[0, len(words)]]
