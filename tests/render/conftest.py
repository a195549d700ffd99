import pytest

import ccglog
from tests.render.chromium import chromium

TURKISH = r"""
Işıl     n := s/(s\np[case=nom]) : \p.p !ışıl;
çocuğun  n := np[case=gen] : !çocuk;
okuduğu  v := (np/^np)\np[case=gen] : \x\n.!and (!oku n x) n;
kitabı   n := np : !kitap;
İzmir'de a := (s\np)/+(s\np) : \p\x.!içinde !izmir (p x);
gördü    v := (s\np[case=nom,def=yes])\np : \y\x.!gör y x;
"""
JAPANESE = r"""
太郎 n := np : !太郎;
が p := (s/(s\np[格=が]))\\np : \x\p.p x;
新しい a := np/*np : \x.!新しい x;
コンピューター n := np : !コンピューター;
を p := np[格=を]\np : \x.x;
買った v := (s\np[格=が])\np[格=を] : \y\x.!買う y x;
"""
AWKWARD = r"""
<script>&_# n := n<b>&_#[a_#=$&~] : "<script>&_#\%{}^~$";
"[a]--b*\{}%^~$" v := s\n<b>&_# : \x.!f_1 x y_2;
"""


@pytest.fixture(scope="session")
def english():
    return ccglog.Parser(ccglog.load("english"))


@pytest.fixture(scope="session")
def forests(english):
    """A long sentence, other scripts, and signs that mean something in each format."""

    def parse(grammar, sentence):
        return ccglog.Parser(ccglog.loads(grammar)).parse(sentence, "s")

    found = {
        "long": english.parse(
            "the new pilot that Anna met persuaded Manny to fly to Reno without reading articles"
        ),
        "turkish": parse(TURKISH, "Işıl İzmir'de çocuğun okuduğu kitabı gördü"),
        "japanese": parse(JAPANESE, "太郎 が 新しい コンピューター を 買った"),
        "awkward": parse(AWKWARD, r'<script>&_# "[a]--b*\{}%^~$"'),
    }
    assert all(found.values())
    return found


@pytest.fixture(scope="module")
def page():
    with chromium() as browser:
        yield browser.new_page()
