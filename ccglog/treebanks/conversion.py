"""Turns marked trees into derivations and a lexicon, by running the rules backwards.

A root or an argument has its label as its category, and an adjunct's head has its parent's. The other
child's category is the missing operand of an inverse combination.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ccglog.base.errors import LimitError, ReadError
from ccglog.base.files import FilePath, Source, read_source
from ccglog.base.limits import DEFAULT_LIMITS, Limits, timed
from ccglog.base.names import fold, upper
from ccglog.grammar import Entry, Grammar, Setting, Token, has_open_part, notation, tokenize
from ccglog.grammar.category import Atom, Category, Functor
from ccglog.logic import Constant, Lambda, Term, Variable, apply
from ccglog.parsing.forest import Derivation
from ccglog.parsing.forest.graph import Node, Step
from ccglog.parsing.forest.meanings import Meanings
from ccglog.parsing.rules.combining import steps_with
from ccglog.parsing.rules.loading import open_rulebook, rule_file_settings
from ccglog.parsing.rules.rulebook import Rulebook
from ccglog.treebanks.marked_trees import MarkedTree, read_marked_trees

_FUNCTION_TAGS = re.compile(r"(?<=[A-Z$])([-=][A-Z0-9]+)+$")


@dataclass(frozen=True)
class ConvertedTreebank:
    """A derivation for each tree, and a grammar that has every word with the categories it was given."""

    derivations: list[Derivation]
    grammar: Grammar


def convert_treebank(
    path: FilePath,
    rules: str = "app",
    rule_files: Sequence[FilePath] = (),
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> ConvertedTreebank:
    """Derives the category of every node in a file of binary trees with head, argument and adjunct marks."""
    source = read_source(path, limits)
    trees = read_marked_trees(source)
    converter = _Converter(source, open_rulebook(None, rules, rule_files, limits))
    derivations = [converter.derivation(tree) for tree in trees]
    goals = dict.fromkeys(str(derivation.category) for derivation in derivations)
    settings = [
        Setting("rules", rules),
        *rule_file_settings(rule_files),
        *(Setting("goal", goal) for goal in goals),
    ]
    entries = sorted(converter.entries.values(), key=lambda entry: entry.word)
    return ConvertedTreebank(derivations, Grammar(entries, settings, source.name))


class _Converter:
    def __init__(self, source: Source, rulebook: Rulebook) -> None:
        self.entries: dict[tuple[str, bool, Category], Entry] = {}
        self._source, self._rulebook, self._limits = source, rulebook, rulebook.limits
        self._proposals: dict[tuple[Category, Category, int], list[tuple[Step, Category]]] = {}

    def derivation(self, root: MarkedTree) -> Derivation:
        try:
            with timed(self._limits):
                labelled = self._from_the_top(root)
        except LimitError as error:
            raise error.at(self._source.place(root.offset)) from None
        tokens = [_token(tree) for tree, _, _ in labelled if tree.word]
        meanings = Meanings(self._limits)
        built: list[Derivation] = []
        for tree, category, step in labelled:
            if step is None:
                start = built[-1].end if built else 0
                node = Node(start, start + 1, str(category))
                built.append(Derivation(node, self._entry(tree, category), (), tokens, meanings))
            else:
                node = Node(built[-2].start, built[-1].end, str(category))
                built[-2:] = [Derivation(node, step, built[-2:], tokens, meanings)]
        return built[0]

    def _from_the_top(self, root: MarkedTree) -> list[tuple[MarkedTree, Category, Step | None]]:
        """Each word and each binary node with its category, children first."""
        found: list[tuple[MarkedTree, Category, Step | None]] = []
        pending = [(root, self._label(root))]
        while pending:
            tree, category = pending.pop()
            self._limits.check("category_depth", category.depth)
            self._limits.check("category_size", len(str(category)))
            if len(tree.children) == 1:
                pending.append((tree.children[0], category))
            elif tree.children:
                step, categories = self._children(tree, category)
                found.append((tree, category, step))
                pending += zip(tree.children, categories, strict=True)
            else:
                found.append((tree, category, None))
        return found[::-1]

    def _children(self, tree: MarkedTree, parent: Category) -> tuple[Step, list[Category]]:
        roles = [child.role for child in tree.children]
        side = roles.index("argument" if "argument" in roles else "head")
        known = self._label(tree.children[side]) if "argument" in roles else parent
        key = (parent, known, side)
        if key not in self._proposals:
            found = steps_with(self._rulebook, [None, known] if side else [known, None], parent)
            self._proposals[key] = [each for each in found if not has_open_part(each[1])]
        if not self._proposals[key]:
            shown = f"?  {known}" if side else f"{known}  ?"
            raise self._source.error(tree.offset, f"no rule that is on gives {shown}  =>  {parent}")
        # The marks say which child is the functor, so a proposal that takes its sister is preferred.
        step, missing = min(
            self._proposals[key],
            key=lambda each: not (isinstance(each[1], Functor) and each[1].argument == known),
        )
        return step, [missing, known] if side else [known, missing]

    def _label(self, tree: MarkedTree) -> Category:
        if not re.search(r"\w[\[/\\]", tree.label):
            return Atom(_FUNCTION_TAGS.sub("", tree.label))
        try:
            category = notation.category(tree.label, self._limits)
        except ReadError as error:
            message = f"cannot read the label {tree.label} as a category: {error.problems[0].message}"
            raise self._source.error(tree.offset, message) from None
        if has_open_part(category):
            raise self._source.error(tree.offset, f"the label {tree.label} has an open category")
        return category

    def _entry(self, leaf: MarkedTree, category: Category) -> Entry:
        token = _token(leaf)
        word = token.text if token.quoted else fold(token.text)
        key = (word, token.quoted, category)
        if key not in self.entries:
            lf, place = _predicate(token.text, category.arity), self._source.place(leaf.offset)
            self.entries[key] = Entry(word, category, lf, fold(leaf.label), quoted=token.quoted, place=place)
        return self.entries[key]


def _token(leaf: MarkedTree) -> Token:
    """The word as a parser will see it in the sentence: one in double quotes is a quoted word."""
    (token,) = tokenize([leaf.word])
    return token if token.text else Token(leaf.word)


def _predicate(word: str, arity: int) -> Term:
    """`\\x\\y.!word x y`."""
    lf = apply(Constant(upper(word)), *map(Variable, reversed(range(arity))))
    for number in reversed(range(arity)):
        lf = Lambda(lf, "xyzw"[number % 4])
    return lf
