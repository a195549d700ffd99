"""Syntactic categories as immutable values. Nothing here recurses, since derived categories can be deep."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from copy import copy
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from ccglog.base.display import Displayed
from ccglog.base.names import fold, written

if TYPE_CHECKING:
    from ccglog.grammar.paper.signature import Signature

T = TypeVar("T")
Direction = Literal["/", "\\", "|"]
Mode = Literal["default", "harmonic", "crossing", "star", "double"]

MODE_MARKS: dict[Mode, str] = {"default": "", "harmonic": "^", "crossing": "+", "star": "*"}
BARE_FEATURE = "f"
"""The feature that a bare value belongs to: `s[dcl]` is `s[f=dcl]`."""
REQUIRED = "!"
"""The value of a feature written `np[!sg]`: whatever is taken as this argument must have it too."""
SORT = "#"
"""The feature that says which atom of a hierarchy an atom is. All of them have the name of the top one."""


class Category(Displayed):
    """An `Atom`, `Functor`, `Singleton` or `Open`. Two are equal if only their variables' names differ."""

    __slots__ = ("_key", "_spelling", "_text", "alias", "depth", "is_schema", "signature")
    _key: str | None
    _spelling: str
    _text: str
    depth: int
    is_schema: bool
    """Whether it stands for several categories, by a variable, a `$`, a `|` or a set."""
    signature: Signature | None
    """The names and features of its grammar, if that is in the paper notation. Then so is `str`."""
    alias: str
    """The abbreviation by which it is shown, if any."""

    def _finish(
        self, text: str, depth: int = 0, signature: Signature | None = None, is_schema: bool = False
    ) -> None:
        self._text, self._spelling = text, "" if signature else text
        is_hybrid = signature is not None and signature.is_hybrid  # then the rules see it as it is
        self.depth, self.signature, self.is_schema, self.alias = depth, signature, is_schema > is_hybrid, ""
        self._key = None if "=?" in text and not is_hybrid else text

    def __str__(self) -> str:
        if not self._spelling and self.signature:
            self._spelling = self.signature.spell(self)
        return self._spelling

    @property
    def code(self) -> str:
        """The category as the engine reads it, however `str` shows it."""
        return self._text

    def called(self, alias: str) -> Category:
        """An equal category that is shown by this abbreviation."""
        other = self.rebuilt(self.result, self.argument) if isinstance(self, Functor) else copy(self)
        other.alias, other._spelling = alias, ""
        return other

    def as_shown(self) -> Category:
        """A copy that is equal to any other such copy with the same `str`."""
        other = self.called(self.alias)
        other._key = str(other)
        return other

    def __repr__(self) -> str:
        return f"<Category {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Category) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def _identity(self) -> str:
        if self._key is None:
            numbers: dict[tuple[str, str], str] = {}

            def numbered(name: str, value: str) -> str:
                variable, sign, among = value.partition("<")
                if not is_variable(value) or (sign and variable == "?"):
                    return value
                return numbers.setdefault((name, variable), f"?{len(numbers)}") + sign + among

            self._key = self.map_atoms(
                lambda a: Atom(a.name, [(n, numbered(n, v)) for n, v in a.features])
            )._text
        return self._key

    def respelt(self, spell: Callable[[Category], str] | None = None) -> Category:
        """An equal category that `str` shows as `spell` does, parts and all; by default, as `.ccg` does."""
        if spell is None and (self._spelling is self._text or self.signature):
            return self

        def shown(part: Category) -> Category:
            part._spelling = spell(part) if spell else part._text
            return part

        return self.fold(
            lambda leaf: shown(copy(leaf)),
            lambda old, result, argument: shown(old.rebuilt(result, argument)),
        )

    @property
    def arity(self) -> int:
        """How many arguments the category takes."""
        return sum(1 for _ in self.spine()) - 1

    def spine(self) -> Iterator[Category]:
        """The category, its result, that one's result, and so on."""
        category = self
        while isinstance(category, Functor):
            yield category
            category = category.result
        yield category

    def parts(self) -> list[Category]:
        """Every subcategory, from the left, each functor after its own parts."""
        found, pending = [], [self]
        while pending:
            category = pending.pop()
            found.append(category)
            if isinstance(category, Functor):
                pending += (category.result, category.argument)
        return found[::-1]

    def atoms(self) -> list[Atom]:
        return [part for part in self.parts() if isinstance(part, Atom)]

    def fold(self, leaf: Callable[[Category], T], functor: Callable[[Functor, T, T], T]) -> T:
        """Builds a value bottom-up. `functor` gets the values of the result and the argument."""
        values: list[T] = []
        for part in self.parts():
            if isinstance(part, Functor):
                argument = values.pop()
                values.append(functor(part, values.pop(), argument))
            else:
                values.append(leaf(part))
        return values[0]

    def map_atoms(self, change: Callable[[Atom], Category]) -> Category:
        return self.fold(lambda leaf: change(leaf) if isinstance(leaf, Atom) else leaf, Functor.rebuilt)

    def bare(self) -> Category:
        """The category without features or modalities."""
        return self.fold(
            lambda leaf: leaf.with_features(()) if isinstance(leaf, Atom) else leaf,
            lambda old, result, argument: Functor(result, old.direction, argument),
        )


class Atom(Category):
    """`np[agr=3s]`. Features are pairs of a name and a value, in order of name."""

    __slots__ = ("features", "name")
    __match_args__ = ("name", "features")

    def __init__(
        self,
        name: str,
        features: Mapping[str, str] | Iterable[tuple[str, str]] = (),
        signature: Signature | None = None,
    ) -> None:
        self.name = fold(name)
        self.features = tuple(sorted({fold(n): fold(v) for n, v in dict(features).items()}.items()))
        listed = ",".join(
            f"!{written(n)}" if v == REQUIRED else f"{written(n)}={written(v)}" for n, v in self.features
        )
        self._finish(written(self.name) + (f"[{listed}]" if listed else ""), 0, signature)

    def with_features(self, features: Mapping[str, str] | Iterable[tuple[str, str]]) -> Atom:
        return Atom(self.name, features, self.signature)

    @property
    def is_meta(self) -> bool:
        """Whether this is `@X`."""
        return self.name.startswith("@")


class Singleton(Category):
    """`"the bucket"`: an argument that asks for certain words."""

    __slots__ = ("words",)
    __match_args__ = ("words",)

    def __init__(self, words: Iterable[str]) -> None:
        self.words = tuple(map(fold, words))
        self._finish(f'"{" ".join(self.words)}"')


class Open(Category):
    """`*`: a category that a rule leaves undecided."""

    __slots__ = ()

    def __init__(self) -> None:
        self._finish("*")


class CategoryVariable(Category):
    """`T`: any category, the same throughout an entry."""

    __slots__ = ("name",)

    def __init__(self, name: str, signature: Signature) -> None:
        self.name = name
        self._finish(f"{{{name}}}", 0, signature, True)


class Dollar(Category):
    """The argument of `S/$`: any number of arguments with that slash. `S$` has the slash `|`."""

    __slots__ = ("label",)

    def __init__(self, label: str, signature: Signature) -> None:
        self.label = label
        self._finish(f"{{${label}}}", 0, signature, True)


class Functor(Category):
    """`result/argument` or `result\\argument`. If `joined`, the argument is in a set with the next.

    Where meanings are in hybrid logic, `marks` may have a lean (`>` or `<`) or a variable for the modality
    (`?i`), and then `!` for an inert slash, `@` for an active one, or `&` for a raised one.
    """

    __slots__ = ("argument", "direction", "joined", "marks", "mode", "result")
    __match_args__ = ("result", "direction", "argument", "mode")

    def __init__(
        self,
        result: Category,
        direction: Direction,
        argument: Category,
        mode: Mode = "default",
        joined: bool = False,
        marks: str = "",
    ) -> None:
        self.joined, self.marks = joined, marks
        self.result, self.direction, self.argument, self.mode = result, direction, argument, mode
        right = _operand(argument)
        if right[0] in "~◇◊⋄×★⋆☆·":  # or it would be read as a modality
            right = f"({right})"
        is_choice = joined or direction == "|"
        slash = f"{{{',' * joined}{self.slash}}}" if is_choice or marks else self.slash
        self._finish(
            f"{_operand(result)}{slash}{right}",
            1 + max(result.depth, argument.depth),
            result.signature or argument.signature,
            is_choice or result.is_schema or argument.is_schema,
        )

    def members(self) -> list[Functor]:
        """The functors of a set, in the order written. Any other functor is a set of one."""
        members = [self]
        while members[-1].joined and isinstance(inner := members[-1].result, Functor):
            members.append(inner)
        return members

    def rebuilt(self, result: Category, argument: Category) -> Functor:
        """The same slash between other parts."""
        return Functor(result, self.direction, argument, self.mode, self.joined, self.marks)

    @property
    def slash(self) -> str:
        if self.mode == "double":
            return self.direction * 2
        return self.direction + MODE_MARKS[self.mode] + self.marks

    def __reduce__(self) -> tuple[Any, ...]:
        flat = [
            (p.direction, p.mode, p.joined, p.marks, p.alias) if isinstance(p, Functor) else p
            for p in self.parts()
        ]
        return from_postfix, (flat,)


def from_postfix(parts: Iterable[Category | tuple[Any, ...]]) -> Category:
    """Builds a category from leaves and slashes, each slash after its result and argument."""
    stack: list[Category] = []
    for part in parts:
        if isinstance(part, Category):
            stack.append(part)
        else:
            argument = stack.pop()
            functor = Functor(stack.pop(), part[0], argument, *part[1:4])
            stack.append(functor.called(part[4]) if any(part[4:]) else functor)
    return stack[0]


def is_variable(value: str) -> bool:
    return value.startswith("?")


def subtypes_of(value: str) -> list[str]:
    """What the variable `?a<1s|2s>` may still become. It has no name if it stands only once."""
    return value.partition("<")[2][:-1].split("|") if is_variable(value) and value.endswith(">") else []


def _operand(category: Category) -> str:
    return f"({category._text})" if isinstance(category, Functor) else category._text
