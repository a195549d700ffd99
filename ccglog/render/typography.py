"""Categories, LFs and rule names as papers set them: lines of pieces, which each format draws its own way."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Literal, NamedTuple

from ccglog.base.names import unbarred, upper
from ccglog.grammar.category import (
    BARE_FEATURE,
    REQUIRED,
    Atom,
    Category,
    CategoryVariable,
    Functor,
    Singleton,
    is_variable,
)
from ccglog.logic import Term
from ccglog.logic.paper.printer import paper_pieces
from ccglog.logic.term import spell, spell_constant
from ccglog.render.metrics import Face, measure
from ccglog.render.style import Features

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

Role = Literal["text", "sign", "atom", "variable", "constant", "combinator"]
Level = Literal["base", "sub", "super"]

MODALITIES = {"harmonic": "◇", "crossing": "×", "star": "★"}
_SCRIPT_SIZE, _MARK_SIZE = 0.7, 0.55
LONGEST_LF = 4000
"""An LF of more pieces than this ends in an ellipsis."""

_FACES: dict[Role, Face] = {
    "atom": "italic",
    "variable": "italic",
    "constant": "italic",
    "combinator": "bold",
}
_SAYS_NOTHING_ALONE = re.compile(r"yes|no|true|false|[yntf]|none|plus|minus|[-+]")
_RULE = re.compile(r"([<>]?)([A-Z]|Phi)(x?)(\d*)(>?)")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# No name holds white space, so a tab and a line break can stand for a lambda and a constant.
_LF_TOKEN = re.compile(r"([\t\n ().])|\|[^|\s]+\||[^\s().]+")


class Piece(NamedTuple):
    text: str
    role: Role = "text"
    level: Level = "base"

    @property
    def in_times(self) -> bool:
        return measure(self.text, "roman")[1]

    @property
    def face(self) -> Face:
        # Japanese, Arabic and the like have no italic, and a slanted copy is ugly.
        return _FACES.get(self.role, "roman") if self.in_times else "roman"

    @property
    def size(self) -> float:
        return 1.0 if self.level == "base" else _MARK_SIZE if self.text in ("◇", "★") else _SCRIPT_SIZE

    @property
    def width(self) -> float:
        """In ems. A constant leans towards its prime, and needs a little room for that."""
        return measure(self.text, self.face)[0] * self.size + (0.08 if self.role == "constant" else 0)


Line = list[Piece]


def printable(text: str) -> str:
    """The text without the characters that XML and TeX refuse."""
    return _UNPRINTABLE.sub(lambda found: " " if found[0].isspace() else "\ufffd", text)


def line_width(line: Iterable[Piece]) -> float:
    """In ems."""
    return sum(piece.width for piece in line)


def runs(line: Line) -> Iterator[tuple[tuple[Face, Level, float, bool], Iterator[Piece]]]:
    """The stretches of one face, level and size. Other scripts stand apart, as some run right to left."""
    return groupby(line, lambda piece: (piece.face, piece.level, piece.size, piece.in_times))


def set_text(text: str) -> Line:
    return [Piece(printable(text))]


def set_category(category: Category, features: Features) -> Line:
    """Atoms in capitals, with features and modalities as subscripts."""
    if category.signature:
        return _as_written(category, category.signature, features)
    line: Line = []
    pending: list[Category | Piece] = [category]
    while pending:
        part = pending.pop()
        if isinstance(part, Piece):
            line.append(part)
        elif isinstance(part, Functor):
            pending += reversed([*_operand(part.result), *_slash(part), *_operand(part.argument)])
        elif isinstance(part, Atom):
            line += [Piece(printable(upper(part.name)), "atom"), *_features(part, features)]
        elif isinstance(part, Singleton):
            line += set_text(f"“{' '.join(part.words)}”")
        else:
            line.append(Piece("*", "sign"))
    return line


def _as_written(category: Category, signature: Signature, features: Features) -> Line:
    """A category of a grammar in the paper notation, in that grammar's names."""
    from ccglog.grammar.paper import spelling

    def named(name: str, labels: Iterable[str]) -> Line:
        listed = [
            piece
            for each in labels
            for piece in (Piece(",", "sign", "sub"), Piece(printable(each.rstrip("′")), "text", "sub"))
        ]
        stem = name.rstrip("'")
        primes = [Piece("′", "sign")] * (len(name) - len(stem))
        return [Piece(printable(stem), "atom"), *(listed[1:] if features != "none" else ()), *primes]

    line: Line = []
    for piece in spelling.pieces(category):
        if isinstance(piece, str):
            slash, marks = re.split(r"(?=[_×▷◁])|$", piece, maxsplit=1) if piece[0] in "/\\|" else (piece, "")
            line += [Piece(sign, "sign") for sign in re.findall(r"//|\\\\|.", slash)]
            line += [
                Piece(each, "sign" if each in "×▷◁," else "text", "sub")
                for each in re.findall(r"[a-z]+|[×▷◁,]", marks)
            ]
        elif isinstance(piece, spelling.Modality):
            line.append(Piece(MODALITIES[piece.mode], "sign", "sub"))
        elif isinstance(piece, spelling.Index):
            line += [Piece(printable(piece.label), "text", "sub")] if piece.label else []
        elif piece.alias:
            name, *labels = filter(None, re.split(r"[_\[\]{},\s]", piece.alias))
            line += named(name, labels)
        elif isinstance(piece, Atom):
            name = signature.atom_name(piece).strip("|")
            labels = signature.labels(piece, named=features == "full")
            if features == "values" and piece.code not in signature.atom_texts:  # the engine's own variables
                labels = [each.rpartition(":")[2] for each in labels if "?" not in each or ":" in each]
            line += named(name, labels)
        else:
            line += (
                named(piece.name, ())
                if isinstance(piece, CategoryVariable)
                else set_category(piece, features)
            )
    return line


def _operand(category: Category) -> list[Category | Piece]:
    return [Piece("(", "sign"), category, Piece(")", "sign")] if isinstance(category, Functor) else [category]


def _slash(functor: Functor) -> Line:
    if functor.mode in MODALITIES:
        return [Piece(functor.direction, "sign"), Piece(MODALITIES[functor.mode], "sign", "sub")]
    return [Piece(functor.slash, "sign")]


def _features(atom: Atom, features: Features) -> Iterator[Piece]:
    listed = atom.features if features != "none" else ()
    if features == "values":  # treebanks leave such a variable unwritten
        listed = tuple(each for each in listed if not (each[0] == BARE_FEATURE and is_variable(each[1])))
    for number, (name, value) in enumerate(listed):
        named = features == "full" or _SAYS_NOTHING_ALONE.fullmatch(value)
        label = f"{name}=" if named and name != BARE_FEATURE else ""
        if value == REQUIRED:
            label, value = "", name if features == "values" else f"!{name}"
        if number:
            yield Piece(",", "sign", "sub")
        if not is_variable(value):
            yield Piece(printable(label + value), "text", "sub")
        else:
            yield from [Piece(printable(label), "text", "sub")] if label else []
            yield Piece(printable(value if features == "full" else value[1:] or value), "variable", "sub")


def set_lf(term: Term) -> Line:
    """`λx.like′ x john′`."""
    if term.notation == "paper":
        return _paper_lf(term)
    constants: list[str] = []

    def hold(name: str) -> str:
        constants.append(name)
        return "\n"

    text, names = spell(term, "\t", hold), iter(constants)
    line: Line = []
    for token in _LF_TOKEN.finditer(text):
        if len(line) >= LONGEST_LF:
            return [*line, Piece("…", "sign")]
        if token[0] == "\n":
            line += [Piece(printable(_constant(next(names))), "constant"), Piece("′", "sign")]
        elif token[1]:
            line.append(Piece(token[0].replace("\t", "λ"), "sign"))
        else:
            line += _variable(unbarred(token[0]))
    return line


def _paper_lf(term: Term) -> Line:
    """`∀x[boy′ x → walk′ x]`."""
    line: Line = []
    for kind, text in paper_pieces(term):
        if len(line) >= LONGEST_LF:
            return [*line, Piece("…", "sign")]
        if kind == "constant":
            line += [Piece(printable(text), "constant"), Piece("′", "sign")]
        elif kind == "sign":
            line += [Piece(sign, "sign") for sign in text]
        elif text.startswith("…"):
            line += [Piece("…", "sign"), *([Piece(printable(text[1:]), "text", "sub")] if text[1:] else ())]
        else:
            line += _variable(text)
    return line


def _variable(name: str) -> Line:
    if numbered := re.fullmatch(r"([A-Za-z])([0-9]+)", name):
        return [Piece(numbered[1], "variable"), Piece(numbered[2], "text", "sub")]
    return [Piece(printable(name), "variable")]


def _constant(name: str) -> str:
    spelt = spell_constant(name)
    return spelt[1:] if spelt.startswith("!") and not spelt.startswith("!|") else name


def set_rule(name: str) -> Line:
    """`>Bx2` has a bold B with a cross below and a 2 above. A name of another shape is plain text."""
    if name in (">", "<"):
        return [Piece(name, "sign")]
    found = _RULE.fullmatch(name)
    if not found:
        return set_text(name)
    before, letter, crossed, degree, after = found.groups()
    pieces = [
        Piece(before, "sign"),
        Piece(letter.replace("Phi", "Φ"), "combinator"),
        Piece(crossed and "×", "sign", "sub"),
        Piece(degree, "text", "super"),
        Piece(after, "sign"),
    ]
    return [piece for piece in pieces if piece.text]


def set_hybrid(text: str) -> Line:
    """A formula of hybrid logic, as `Predications` nests it."""
    signs = {"^": "∧", "<": "⟨", ">": "⟩", **{each: each for each in " ()@"}}
    return [
        Piece(signs[each], "sign") if each in signs else Piece(printable(each))
        for each in re.findall(r"[ ^<>()@]|[^ ^<>()@]+", text)
    ]


def wrapped(line: Line, width: float) -> list[Line]:
    """The line, broken at its spaces into lines of about the same length and at most `width` ems."""
    total = line_width(line)
    aim = total / (total // width + 1)
    words: list[Line] = [[]]
    for piece in line:
        words[-1].append(piece)
        if piece == Piece(" ", "sign"):
            words.append([])
    lines: list[Line] = [[]]
    used = 0.0
    for word in words:
        needed = line_width(word)
        if lines[-1] and word and (used > aim or used + needed > width):
            lines[-1].pop()
            lines.append([])
            used = 0
        lines[-1] += word
        used += needed
    return lines
