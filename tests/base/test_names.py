import pytest

from ccglog.base.names import fold, is_plain, unbarred, upper, written


@pytest.mark.parametrize(("one", "other"), [("NÃO", "na\u0303o"), ("don’t", "DON'T"), ("ΟΔΟΣ", "οδος")])
def test_names_that_are_the_same(one, other):
    assert fold(one) == fold(other)
    assert upper(one) == upper(other)


def test_turkish_dotless_i_stays_apart():
    assert fold("kır") != fold("kir")
    assert fold("İzmir") == "izmir"
    assert (upper("kır"), upper("kir")) == ("KıR", "KIR")


@pytest.mark.parametrize("name", ["3s", "-dugu", "_x", "não", "'s", "a|b", "->"])
def test_plain_names(name):
    assert is_plain(name) and written(name) == name


@pytest.mark.parametrize("name", [*':=.\\/;,()^*+[]{}!%"', "a-->b"])
def test_other_names_are_written_between_bars(name):
    assert written(name) == f"|{name}|"
    assert unbarred(written(name)) == name
