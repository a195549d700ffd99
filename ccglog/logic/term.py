"""Lambda terms with de Bruijn indices, so that `==` is alpha-equivalence. Nothing here recurses."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from ccglog.base.display import Displayed
from ccglog.base.names import is_plain, upper, written


class Term(Displayed):
    """A logical form: a `Variable`, `Constant`, `Symbol`, `Lambda` or `Application`. Treat it as immutable.

    `format(lf, "logic")` spells it in a notation: `ccg`, `paper`, `logic`, `unicode` or `lisp`.
    """

    __slots__ = ("_hash", "_is_paper", "loose", "normal", "size")
    _hash: int
    _is_paper: bool
    loose: int
    """How many enclosing lambdas the term's variables reach; 0 if it is closed."""
    normal: bool
    """Whether the term holds no redex."""
    size: int

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, Term) or self._hash != other._hash:
            return False
        pending: list[tuple[Any, Any]] = [(self, other)]
        while pending:
            left, right = pending.pop()
            if left is right:
                continue
            kind = type(left)
            if kind is not type(right):
                return False
            if kind is Application:
                pending += ((left.function, right.function), (left.argument, right.argument))
            elif kind is Lambda:
                pending.append((left.body, right.body))
            elif (left.index != right.index) if kind is Variable else (left.name != right.name):
                return False
        return True

    @property
    def notation(self) -> str:
        """How `str` spells the term: `paper` if it comes from text in that notation, and else `ccg`."""
        return "paper" if hasattr(self, "_is_paper") else "ccg"

    def __str__(self) -> str:
        return format(self, "paper") if hasattr(self, "_is_paper") else spell(self)

    def __format__(self, notation: str) -> str:
        from ccglog.logic.notations import speller  # the other notations are built on this module

        return speller(notation or self.notation)(self)

    def __repr__(self) -> str:
        return f"<Term {self}>"

    def __reduce__(self) -> tuple[Any, ...]:
        # Flat, because pickle recurses; rebuilt, because hashes differ between processes.
        return _from_prefix, ([(type(part), _label(part)) for part in self.parts()], self.notation)

    def parts(self) -> Iterator[Term]:
        """Every subterm, from the left, each before its own parts."""
        pending = [self]
        while pending:
            term = pending.pop()
            yield term
            if isinstance(term, Application):
                pending += (term.argument, term.function)
            elif isinstance(term, Lambda):
                pending.append(term.body)

    def spine(self) -> tuple[Term, list[Term]]:
        """The head and the arguments of `head a b c`."""
        head, arguments = self, []
        while isinstance(head, Application):
            arguments.append(head.argument)
            head = head.function
        return head, arguments[::-1]


class Variable(Term):
    """A bound variable. Index 0 belongs to the nearest lambda."""

    __slots__ = ("index",)
    __match_args__ = ("index",)

    def __init__(self, index: int) -> None:
        self.index = index
        self._hash, self.loose, self.normal, self.size = hash((0, index)), index + 1, True, 1


class Constant(Term):
    """`!john` or `"John"`. The name of `!john` is `JOHN`."""

    __slots__ = ("name",)
    __match_args__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name
        self._hash, self.loose, self.normal, self.size = hash((1, name)), 0, True, 1


class Symbol(Term):
    """A name that no lambda binds. It differs from the constant of that name."""

    __slots__ = ("name",)
    __match_args__ = ("name",)

    def __init__(self, name: str) -> None:
        self.name = name
        self._hash, self.loose, self.normal, self.size = hash((2, name)), 0, True, 1


class Lambda(Term):
    """`\\name.body`. The name is only a hint for printing."""

    __slots__ = ("body", "name")
    __match_args__ = ("body", "name")

    def __init__(self, body: Term, name: str = "x") -> None:
        self.body, self.name = body, name
        self._hash = hash((3, body._hash))
        self.loose = body.loose and body.loose - 1
        self.normal = body.normal
        self.size = body.size + 1

    @property
    def hint(self) -> str:
        """The name if every notation can spell it, or else `x`."""
        name = self.name
        return name.lower() if name.isascii() and name.isalnum() and name[0].isalpha() else "x"


class Application(Term):
    """`function argument`."""

    __slots__ = ("argument", "function")
    __match_args__ = ("function", "argument")

    def __init__(self, function: Term, argument: Term) -> None:
        self.function, self.argument = function, argument
        self._hash = hash((4, function._hash, argument._hash))
        self.loose = function.loose if function.loose > argument.loose else argument.loose
        self.normal = function.normal and argument.normal and type(function) is not Lambda
        self.size = function.size + argument.size + 1


IDENTITY = Lambda(Variable(0))


def apply(function: Term, *arguments: Term) -> Term:
    """`function a b c`, not reduced."""
    for argument in arguments:
        function = Application(function, argument)
    return function


def in_paper(term: Term) -> Term:
    """An equal term that `str` spells in the paper notation. Only its root is new, since parts are shared."""
    if hasattr(term, "_is_paper"):
        return term
    kind: Any = type(term)
    root: Term = kind(*(getattr(term, name) for name in kind.__match_args__))
    root._is_paper = True
    return root


def spelt_like(term: Term, *sources: Term) -> Term:
    """The term, in the paper notation if one of the terms that it was made from is."""
    return in_paper(term) if any(hasattr(each, "_is_paper") for each in sources) else term


class Binders(list[str]):
    """The names of the lambdas around a point in a term, outermost first."""

    def __init__(self) -> None:
        self._levels: dict[str, list[int]] = {}

    def enter(self, name: str) -> None:
        self._levels.setdefault(name, []).append(len(self))
        self.append(name)

    def leave(self) -> str:
        self._levels[self[-1]].pop()
        return self.pop()

    def variable(self, name: str) -> Variable | None:
        """The variable of the nearest lambda with this name."""
        levels = self._levels.get(name)
        return Variable(len(self) - 1 - levels[-1]) if levels else None


def map_leaves(term: Term, change: Callable[[Term, Binders], Term]) -> Term:
    """Replaces each leaf. `change` also gets the names of the lambdas around it, outermost first."""
    binders = Binders()
    done: list[Term] = []
    pending: list[tuple[Term, bool]] = [(term, False)]
    while pending:
        part, visited = pending.pop()
        if isinstance(part, Application):
            if visited:
                argument = done.pop()
                done.append(Application(done.pop(), argument))
            else:
                pending += ((part, True), (part.argument, False), (part.function, False))
        elif isinstance(part, Lambda):
            if visited:
                done.append(Lambda(done.pop(), binders.leave()))
            else:
                binders.enter(part.name)
                pending += ((part, True), (part.body, False))
        else:
            done.append(change(part, binders))
    return done[0]


def bind_names(term: Term) -> Term:
    """Turns each symbol that has the name of a lambda around it into that lambda's variable."""

    def bound(leaf: Term, binders: Binders) -> Term:
        return (binders.variable(leaf.name) if isinstance(leaf, Symbol) else None) or leaf

    return map_leaves(term, bound)


def _label(term: Term) -> Any:
    return term.index if isinstance(term, Variable) else getattr(term, "name", None)


def _from_prefix(parts: list[tuple[Any, Any]], notation: str = "ccg") -> Term:
    stack: list[Term] = []
    for kind, label in reversed(parts):
        if kind is Application:
            stack.append(Application(stack.pop(), stack.pop()))
        else:
            stack.append(Lambda(stack.pop(), label) if kind is Lambda else kind(label))
    return in_paper(stack[0]) if notation == "paper" else stack[0]


class Scope:
    """Chooses names for bound variables while a term is printed, so that none captures another."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._taken = set(reserved)
        self._names: list[str] = []
        self._suffixes: dict[str, int] = {}

    def enter(self, hint: str, others: str = "") -> str:
        """If `hint` is taken, one of the letters `others` will do."""
        name = next((each for each in (hint, *others) if each not in self._taken), hint) if others else hint
        while name in self._taken:
            stem = hint.rstrip("0123456789") or "x"
            self._suffixes[stem] = self._suffixes.get(stem, 1) + 1
            name = f"{stem}{self._suffixes[stem]}"
        self._taken.add(name)
        self._names.append(name)
        return name

    def leave(self) -> None:
        self._taken.remove(self._names.pop())

    def name(self, variable: Variable) -> str:
        outside = variable.index - len(self._names)
        return f"#{outside}" if outside >= 0 else self._names[-1 - variable.index]


@lru_cache(maxsize=1 << 12)
def spell_constant(name: str) -> str:
    lowered = name.lower()
    if is_plain(lowered) and upper(lowered) == name:
        return f"!{lowered}"
    return f"!|{name}|" if '"' in name else f'"{name}"'


Node = Variable | Constant | Symbol | Lambda | Application
Pieces = Sequence[Term | str | None]
"""Text, and terms that are still to be printed. `None` ends the scope of a variable."""


def printed(term: Term, layout: Callable[[Any, Scope], Pieces], reserved: Iterable[str] | None = None) -> str:
    """The term in the notation whose `layout` gives the pieces of each part."""
    scope = Scope(reserved or (part.name for part in term.parts() if isinstance(part, Symbol)))
    text: list[str] = []
    pending: list[Term | str | None] = [term]
    while pending:
        part = pending.pop()
        if isinstance(part, str):
            text.append(part)
        elif part is None:
            scope.leave()
        else:
            pending += layout(part, scope)[::-1]
    return "".join(text)


def spell(term: Term, lambda_sign: str = "\\", constant: Callable[[str], str] = spell_constant) -> str:
    """The term in `.ccg` notation, or in a notation of the same shape."""

    def layout(part: Node, scope: Scope) -> Pieces:
        if isinstance(part, Application):
            left = ("(", part.function, ")") if isinstance(part.function, Lambda) else (part.function,)
            return (
                (*left, " (", part.argument, ")") if part.argument.size > 1 else (*left, " ", part.argument)
            )
        if isinstance(part, Lambda):
            dot = "" if isinstance(part.body, Lambda) else "."
            return f"{lambda_sign}{scope.enter(part.hint)}{dot}", part.body, None
        if isinstance(part, Variable):
            return (scope.name(part),)
        return (constant(part.name) if isinstance(part, Constant) else written(part.name),)

    return printed(term, layout)
