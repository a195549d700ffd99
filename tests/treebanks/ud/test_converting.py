import random

import pytest

from ccglog.base.errors import Error
from ccglog.base.files import Source
from ccglog.treebanks import read_treebank
from ccglog.treebanks.ud import convert_ud

SHORT = {"IV": r"S[dcl]\NP", "VP": r"S\NP", "ADJ": r"S[adj]\NP", "INF": r"S[to]\NP", "BARE": r"S[b]\NP"}
PLAIN = "Otters|NNS|2|nsubj dive|VBP|0|root .|.|2|punct"
GAPPED = "Kim|NNP|2|nsubj likes|VBZ|0|root tea|NN|2|obj and|CC|5|cc Lee|NNP|2|conj coffee|NN|5|orphan"

CONSTRUCTIONS = {
    "a name, a possessive and of": (
        "Kim|NNP|4|nmod:poss Lee|NNP|1|flat 's|POS|1|case son|NN|5|nsubj owns|VBZ|0|root maps|NNS|5|obj "
        "of|IN|8|case Peru|NNP|6|nmod",
        r"N/N N (NP/(N/PP))\NP N/PP (IV)/NP N/PP PP/NP N",
    ),
    "a negated perfect passive": (
        "It|PRP|5|nsubj:pass has|VBZ|5|aux|have not|RB|5|advmod been|VBN|5|aux:pass seen|VBN|0|root "
        "by|IN|7|case us|PRP|5|obl:agent",
        r"NP (IV)/(S[pt]\NP) (VP)\(VP) (S[pt]\NP)/(S[pss]\NP) S[pss]\NP ((VP)\(VP))/NP NP",
    ),
    "object control and a particle": (
        "We|PRP|2|nsubj told|VBD|0|root him|PRP|2|iobj to|TO|5|mark give|VB|2|xcomp up|RP|5|compound:prt",
        r"NP ((IV)/(INF))/NP NP (INF)/(BARE) (BARE)/PR PR",
    ),
    "a relative clause with a long gap": (
        "the|DT|2|det fish|NN|0|root that|WDT|7|obj we|PRP|5|nsubj tried|VBD|2|acl:relcl to|TO|7|mark "
        "catch|VB|5|xcomp today|NN|7|obl:unmarked",
        r"NP/N N (N\N)/(S[dcl]/NP) NP (IV)/(INF) (INF)/(BARE) (BARE)/NP (VP)\(VP)",
    ),
    "a gap across the board, with no pronoun": (
        "fish|NN|0|root we|PRP|3|nsubj caught|VBD|1|acl:relcl and|CC|5|cc ate|VBD|3|conj",
        r"N NP (IV)/NP conj (IV)/NP",
    ),
    "pied piping": (
        "towns|NNS|0|root in|IN|3|case which|WDT|5|obl we|PRP|5|nsubj work|VBP|1|acl:relcl",
        r"N PP/NP ((N\N)/S[dcl])\(PP/NP) NP IV",
    ),
    "a question with a stranded preposition": (
        "Which|WDT|2|det pilot|NN|5|obl did|VBD|5|aux you|PRP|5|nsubj talk|VB|0|root "
        "to|IN|2|case ?|.|5|punct",
        r"(S[wq]/(S[q]/NP))/N N (S[q]/(BARE))/NP NP (BARE)/PP PP/NP .",
    ),
    "a fronted predicate": (
        "How|WRB|2|advmod old|JJ|0|root is|VBZ|2|cop|be she|PRP|2|nsubj",
        r"(S[wq]/(S[q]/(ADJ)))/(ADJ) ADJ (S[q]/(ADJ))/NP NP",
    ),
    "a tough adjective": (
        "Kim|NNP|3|nsubj is|VBZ|3|cop easy|JJ|0|root to|TO|5|mark please|VB|3|ccomp",
        r"N (IV)/(ADJ) (ADJ)/((INF)/NP) (INF)/(BARE) (BARE)/NP",
    ),
    "there": ("There|EX|2|expl are|VBP|0|root otters|NNS|2|nsubj", r"NP[thr] (S[dcl]\NP[thr])/NP N"),
    "whether or not": (
        "Ask|VB|0|root whether|IN|6|mark or|CC|4|cc not|RB|2|conj it|PRP|6|nsubj rains|VBZ|1|ccomp",
        r"(BARE)/S[qem] ((S[qem]/S[dcl])/PR)/PR PR PR NP IV",
    ),
    "a list, and an apposition": (
        "Kim|NNP|0|root ,|,|3|punct Lee|NNP|1|conj ,|,|6|punct and|CC|6|cc Jo|NNP|1|conj (|-LRB-|9|punct "
        "a|DT|9|det pilot|NN|6|appos )|-RRB-|9|punct",
        r"N conj N , conj N LRB NP/N N RRB",
    ),
    "an argument cluster": (
        "We|PRP|2|nsubj gave|VBD|0|root Kim|NNP|2|iobj tea|NN|2|obj and|CC|6|cc "
        "Lee|NNP|2|conj milk|NN|6|orphan",
        r"NP ((IV)/NP)/NP N N conj N N",
    ),
    "a quotation": (
        "\"|``|3|punct It|PRP|3|nsubj costs|VBZ|9|ccomp $|$|3|obj 5|CD|4|nummod ,|,|3|punct \"|''|3|punct "
        "Kim|NNP|9|nsubj said|VBD|0|root",
        r"LRB NP (IV)/NP N N\N , RRB N (S[dcl]\S)\NP",
    ),
    "a gerund, and a participle": (
        "Flying|VBG|2|csubj scares|VBZ|0|root people|NNS|2|obj raised|VBN|3|acl here|RB|4|advmod",
        r"S[ng]\NP (IV)/NP N S[pss]\NP (VP)\(VP)",
    ),
}


def spelt_out(tags):
    for short, category in SHORT.items():
        tags = tags.replace(short, category)
    return tags.split()


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_constructions(conllu, name):
    sentence, tags = CONSTRUCTIONS[name]
    [converted] = convert_ud(Source(conllu(sentence)))
    assert (converted.cause, converted.supertags) == ("", spelt_out(tags))
    assert converted.tree.tokens == converted.tokens


def test_brackets_go_round_their_phrase(conllu):
    [converted] = convert_ud(Source(conllu(CONSTRUCTIONS["a list, and an apposition"][0])))
    assert {(6, 9, "NP\\NP"), (6, 10, "NP\\NP"), (5, 10, "NP")} <= set(
        map(tuple, converted.to_json()["steps"])
    )


def test_a_step_that_the_rules_lack_is_refused(conllu):
    source = Source(conllu(PLAIN, CONSTRUCTIONS["a gap across the board, with no pronoun"][0]))
    plain, relative = convert_ud(source, "-B")
    assert plain.tree
    assert (relative.tree, relative.cause) == (None, "a step that no rule gives")
    assert relative.detail.endswith("=>  S[dcl]/NP")


def test_hyphenated_words_are_joined_and_ranges_skipped():
    rows = [
        "# text = well-fed otters",
        "1-3\twell-fed\t_\t_\t_\t_\t_\t_\t_\t_",
        "1\twell\twell\tADV\tRB\t_\t3\tadvmod\t_\tSpaceAfter=No",
        "2\t-\t-\tPUNCT\tHYPH\t_\t1\tpunct\t_\tSpaceAfter=No",
        "3\tfed\tfeed\tVERB\tVBN\t_\t4\tamod\t_\t_",
        "4\totters\totter\tNOUN\tNNS\t_\t0\troot\t_\t_",
    ]
    [converted] = convert_ud(Source("\n".join(rows)))
    assert (converted.tokens, converted.supertags) == (("well-fed", "otters"), ["N/N", "N"])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\t2\tnsubj", "\t9\tnsubj", "1:.*a head from 0 to 3"),
        ("\t2\tnsubj", "\t0\troot", "one root"),
        ("\t0\troot", "\t1\tdep", "cycle"),
        ("2\tdive", "5\tdive", "2:.*expected word 2"),
        ("\tnsubj\t_", "", "10 tab-separated columns"),
    ],
)
def test_a_bad_file_is_refused(conllu, old, new, message):
    with pytest.raises(Error, match=message):
        convert_ud(Source(conllu(PLAIN).replace(old, new)))


def test_any_tree_gets_a_derivation_of_its_words_or_a_cause(conllu):
    chance = random.Random(0)
    tokens = [token.split("|") for sentence, _ in CONSTRUCTIONS.values() for token in sentence.split()]
    tokens = [token for token in tokens if token[3] != "root"]

    def sentence():
        chosen = chance.sample(tokens, chance.randint(1, 7))
        order = chance.sample(range(len(chosen)), len(chosen))
        heads = {at: chance.choice(order[:rank]) + 1 if rank else 0 for rank, at in enumerate(order)}
        return " ".join(f"{w}|{pos}|{heads[at]}|{rel}" for at, (w, pos, _, rel, *_) in enumerate(chosen))

    conversions = convert_ud(Source(conllu(*(sentence() for _ in range(1000)))))
    assert all(each.cause if each.tree is None else each.tree.tokens == each.tokens for each in conversions)
    assert 100 < sum(each.tree is None for each in conversions) < 900


def test_the_command_writes_what_converts_and_reports_the_rest(cli, conllu, write, tmp_path):
    bank = write("bank.conllu", conllu(PLAIN, GAPPED))
    ran = cli("ud", bank, "-o", tmp_path / "bank.auto", "--left")
    assert ran.status == 0
    assert "bank.conllu:5:1: gapping" in ran.err
    assert "converted 1 of 2 sentences (50.0%)" in ran.err
    assert [each.supertags for each in read_treebank(tmp_path / "bank.auto")] == [["N", r"S[dcl]\NP", "."]]
    assert cli("ud", bank, "--format", "json").records == [each.to_json() for each in convert_ud(bank)]
    assert "never overwritten" in cli("ud", bank, "-o", bank).err


def test_most_of_a_real_treebank_converts(shared):
    conversions = convert_ud(shared / "treebanks/ud/gum-dev.conllu")
    assert sum(each.tree is not None for each in conversions) > 0.94 * len(conversions)
