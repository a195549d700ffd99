"""The server that the test started, over HTTP."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from ccglog.workbench.turns import Turns


def send(served, path, body=None, **headers):
    connection = HTTPConnection(urlsplit(served.url).netloc, timeout=60)
    data = body if body is None or isinstance(body, bytes) else json.dumps(body)
    connection.request(
        "GET" if body is None else "POST", path, data, {"Content-Type": "application/json", **headers}
    )
    response = connection.getresponse()
    text = response.read().decode()
    connection.close()
    return response.status, json.loads(text) if text.startswith("{") else text


def own(served):
    return send(served, "/api/start", {})[1]["first"]


def save(served, text, headers=(), **more):
    return send(served, "/api/save", {"document": own(served), "text": text, **more}, **dict(headers))[0]


def parse(served, **more):
    return send(
        served,
        "/api/parse",
        {"document": own(served), "grammar": served.text, "sentence": "kim sees lee", **more},
    )


def test_readings_come_with_counts_and_probabilities(served):
    status, reply = parse(served)
    assert (status, reply["summary"]) == (200, "2 derivations, 2 readings")
    assert [each["facts"] for each in reply["readings"]] == [
        ["P = 0.731", "1 derivation"],
        ["P = 0.269", "1 derivation"],
    ]


def test_a_cut_list_says_so(served):
    reply = parse(served, limit=1)[1]
    assert reply["more"] and reply["summary"] == "2 derivations, 2 readings; showing the 1 most likely"


def test_one_lf_with_two_categories_is_two_readings(served):
    reply = parse(served, grammar="a x := n : !a; a x := np : !a;", sentence="a")[1]
    assert reply["summary"] == "2 derivations, 2 readings"


def test_a_grammar_that_cannot_be_ranked_still_parses(served):
    reply = parse(served, grammar=f"%ccglog features mine\n{served.text}")[1]
    assert len(reply["readings"]) == 2 and reply["notes"][0].startswith("No probabilities")


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.test"},
        {"Host": "localhost.other.test"},
        {"Host": "localhost:80@other.test"},
        {"Origin": "http://other.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_other_hosts_and_origins_are_refused(served, headers):
    assert send(served, "/", **headers)[0] == 403
    assert save(served, "", headers, overwrite=True) == 403
    assert served.file.read_text() == served.text


def test_a_form_cannot_post(served):
    assert save(served, "", {"Content-Type": "text/plain"}, overwrite=True) == 415


def test_a_large_request_is_refused(served):
    status, reply = parse(served, grammar="%" * 8_000_001)
    assert status == 413 and "too large" in reply["error"]


@pytest.mark.parametrize(
    "change",
    [{"sentence": 7}, {"span": [2, 99]}, {"span": "x"}, {"preset": "../x"}, {"features": "x"}, {"goal": "("}],
    ids=str,
)
def test_a_bad_field_gets_a_message(served, change):
    status, reply = parse(served, **change)
    assert status == 400 and reply["error"]


@pytest.mark.parametrize("body", [b"[]", b"{", b"[" * 100_000], ids=["list", "cut", "deep"])
def test_a_bad_body_gets_a_message(served, body):
    assert send(served, "/api/parse", body)[0] == 400


def test_the_page_cannot_name_a_file(served):
    other = served.file.with_name("other.meta")
    other.write_text("private words")
    assert send(served, "/api/open", {"document": str(other)})[0] == 400
    assert send(served, "/static/../app.py")[0] == 404
    for name in (other.name, other):
        grammar = f"%ccglog rule-file {name}\n{served.text}"
        (problem,) = send(served, "/api/load", {"document": own(served), "grammar": grammar})[1]["problems"]
        assert problem["line"] == 1 and "cannot name a new rule file" in problem["message"]


def test_saving_keeps_line_ends_and_refuses_to_lose_a_change(served):
    served.file.write_bytes(b"a x := s : !a;\r\n")
    version = send(served, "/api/open", {"document": own(served)})[1]["version"]
    assert save(served, "b x := s : !b;\n", version=version) == 200
    assert save(served, "c x := s : !c;\n", version=version) == 409
    assert served.file.read_bytes() == b"b x := s : !b;\r\n"


@pytest.mark.parametrize("document", ["example:english", "file:of-another-run"])
def test_only_the_users_file_is_saved(served, document):
    assert save(served, "a x := s : !a;", document=document, version="unknown") == 400
    assert served.file.read_text() == served.text


def test_the_next_keystroke_cancels_a_slow_parse(served, slow):
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(parse, served, grammar=slow[0], sentence=slow[1], page="p", turn=1)
        time.sleep(0.5)
        assert not first.done()
        assert parse(served, page="p", turn=2)[0] == 200
        assert first.result() == (400, {"error": "the work was cancelled"})


def test_turns_may_arrive_out_of_order():
    turns = Turns()
    second, other = turns.take("p", 2), turns.take("q", 9)
    assert turns.take("p", 1).is_set() and not turns.take("p", 2).is_set() and not second.is_set()
    turns.take("p", 3)
    assert second.is_set() and not other.is_set()


def test_a_request_runs_out_of_time(slow):
    from ccglog import Limits
    from ccglog.workbench.app import create_app
    from ccglog.workbench.session import Session

    client = create_app(Session(None, Limits(timeout=0.3))).test_client()
    reply = client.post(
        "/api/parse", json={"document": "example:english", "grammar": slow[0], "sentence": slow[1]}
    )
    assert "0.3 seconds" in reply.json["error"]


def test_the_command_refuses_what_the_page_could_not_mend(cli, served):
    assert "no such file" in cli("serve", "missing.ccg").err
    assert "no such file" in cli("serve", "--rule-file", "missing.pl").err
    busy = cli("serve", "--port", urlsplit(served.url).port)
    assert busy.status == 2 and "choose another with --port" in busy.err
