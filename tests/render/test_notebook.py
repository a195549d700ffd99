from pathlib import Path

import pytest

import ccglog

TUTORIAL = Path(__file__).resolve().parents[2] / "docs" / "tutorial.ipynb"


def test_values_display_themselves(english):
    forest = english.parse("United diverted the flight in Reno")
    reading = next(forest.readings())
    assert forest._repr_html_().count("<svg") == 2
    assert reading._repr_html_().count("<svg") == reading.derivation._repr_html_().count("<svg") == 1
    assert "<i>divert</i>′" in reading.lf._repr_html_()
    assert "agr=3s</sub>" in ccglog.category("np[agr=3s]")._repr_html_()
    assert "unknown word: zebra" in english.parse("zebra")._repr_html_()


def test_names_stay_text():
    assert "&lt;B&gt;" in ccglog.category("<b>")._repr_html_()
    assert "&lt;script&gt;" in ccglog.lf('"<script>"')._repr_html_()


def test_the_tutorial_runs(tmp_path):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    notebook = nbformat.read(TUTORIAL, as_version=4)
    nbformat.validate(notebook)
    nbclient.NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("<svg" in output.get("data", {}).get("text/html", "") for output in outputs) >= 4
    assert (tmp_path / "derivation.svg").exists()
