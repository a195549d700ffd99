import io
import os
import unicodedata

import pytest

import ccglog
from ccglog.base.errors import Place
from ccglog.base.files import Source, check_output, clean, read_lines, read_source, write_file

TEXT = "não é\n\nœuf “à” Fuß\nlast\n"
SAVED = {
    "utf-8": TEXT.encode(),
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 big-endian": b"\xfe\xff" + TEXT.encode("utf-16-be"),
    "utf-16 without a mark": TEXT.encode("utf-16-le"),
    "utf-16 big-endian without a mark": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "windows-1252": TEXT.encode("cp1252"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "crlf converted twice": TEXT.replace("\n", "\r\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "no-break spaces": TEXT.replace(" ", "\xa0").encode(),
    "soft hyphens": TEXT.replace("last", "la\xadst\u200e").encode(),
    "two files joined": TEXT.replace("last", "\ufefflast").encode("utf-8-sig"),
}


def refusal(call, *arguments):
    with pytest.raises(ccglog.Error) as caught:
        call(*arguments)
    assert "\n" not in str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize("form", SAVED)
def test_every_form_gives_the_clean_text(write, form):
    path = write("saved", SAVED[form])
    assert read_source(path).text == TEXT
    lines = [(place.line, line) for place, line in read_lines(path)]
    assert lines == [(1, "não é"), (3, "œuf “à” Fuß"), (4, "last")]


@pytest.mark.parametrize("form", ["utf-16", "windows-1252"])
def test_standard_input_is_decoded_too(monkeypatch, form):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(SAVED[form])))
    assert next(read_lines("-")) == (Place("<stdin>", 1), "não é")


@pytest.mark.parametrize("text", ["„Fuß“ für", "«\xa0été\xa0»", "það þú", "créée", "m² à 5 €", "ação"])
def test_western_text_is_not_mistaken_for_another_encoding(write, text):
    assert read_source(write("saved", text.encode("cp1252"))).text == clean(text)


@pytest.mark.parametrize(
    ("text", "encoding", "named"),
    [
        ("나 는 간다", "cp949", "CP949"),
        ("猫 が 寝る", "cp932", "CP932"),
        ("猫 が 寝る", "euc_jp", "EUC_JIS_2004"),
        ("我 喜欢 你", "gbk", "GB18030"),
        ("我 喜歡 你", "big5", "BIG5HKSCS"),
        ("kadın koştu", "cp1254", "Windows-1254"),
        ("кошка видит собаку", "cp1251", "Windows-1251"),
        ("кошка видит собаку", "koi8_r", "KOI8-R"),
        ("η γάτα βλέπει", "cp1253", "Windows-1253"),
        ("kočka běží příliš", "cp1250", "Windows-1250"),
        ("la città è più là", "cp1252", "Windows-1252"),
        ("niño mañana", "cp1252", "Windows-1252"),
        ("è", "cp1252", "Windows-1252"),
        ("a cat", "utf-16-le", "UTF-16-LE"),
    ],
)
def test_a_guessed_encoding_is_named_once(write, caplog, text, encoding, named):
    entries = [f"{word} v := (s\\np[agr=3s])/np : \\x\\y.!see x y;" for word in text.split()]
    path = write("saved", "\n".join(["% A small grammar", *entries]).encode(encoding))
    assert [entry.word for entry in ccglog.load(path).entries] == text.split()
    assert [line for _, line in read_lines(path)][1:] == entries
    [warning] = caplog.messages
    assert warning.startswith(f"{path}: warning: read as {named}, which is a guess")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_an_encoding_that_is_certain_gets_no_warning(write, caplog, encoding):
    assert read_source(write("saved", "나는 간다".encode(encoding))).text == "나는 간다"
    assert not caplog.messages


def test_the_command_names_a_guess_on_standard_error(python, write):
    grammar = write("korean.ccg", "철수가 n := np : !c;\n잔다 v := s\\np : !s;".encode("cp949"))
    ran = python("-m", "ccglog", "parse", grammar, "철수가 잔다")
    assert ran.status == 0 and ran.err.startswith(f"{grammar}: warning: read as CP949")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf \r\n", "the file is empty"),
        ("é\n".encode() + "é\n".encode("cp1252"), ":2: UTF-8 is mixed with another encoding"),
        (TEXT.encode("utf-16")[:-1], "UTF-16 that was cut short"),
        (b"%PDF-1.7\n", "it is a PDF"),
        (b"PK\x03\x04", "an Office document"),
        (bytes(range(256)), "this is not a text file"),
        (b"a\nb\x07", ":2: this is not a text file: it has the control code 7"),
    ],
)
def test_refusals_are_one_line(write, content, message):
    assert message in refusal(read_source, write("saved", content))


def test_folders_and_missing_files(tmp_path):
    assert refusal(read_source, tmp_path) == f"{tmp_path}: this is a folder, not a file"
    assert refusal(list, read_lines(tmp_path / "none")).endswith("none: no such file or directory")


def test_a_stray_control_code_does_not_end_a_batch(write):
    assert [line for _, line in read_lines(write("saved", "a\nb\x07\nc"))] == ["a", "b\x07", "c"]


def test_a_line_that_cannot_be_decoded_is_reported_after_the_rest(write):
    lines = read_lines(write("saved", b"a\nb\x81\nc"))
    assert [next(lines)[1] for _ in range(3)] == ["a", "b\ufffd", "c"]
    assert "saved:2: the encoding" in refusal(next, lines)


def test_what_an_editor_or_a_pdf_leaves():
    assert clean("ﬁnd\r\n\x1a") == "find\n"
    assert clean("می\u200cروم") == "می\u200cروم"
    assert clean("a\udcff").encode() == "a\ufffd".encode()


def test_places_count_from_one():
    source = Source("ab\ncd", "f")
    assert [str(source.place(offset)) for offset in (0, 2, 3, 5)] == ["f:1:1", "f:1:3", "f:2:1", "f:2:3"]


def test_writing_keeps_links_and_permissions(write, tmp_path):
    target = write("target", "old")
    target.chmod(0o600)
    (tmp_path / "link").symlink_to(target)
    write_file(tmp_path / "link", "néw")
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == ("néw".encode(), 0o600)


def test_a_failed_write_leaves_the_old_file(write, tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    target = write("target", "old")
    monkeypatch.setattr(os, "fsync", full)
    assert refusal(write_file, target, "new").endswith("cannot write: no space left on device")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_outputs_that_are_refused(write, tmp_path):
    source = write("input", "old")
    os.link(source, tmp_path / "alias")
    assert "never overwritten" in refusal(write_file, tmp_path / "alias", "new", [source])
    assert "this is a folder" in refusal(check_output, tmp_path)
    assert "does not exist" in refusal(check_output, tmp_path / "no" / "file")
    assert "too long" in refusal(check_output, tmp_path / ("x" * 5000))
