"""Generation gives exactly the strings that parse, on random small grammars."""

from collections import defaultdict
from itertools import count, product
from random import Random

import pytest

import ccglog
from ccglog.logic.equivalence.canonical import canonical

KEYS = {"beta": lambda lf: lf, "eta": canonical, "order": lambda lf: canonical(lf, ("AND", "OR"))}
RULES = ["app", "simple", "basic", "basic,+D", "simple,+T", "basic,+L"]


class RandomGrammar:
    """LFs are typed as their categories are, so each has a normal form. They copy, drop and mean nothing."""

    def __init__(self, seed, drops):
        self.random, self.drops, self.names = Random(seed), drops, count()

    def category(self, depth):
        random = self.random
        if not depth or random.random() < 0.25:
            return random.choice(["s", "s", "n", "n[k=a]", "n[k=b]", "n[k=?v]"])
        return self.category(depth - 1), random.choice("/\\"), self.category(random.choice([0, 0, depth - 1]))

    def text(self, category):
        return category if isinstance(category, str) else "({}{}{})".format(*map(self.text, category))

    def lf(self, category, scope=(), depth=2):
        binders, own = "", []
        while not isinstance(category, str):
            own.append((f"x{next(self.names)}", category[2]))
            binders, category = f"{binders}\\{own[-1][0]}.", category[0]
        body = self.body([*scope, *own], depth)
        for name, kind in own:
            if f" {name} " not in body and not (self.drops and self.random.random() < 0.4):
                used = f" {name} " if self.random.random() < 0.5 else self.applied(name, kind, own, 0)
                body = f"{self.random.choice(['!f', '!and'])} ({body}) ({used})"
        return binders + body

    def applied(self, name, kind, scope, depth):
        arguments = []
        while not isinstance(kind, str):
            arguments.append(f"({self.lf(kind[2], [each for each in scope if each[0] != name], depth)})")
            kind = kind[0]
        return f" {name} {' '.join(arguments)}"

    def body(self, scope, depth):
        random = self.random
        if scope and random.random() < 0.6:
            return self.applied(*random.choice(scope), scope, max(depth - 1, 0))
        if not depth or not scope:
            return random.choice(["!a", "!b", "!c"])
        head, arity = random.choice([("!g", 1), ("!f", 2), ("!and", 2), ("!all", 0)])
        if not arity:
            return f"!all ({self.lf(('s', '/', 'n'), scope, depth - 1)})"
        return head + "".join(f" ({self.body(scope, depth - 1)})" for _ in range(arity))

    def grammar(self):
        random = self.random
        categories = ["n", ("s", random.choice("/\\"), "n"), *(self.category(2) for _ in range(4))]
        lines = [
            f"{word} x := {self.text(category)} : {self.lf(category)};"
            for word, category in zip("pqr" + "".join(random.choices("pqr", k=3)), categories, strict=True)
        ]
        if random.random() < 0.4:
            lines.append(
                f'r x := s/"{random.choice(["p", "p q", "q p"])}" : \\x.!g {random.choice(["x", "!c"])};'
            )
        for number in range(random.choice([0, 0, 1, 2])):
            taken, made = self.category(1), self.category(1)
            lf = self.lf((made, "/", taken))
            lines.append(f"(u{number}) {self.text(taken)} : lf --> {self.text(made)} : {lf};")
        return ccglog.loads("\n".join(lines))


def parsed(parser, words, longest, goal):
    """The LFs of every string that has any."""
    strings = (" ".join(each) for length in range(1, longest + 1) for each in product(words, repeat=length))
    forests = ((string, parser.parse(string, goal)) for string in strings)
    return {string: {reading.lf for reading in forest.readings()} for string, forest in forests if forest}


def check(parser, words, longest, goal="s", levels=("beta",), most=8):
    """Returns how many sentences were compared."""
    meanings = parsed(parser, words, longest, goal)
    assert ccglog.generate(parser, goal=goal, max_words=longest).sentences == list(meanings)
    compared = 0
    for level in levels:
        classes, example = defaultdict(dict), {}
        for string, lfs in meanings.items():
            for lf in sorted(lfs, key=str):
                classes[KEYS[level](lf)][string] = None
                example[KEYS[level](lf)] = lf
        ranked = sorted(classes, key=lambda key: -len(classes[key]))
        for key in dict.fromkeys([*ranked[: most // 2], *ranked[:: -max(1, 2 * len(ranked) // most)]]):
            found = ccglog.generate(parser, example[key], goal=goal, max_words=longest, modulo=level)
            assert found.sentences == list(classes[key]), (str(example[key]), level, str(parser.grammar))
            assert found.complete
            assert KEYS[level](next(iter(found)).lf) == key
            compared += len(classes[key])
    return compared


def check_random(seed):
    grammar = RandomGrammar(seed, drops=seed % 3 == 0).grammar()
    parser = ccglog.Parser(grammar, RULES[seed // 3 % len(RULES)], normal_form=seed % 5 == 0)
    return check(parser, "pqr", 4, levels=("beta", "eta" if seed % 2 else "order"))


@pytest.mark.parametrize("first", range(0, 36, 12))
def test_random_grammars(first):
    assert sum(map(check_random, range(first, first + 12))) > 50


PAPER = {
    "variables": r"""
        a := NP_3s
        b := (S\NP)/NP : λx.λy.b′ x y
        c := (X\⋆X)/⋆X : λq.λp.λ….p … ∧ q …
        d := T/(T\NP) : λQ.λ….∀x[Q x …]
        d := T\(T/NP) : λQ.λ….∃x[Q x …]
        d := S\NP_3s : run′
    """,
    "sets and dollars": r"""
        a := NP_nom
        b := NP_acc
        c := S\{NP_nom, NP_acc} : λ{x,y}.c′ y x
        c := S|NP : λx.e′ x
        d := (S\$)/⋆(S\$) : λp.λ….d′ (p …)
    """,
    "modifiers and affixes": r"""
        a := NP
        b := S\NP
        c := S$\S$ : λp.λ….c′ (p …)
        d := ((S\NP)$/NP)\⋆(S\NP)$ : λp.λy.λ….λx.d′ (p … y) x
        d := X/X : λp.p
    """,
    "rules with variables": r"""
        a := NP
        b := (S\NP)/NP : λx.λy.b′ x y
        c := (S_x\NP)/(S\NP) : λp.p
        d := S/(S/NP) : λp.∃x[p x]
        (raise) NP : a ⇒ T/(T\NP) : λp.p a
        (object) NP : a ⇒ T\(T/NP) : λp.p a
        (passive) (S\NP)$/NP : v ⇒ (S\NP)$ : λ….λx.∃y[v x … y]
    """,
}


@pytest.mark.parametrize("name", PAPER)
def test_the_paper_notation(name):
    text = "\n".join(line.strip() for line in PAPER[name].splitlines())
    assert check(ccglog.Parser(ccglog.loads(text), "app,+>B,+<B"), "abcd", 4, "S", ("beta", "order")) > 10


def test_an_nltk_lexicon(tmp_path):
    (tmp_path / "small.lex").write_text(
        ":- S, NP\n"
        "a => NP {a}\n"
        "b => (S\\NP)/NP {\\x y.b(y,x)}\n"
        "b => S\\NP {\\y.c(y)}\n"
        "c => (S\\NP)/(S\\NP) {\\P.P}\n"
        "d => (S\\S)/S {\\q p.(p & q)}\n"
    )
    assert check(ccglog.Parser(ccglog.load(tmp_path / "small.lex")), "abcd", 5, "S") > 5


@pytest.mark.parametrize(
    "rules",
    [
        "glue :: X : F, X : G  ==>  X : both@G@F  :- atomic_category(X).",
        "skip :: X : F, conj : _  ==>  X : F.",
        "wrap :: n : A, conj : C, n : B  ==>  s : C@B@A.",
    ],
)
def test_rule_files(tmp_path, rules):
    (tmp_path / "own.pl").write_text(rules)
    grammar = ccglog.loads(
        r"a x := n : !a; b x := s\n : \x.!b x; c x := conj : \p\q.!and p q; c x := n : !c;"
    )
    assert check(ccglog.Parser(grammar, "app,+Phi", [tmp_path / "own.pl"]), "abc", 5) > 3
