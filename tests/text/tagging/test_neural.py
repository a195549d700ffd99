"""These make a tiny encoder in a folder, so nothing is downloaded."""

import pickle

import pytest

from ccglog.base.errors import Error
from ccglog.text.tagging import evaluate_tagger, load_tagger, train_tagger
from ccglog.text.tagging.model_file import pack

torch = pytest.importorskip("torch")
transformers = pytest.importorskip("transformers")

PIECES = "[PAD] [UNK] [CLS] [SEP] [MASK] the a otter heron pike fish see ##s near . ?"


@pytest.fixture(scope="module")
def encoder(tmp_path_factory):
    folder, pieces = tmp_path_factory.mktemp("encoder"), PIECES.split()
    (folder / "vocab.txt").write_text("\n".join(pieces))
    torch.manual_seed(0)
    sizes = {"hidden_size": 32, "intermediate_size": 64, "num_hidden_layers": 1, "num_attention_heads": 2}
    transformers.BertModel(transformers.BertConfig(vocab_size=len(pieces), **sizes)).save_pretrained(folder)
    return str(folder)


def test_an_encoder_is_fine_tuned_saved_and_loaded(encoder, bank, tmp_path):
    model = train_tagger(bank, encoder=encoder, epochs=60)
    model.save(tmp_path / "m")
    loaded = load_tagger(tmp_path / "m")
    assert evaluate_tagger(loaded, bank).accuracy > 0.9
    assert encoder.encode() not in (tmp_path / "m").read_bytes()
    assert pickle.loads(pickle.dumps(loaded))(["The", "otter"]) == loaded(["The", "otter"])
    long = ["sees"] * 700
    together = loaded.tag_all([["The", "\u200d"], long])
    assert [len(tagged) for tagged in together] == [2, 700]
    assert together[0][0] == pytest.approx(model(["The", "\u200d"])[0], abs=0.01)


def test_the_small_network_can_start_from_an_encoders_words(encoder, bank):
    words = train_tagger(bank, vectors=encoder, epochs=1).stored().settings["vectors"].split()
    assert words == sorted([*PIECES.split()[5:12], "near", ".", "?"])


def test_a_folder_that_is_no_encoder(bank, tmp_path):
    with pytest.raises(Error, match="cannot load this encoder"):
        train_tagger(bank, encoder=str(tmp_path))


def test_an_encoder_learns_heads_resumes_and_teaches(encoder, ud_bank, tmp_path):
    def stop(epoch, _):
        if epoch == 30:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        train_tagger(ud_bank, encoder=encoder, epochs=80, checkpoints=tmp_path, on_epoch=stop)
    resumed = train_tagger(ud_bank, encoder=encoder, epochs=80, checkpoints=tmp_path)
    assert pack(resumed.stored()) == pack(train_tagger(ud_bank, encoder=encoder, epochs=80).stored())
    further = train_tagger(ud_bank, start=resumed, epochs=1)
    student = train_tagger(ud_bank[::8], teacher=resumed, text=[each.tokens for each in ud_bank], epochs=30)
    for report in (evaluate_tagger(further, ud_bank), evaluate_tagger(student, ud_bank)):
        assert min(report.accuracy, report.head_accuracy, report.pos_accuracy) > 0.9
