"""What a template may ask of a word's place in its sentence: its marks, its head, and the words before."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from ccglog.parsing.forest import Derivation
from ccglog.text.english.corrections import comparative_or, fitting_tag, plain_lemma
from ccglog.text.english.lexicon import Lexicon
from ccglog.text.english.neighbours import is_paired, is_plural, marks_of, noun_after, noun_described
from ccglog.text.english.phrases import NUMERAL, number, phrases_in
from ccglog.text.english.shapes import Shape, marked, shape_of
from ccglog.text.templates import coordinator
from ccglog.text.words import Words

Lemmatize = Callable[[str, str, str], str]
"""From a form, its Penn tag and the tagger's lemma, to a better lemma."""

ANY_WORD = "_"
_NOUN = Shape("n")


class Context:
    """Each list has a value for each token of the sentence."""

    def __init__(
        self,
        lexicon: Lexicon,
        words: Words,
        steps: Sequence[Derivation],
        marks: frozenset[str] = frozenset(),
        lemmatize: Lemmatize | None = None,
        tags: Mapping[str, str] | None = None,
    ) -> None:
        self._lexicon = lexicon
        self.forms = [word.lower().replace("’", "'") for word in words.spelt]
        self.shapes = {step.start: shape_of(step.category) for step in steps if not step.children}
        self.pos = [tag or "" for tag in words.pos]
        self.phrases = {
            start: found
            for start, found in phrases_in(lexicon, self.forms, self.pos).items()
            if start in self.shapes
            and all(self.shapes.get(start + more) == Shape("pr") for more in range(1, found.length))
            and [each.atom for each in self.shapes[start].arguments[1 - found.length :]]
            == ["pr"] * (found.length - 1)
        }
        for start, found in self.phrases.items():
            self.shapes[start] = self.shapes[start].without(found.length - 1)
        for position, shape in self.shapes.items():
            if position in self.phrases:
                self.pos[position] = comparative_or(self.pos[position], self.forms[position : position + 2])
            else:
                self.pos[position] = fitting_tag(words.spelt, self.pos, shape, position)
                self.pos[position] = (tags or {}).get(words.tokens[position], self.pos[position])
        self.lemmas = list(map(plain_lemma, self.forms, self.pos, words.lemmas))
        if lemmatize:
            self.lemmas = list(map(lemmatize, self.forms, self.pos, self.lemmas))
            # A proper noun that is the plural of nothing is a name.
            pairs = zip(self.pos, self.forms, self.lemmas, strict=True)
            self.pos = ["NNP" if tag == "NNPS" and form == lemma else tag for tag, form, lemma in pairs]
        self.lemmas = [self._with_companion(at) for at in range(len(self.lemmas))]
        self._everywhere = marks
        self._marks: dict[int, set[str]] = defaultdict(set)
        self._generic: set[int] = set()
        for step in steps:
            if step.rule == "bare":
                self._mark_bare(step.children[0])
            elif step.rule == ">" and step.children[0].end == step.start + 1 and is_paired(self, step.start):
                self._mark_bare(step.children[1])
            elif step.rule == "<" and step.children[0].rule == "bare" and self._is_habit(step.children[1]):
                self._generic.add(id(step.children[0]))
            elif step.rule in ("conj", "list") and number(self.forms[step.children[1].start]):
                self._mark_bare(step.children[1])
            if step.rule == "<" and self._has_floating_all(step.children[1]):
                self._generic.add(id(step.children[0]))
                self._marks[step.start].add("floated")

    def shape(self, position: int) -> Shape:
        """The word's category, with its marks."""
        own = self._marks[position] | set(marks_of(self, position))
        return marked(self.shapes[position], self._everywhere | own)

    def input_of(self, step: Derivation, child: Derivation) -> Shape:
        """The category of the phrase to which a rule applies, with its marks."""
        marks = set()
        if id(step) in self._generic:
            marks = (
                {"generic", "plural"} if is_plural(self, noun_after(self, step.start - 1)) else {"generic"}
            )
        elif any(each is not child and each.words in ((";",), (".",)) for each in step.children):
            marks = {"separate"}
        elif any("thr" in self.shapes[at].marks for at in self.shapes if at < step.start):
            marks = {"existential"}
        elif "name" in self._marks[child.start]:
            marks = {"name"}
        return marked(shape_of(child.category), self._everywhere | marks)

    def selectors(self, position: int) -> list[str]:
        """The words of the template file that this one answers to, the most specific first."""
        if found := self.phrases.get(position):
            return [found.phrase.selector]
        form, lemma = self.forms[position], self.lemmas[position]
        if form in (",", ";"):
            form = lemma = coordinator(self.forms, position)
            own = [f", {form}"]
        else:
            contexts = self._lexicon.contexts.get(lemma, ())
            own = [f"[{each}] {lemma}" for each in contexts if each in self._before(position)]
        own += [form, lemma] if self.pos[position] not in ("JJR", "JJS", "RBR", "RBS") else [form]
        if number(form):
            own = [*(f"{NUMERAL} [{each}]" for each in self.lemmas[position + 1 : position + 2]), *own]
        if self.shapes[position].atom == "conj":
            return own
        if "name" in self._marks[position]:
            own = []
        return [*own, *[NUMERAL] * bool(number(form)), f"<{self.pos[position]}>".lower(), ANY_WORD]

    def value(self, position: int, kind: str, which: str) -> str:
        """What a constant such as `Noun′` or `Kind_HEAD′` stands for in the word at `position`."""
        if which == "HEAD":
            modifies_noun = self.shapes[position].arguments[-1:] == (_NOUN,)
            head = noun_after(self, position) if modifies_noun else noun_described(self, position)
            return self.lemmas[min(position + 1, len(self.forms) - 1) if head is None else head]
        if which == "NEXT" and kind != "Number":
            return self.lemmas[min(position + 1, len(self.forms) - 1)]
        if (found := self.phrases.get(position)) and which != "FIRST":
            if found.open_word is None or found.phrase.words.count(NUMERAL) > 1:
                return "_".join(self.forms[position : position + found.length])
            position = found.open_word
        if kind == "Number" and (count := number(self.forms[position])):
            return str(count + (which == "NEXT"))
        if kind == "Name":
            start = position
            while self._is_part_of_name(start - 1):
                start -= 1
            return "_".join(self.forms[start : position + 1])
        return self.forms[position] if which == "FORM" else self.lemmas[position]

    def _with_companion(self, position: int) -> str:
        """The lemma, with a particle or an object if the templates list it so."""
        lemma, shape = self.lemmas[position], self.shapes.get(position, _NOUN)
        if "verbal" not in shape.marks or "adj" in shape.marks:
            return lemma
        near = range(position + 1, min(position + 5, len(self.forms)))
        others = [self.forms[at] for at in near if at == position + 1 or self.shapes.get(at) == Shape("pr")]
        has_object = "pss" in shape.marks or "intransitive" not in shape.marks
        others += ["something"] * (has_object and Shape("pr") not in shape.arguments)
        return next((f"{lemma}_{each}" for each in others if f"{lemma}_{each}" in self._lexicon), lemma)

    def _mark_bare(self, step: Derivation) -> None:
        """Marks the noun of a phrase that has no determiner, and the modifiers before it."""
        self._marks[step.start].add("bare")
        pending, modifiers = [step], []
        while pending:
            step = pending.pop()
            if not step.children:
                self._marks[step.start].add("bare")
                if self.shapes[step.start] == _NOUN and self._is_name(step.start):
                    self._marks[step.start].add("name")
                continue
            first = step.children[0]
            if step.rule == ">" and not first.children and self.shapes[first.start] == _NOUN.taking(_NOUN):
                self._marks[first.start].add("bare")
                modifiers.append(first.start)
                if number(self.forms[first.start]):
                    continue
            pending += [
                child
                for child in step.children
                if shape_of(child.category) == _NOUN or child.rule in ("conj", "list")
            ]
        for position in sorted(modifiers, reverse=True):
            if "name" in self._marks[position + 1] and self.pos[position].startswith("NNP"):
                self._marks[position].add("name")

    def _is_name(self, position: int) -> bool:
        return self.pos[position] in ("NNP", "CD") and self.forms[position] != "one"

    def _is_part_of_name(self, position: int) -> bool:
        return "name" in self._marks[position] and self.shapes[position].is_modifier

    def _is_habit(self, predicate: Derivation) -> bool:
        """Whether it is in the simple present, and says neither where its subject is nor what it is doing."""
        verbs = (at for at in range(predicate.start, predicate.end) if "dcl" in self.shapes[at].marks)
        if (verb := next(verbs, None)) is None or self.pos[verb] not in ("VBP", "VBZ", "MD"):
            return False
        last = self.shapes[verb].arguments[-1:]
        if self.lemmas[verb] == "be":
            return len(self.shapes[verb].arguments) > 1 and ("adj" in last[0].marks or last[0].atom == "np")
        return self.lemmas[verb] != "will" and not any("pt" in each.marks for each in last)

    def _has_floating_all(self, predicate: Derivation) -> bool:
        first, *others = self.lemmas[predicate.start : min(predicate.start + 2, predicate.end)]
        return first in ("all", "each") or (first == "be" and others == ["all"])

    def _before(self, position: int) -> set[str]:
        """The earlier words that are no verbs, and the nearest verb with its form."""
        found, seen_verb = set(), False
        for at in reversed(range(position)):
            shape = self.shapes.get(at, _NOUN)
            if not self.pos[at].startswith("V"):
                found |= {self.lemmas[at], self.forms[at]}
            elif not seen_verb:
                seen_verb = True
                found |= {self.lemmas[at], *(f"<{mark}>" for mark in shape.marks)}
        return found
