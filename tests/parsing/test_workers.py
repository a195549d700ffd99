import itertools
import json
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from unittest import mock

import pytest

import ccglog

SENTENCES = ["John saw the pilot" + " in Reno" * (n % 5) + " zork" * (n % 7 == 0) for n in range(40)]
GRAMMAR = "fine t := a : !fine; fatal t := b : !fatal;"
# The first worker to meet the word "fatal" is killed.
KILLER = """
kill :: b : A ==> c : A :-
    \\+ exists_file({mark!r}), open({mark!r}, write, Out), close(Out),
    current_prolog_flag(pid, Pid), process_kill(Pid, kill).
"""


@pytest.mark.parametrize(
    "make",
    [lambda: ThreadPoolExecutor(3), lambda: ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))],
    ids=["threads", "processes"],
)
def test_parse_many_keeps_order_and_entries(make):
    parser = ccglog.Parser(ccglog.load("english"))
    with make() as executor:
        forests = list(parser.parse_many(SENTENCES, executor=executor))
    assert [(f.sentence, f.count) for f in forests] == [(s, parser.parse(s).count) for s in SENTENCES]
    assert next(forests[1].derivations()).steps()[0].entry in parser.grammar.entries


def test_parse_many_streams_and_raises_in_place():
    parser = ccglog.Parser(ccglog.load("english"))
    with ThreadPoolExecutor(2) as executor:
        endless = parser.parse_many(itertools.repeat("we land"), executor=executor)
        assert all(itertools.islice(endless, 50))
        forests = parser.parse_many(["we land", "we " * 600, "we land"], executor=executor)
        assert next(forests)
        with pytest.raises(ccglog.LimitError):
            next(forests)


def test_jobs_answer_while_the_input_is_still_open():
    command = [
        sys.executable,
        "-m",
        "ccglog",
        "parse",
        "english",
        "--input",
        "-",
        "--jobs",
        "2",
        "--format",
        "json",
    ]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        for sentence in ("we land", "they land"):
            print(sentence, file=child.stdin, flush=True)
            assert json.loads(child.stdout.readline())["sentence"] == sentence
    assert child.returncode == 0


def check_survives_a_killed_worker(cli, write, tmp_path, *options):
    mark = tmp_path / "killed"
    lines = ["fine"] * 30 + ["fatal"] + [f"w{n}" for n in range(30)]
    files = write("g.ccg", GRAMMAR), "--input", write("in.txt", "\n".join(lines))
    rules = write("killer.pl", KILLER.format(mark=str(mark)))
    ran = cli("parse", *files, "--rule-file", rules, "--format", "json", *options)
    assert mark.exists()
    assert [(r["sentence"], r["derivable"]) for r in ran.records] == [(s, s[0] == "f") for s in lines]


def test_a_killed_process_loses_and_repeats_nothing(cli, write, tmp_path):
    check_survives_a_killed_worker(cli, write, tmp_path, "--jobs", 2)


# Dask sets OPENBLAS_NUM_THREADS and more in this process, and later tests' children would inherit them.
@mock.patch.dict(os.environ)
def test_a_killed_dask_worker_loses_and_repeats_nothing(cli, write, tmp_path):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, local_directory=tmp_path
    ) as cluster:
        check_survives_a_killed_worker(cli, write, tmp_path, "--scheduler", cluster.scheduler_address)
