"""What the paper notation has for meanings in hybrid logic: slashes, sorts, indices and rules."""

import pytest

import ccglog
from ccglog.logic.hybrid.predications import canonical, variable
from ccglog.logic.hybrid.sorts import Sorts


def parser(text, rules="basic", **options):
    return ccglog.Parser(ccglog.loads(f"%ccglog logic hybrid\n{text}"), rules, **options)


def categories(text, sentence, rules="basic"):
    return sorted({str(each.category) for each in parser(text, rules).parse(sentence).readings()})


@pytest.mark.parametrize(
    ("left", "right", "results"),
    [
        ("A/▷B", "B/▷C", ["A/▷C"]),
        ("A/▷B", "B\\◁C", ["A\\◁C"]),
        ("A/◁B", "B\\◁C", ["A\\_{◁,inert}C"]),  # it leans the wrong way, so what crosses is no functor
        ("A/◁B", "B\\_{◁,active}C", ["A\\◁C"]),
        ("A/◇B", "B\\C", []),
        ("A/×▷B", "B/C", []),
        ("A/×▷B", "B\\C", ["A\\C"]),
        ("A/⋆B", "B/C", []),
        ("A/_{inert}B", "B", []),
        ("A/B", "((B/C)/D)/E", ["((A/C)/D)/E"]),
        ("A/B", "(B\\C)/D", []),  # every slash that is passed on must fit
        ("A/(B\\C)", "(B\\C)/D", ["A/D"]),
        ("(A/B)/C", "B/C", ["A/C"]),
        ("A|B", "B", ["A"]),
        ("A{/B, \\C}", "B", ["A\\C"]),
        ("A/{B, C}", "C/D", ["(A/B)/D"]),
        ("A/((B\\C)\\D)", "B\\{C, D}", ["A"]),
        ("A$/⋆B$", "(B\\C)/D", ["(A\\C)/D"]),
        ("A$/⋆B$", "B", ["A"]),
        ("(A/$)/⋆(B/$)", "B\\C", []),
        ("(A/◇$)/⋆(B/◇$)", "B/×C", []),
        ("(A/_{?i}D)/⋆(B\\_{?i}C)", "B\\⋆C", ["A/⋆D"]),
        ("A/⋆(B\\_{active}C)", "B\\_{inert}C", []),
    ],
)
def test_slashes(left, right, results):
    assert categories(f"a := {left}\nb := {right}", "a b") == results


@pytest.mark.parametrize(
    ("left", "right", "results"),
    [
        ("A[#1]/B[#1]", "B[f=x]", ["A[f=x]"]),
        ("A/B", "B[f=x]", ["A"]),
        ("A[#1,f=y]/B[#1]", "B[f=x]", []),
        ("A[g=?v]/B[f=?v]", "B[f=x]", ["A[g=x]"]),
        ("A[f=?v]/B[f=?v:up]", "B[f=left]", ["A[f=left]"]),
        ("A[f=?v]/B[f=?v:left]", "B[f=right]", ["A[f=both]"]),
        ("A/B[f=left]", "B[f=x]", []),
        ("A/B[f=?v′]", "B[f=x]", []),  # a proposition is no sort
        ("A[f=?v′]/B[f=?v′]", "B[f=x′]", ["A[f=x′]"]),
        ("A/B[f=@x]", "B[f=x′]", []),
        ("A/B[f=x]", "B[f=X]", []),
        ("A[f=?v]/B[f=?v]", "B[f=|LH%|]", ["A[f=|LH%|]"]),
    ],
)
def test_unification(left, right, results):
    hierarchy = "up > left right\nleft > both\nright > both\n"
    assert categories(f"{hierarchy}a := {left}\nb := {right}", "a b") == results


def test_a_nominal_has_one_proposition():
    text = "a := N[i=@x]/N[i=@x] : @x(big′)\nb := N[i=@x] : @x(dog′)\nc := N[i=@x] : @x(<num>sg)"
    assert categories(text, "a b") == []
    assert categories(text, "a c") == ["N"]


def test_a_proposition_variable_is_filled_from_afar():
    text = "a := S[m=?m′,i=@e] : @e(rain′ ∧ <mood>?m)\nb := U\\S[m=ask′]\nc := U\\S"
    assert [each.predications for each in parser(text).parse("a b").readings()] == [
        ["@w0(<mood>ask)", "@w0(rain)"]
    ]
    assert [each.predications for each in parser(text).parse("a c").readings()] == [
        ["@w0(<mood>M_1)", "@w0(rain)"]
    ]


def test_distributed_features():
    text = "a := (S[tone=?t]\\NP)/⋆P[tone=?t]\nb := P[tone=high]"
    assert categories(text, "a b") == ["S[tone=high]\\NP"]
    assert categories(f"%ccglog distribute tone\n{text}", "a b") == ["S[tone=high]\\NP[tone=high]"]


def test_unary_rules_run_in_any_order_but_once_each():
    text = "a := A\n(two) B ⇒ C\n(one) A ⇒ B\n(back) C ⇒ A"
    forest = parser(text).parse("a")
    assert forest.count == 4
    assert categories(text, "a") == ["A", "B", "C"]


def test_harmonic_composition_keeps_to_normal_form():
    assert parser("a := A/B\nb := B/C\nc := C/D").parse("a b c").count == 1


def test_families_and_goals():
    text = """
        finite > past present
        family verb := S[form=past,i=@e]\\NP[i=@x] : @e(~′ ∧ <Actor>x)
        slept := verb : sleep′
        Ann := NP[i=@x] : @x(Ann′)
    """
    (reading,) = parser(text).parse("Ann slept", "S[form=finite]").readings()
    assert str(reading.predications) == "@w1(sleep ^ <Actor>(w0 ^ Ann))"
    assert not parser(text).derivable("Ann slept", "S[form=present]")


def test_a_file_s_rule_joins_indices_too(tmp_path):
    (tmp_path / "own.pl").write_text("beside :: X : A, X : B ==> X : A@B.\n")
    own = parser("a := N[i=@x] : @x(dog′)\nb := N[i=@y] : @y(<num>sg)", rule_files=[tmp_path / "own.pl"])
    assert [each.predications for each in own.parse("a b").readings()] == [["@w0(<num>sg)", "@w0(dog)"]]
    assert not own.derivable("a a")


def test_adding_from_python():
    grammar = parser("Ann := NP[i=@x] : @x(Ann′)").grammar
    grammar.add("runs", "S[i=@e]\\NP[i=@x]", "@e(run ^ <Actor>x)")
    (reading,) = ccglog.Parser(grammar).parse("Ann runs").readings()
    assert str(reading.predications) == "@w1(run ^ <Actor>(w0 ^ Ann))"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a := X/X", "no category variables"),
        ("a := N : λx.x", "expected hybrid logic"),
        ("a := N[i=@x] : dog′", "expected hybrid logic"),
        ("family f := N[i=@x] : @x(~′)\na := f : @x(dog′)", "expected one constant"),
        ("a := N[i=@x] : @x(dog′", r"expected '∧' or '\)'"),
        ("p > q r\na := N[i=@x:q] : @x:r(dog′)", "the sorts q and r"),
        ("a := N[i=@x,j=?x′]", "both a nominal and a proposition"),
        ("a := N[sg]", "write NAME=sg"),
        ("a := N/_{odd}N", "expected marks"),
        ('a := N/"b"', "cannot hold"),
        ("a := N\n(r) N : m ⇒ NP : @x(the′)", "no LF on the left"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(ccglog.ReadError, match=rf"<grammar>:\d.*{message}"):
        parser(text)


@pytest.mark.parametrize("category", ["S/▷NP", "S/_{inert}NP", "S/◇$"])
def test_marks_need_hybrid_logic(category):
    with pytest.raises(ccglog.ReadError, match="only in a grammar with '%ccglog logic hybrid'"):
        ccglog.loads(f"a := {category}\nb := NP")


def test_one_form_for_each_graph():
    """Two rings of three are not one of six, though every nominal looks alike."""

    def rings(*sizes, step=1):
        said, first = [], 0
        for size in sizes:
            names = [variable((first + number) * step % 7) for number in range(size)]
            said += [(a, "next", b) for a, b in zip(names, names[1:] + names[:1], strict=True)]
            first += size
        return canonical(0, said, Sorts({}))

    assert rings(3, 3) == rings(3, 3, step=3) != rings(6) == rings(6, step=5)


@pytest.mark.parametrize(
    ("ability", "verb", "parses"), [("raised", "▷", True), ("raised", "⋆", False), ("active", "⋆", True)]
)
def test_raised_slashes_share_one_modality(ability, verb, parses):
    raised = f"S$\\_{{?i,{ability}}}(S$/_{{?i,{ability}}}NP)"
    own = parser(f"gave := (S/{verb}NP)/▷NP\nit := {raised}\nboth := (S$/⋆S$)/⋆A")
    cluster = next(own.parse("it it").readings()).category
    assert bool(ccglog.combine(own.grammar.entries[0].category, cluster, grammar=own)) == parses
