from xml.etree import ElementTree

from ccglog.render.arcs import inline_arcs


def test_words_stay_text_and_long_range_arcs_go_below():
    arcs = [
        {"predicate": 1, "argument": argument, "slot": slot, "category": "(S\\<NP>)/NP", "range": kind}
        for argument, slot, kind in ((0, 1, "local"), (2, 2, "unbounded"))
    ]
    texts = ElementTree.fromstring(inline_arcs(["<b>", "a&b", "c"], arcs)).iterfind(".//{*}text")
    heights = {text.text: float(text.get("y")) for text in texts}
    assert heights["1"] < heights["<b>"] == heights["a&b"] < heights["2"]
