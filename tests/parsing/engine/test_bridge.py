import gc
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import ccglog
from ccglog.base.limits import cancellable
from ccglog.parsing.engine import ask
from ccglog.parsing.engine.locate import find_prolog
from ccglog.parsing.rules.rulebook import PRESETS, Rulebook

ENDLESS = "'>' :: X/Y : F, Y : A ==> X : F@A :- writeln(started), repeat, fail."
PAIR = "f t := a/b : !f; x t := b : !x;"
UNBOUNDED = "ccglog.Limits(inferences=10**15, rule_inferences=10**15)"


def test_parsers_keep_their_own_grammars_across_threads():
    def parser(n):
        return ccglog.Parser(ccglog.loads(f"{PAIR} (r) a : x --> c{n} : !r{n};"), "app" if n % 2 else "basic")

    def answers(n):
        return {str(r) for _ in range(20) for r in parsers[n % 4].parse("f x").readings()}

    parsers = [parser(n) for n in range(4)]
    with ThreadPoolExecutor(8) as threads:
        for n, found in enumerate(threads.map(answers, range(16))):
            assert found == {"a : !f !x", f"c{n % 4} : !r{n % 4} (!f !x)"}


@pytest.mark.parametrize("word", ["x'),halt(9),('", "a\\", "%", "猫", "𝔘", "ı", "a\x07b", "[]", "\\x41\\"])
def test_any_text_is_data(word):
    grammar = ccglog.Grammar()
    grammar.append(ccglog.Entry(word, ccglog.category("名詞[格=ガ]"), ccglog.lf("!w")))
    grammar.add("f", f'𝔰/"{word}"', "!f")
    grammar.add_rule(word, "名詞", "動詞\x07", "!r")
    parser = ccglog.Parser(grammar)
    assert [str(r) for r in parser.parse(["f", word], "𝔰").readings()][:1] == ["𝔰 : !f !w"]
    assert {derivation.rule for derivation in parser.parse([word]).derivations()} == {None, word}


def test_dropped_parsers_leave_nothing_in_the_engine(write):
    rules = write("own.pl", "own :: X : A ==> X/X : k@A :- helper(X).\nhelper(_).")

    def rule_clauses():
        assert ccglog.Parser(ccglog.loads(PAIR), rule_files=[rules]).derivable("f x")
        gc.collect()
        return ask("status", "status")[3]

    rule_clauses()
    assert rule_clauses() == [rule_clauses() for _ in range(10)][-1]


def test_the_presets_are_those_of_the_engine():
    with pytest.raises(ccglog.Error, match=", ".join(PRESETS) + ", as in"):
        Rulebook(None, "unheard-of")
    switches = Rulebook(ccglog.load("english"), "app,+>B").switches()
    assert {(">B", "B", True), ("<Bx2", "B2", False), ("bare", "", True)} <= set(switches)


def test_long_sentences_survive_garbage_collection():
    parser = ccglog.Parser(ccglog.load("english"))
    for phrases in range(20, 60):
        assert parser.derivable("John saw the pilot" + " in the city" * phrases)


@pytest.mark.skipif(not os.path.exists("/proc/self/statm"), reason="it reads Linux's count of pages")
def test_replies_are_freed(python):
    script = """if True:
        import ccglog
        parser = ccglog.Parser(ccglog.loads("w t := " + "a" * 50000 + " : !w;"))
        for round in range(2):
            for _ in range(200):
                parser.parse("w")
            print(open("/proc/self/statm").read().split()[1])"""
    before, after = map(int, python("-c", script).out.split())
    assert after - before < 1000  # 200 replies that leak are 2,400 pages


def test_ctrl_c_stops_a_parse_and_the_engine_survives(write):
    script = f"""if True:
        import ccglog
        grammar = ccglog.loads({PAIR!r})
        files = [{str(write("endless.pl", ENDLESS))!r}]
        endless = ccglog.Parser(grammar, rule_files=files, limits={UNBOUNDED})
        try:
            endless.parse("f x")
        except KeyboardInterrupt:
            print(ccglog.Parser(grammar).parse("f x").count)"""
    command = [sys.executable, "-c", script]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        assert child.stderr.readline() == "started\n"
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60) == ("1\n", "")
    assert child.returncode == 0


def test_a_timeout_and_a_cancellation_stop_a_parse(write):
    limits = ccglog.Limits(inferences=10**15, rule_inferences=10**15)
    parser = ccglog.Parser(ccglog.loads(PAIR), rule_files=[write("endless.pl", ENDLESS)], limits=limits)
    cancelled = threading.Event()
    threading.Timer(0.1, cancelled.set).start()
    with cancellable(cancelled), pytest.raises(ccglog.Error, match="cancelled"):
        parser.parse("f x")
    with pytest.raises(ccglog.LimitError, match="--timeout"):
        parser.varied(limits=ccglog.Limits(inferences=10**15, rule_inferences=10**15, timeout=0.2)).parse(
            "f x"
        )
    assert parser.derivable("x")


def test_the_process_is_left_as_it_was(python, write, tmp_path):
    (tmp_path / "swi-prolog").mkdir()
    write("swi-prolog/init.pl", ":- writeln(user_init), set_prolog_flag(double_quotes, codes).")
    script = """if True:
        import os, sys, ccglog
        before = sys.exit, dict(os.environ)
        assert ccglog.Parser(ccglog.loads("n\\xe3o t := \\u540d : !x;")).derivable("N\\xc3O", "\\u540d")
        assert (sys.exit, dict(os.environ)) == before
        sys.exit(7)"""
    ran = python("-c", script, env={**os.environ, "XDG_CONFIG_HOME": str(tmp_path), "LC_ALL": "C"})
    assert (ran.status, ran.out, ran.err) == (7, "", "")


def told_to_pyswip():
    """Variables for a program that imports pyswip first, which does not look in the wheel or the checkout."""
    found = find_prolog()
    return {**os.environ, "LIBSWIPL_PATH": found.library, "SWI_HOME_DIR": found.home}


def test_a_program_may_use_pyswip_itself(python):
    script = """if True:
        import pyswip, ccglog
        assert ccglog.Parser(ccglog.load("english")).derivable("United serves Miami")
        print(list(pyswip.Prolog.query("X is 6 * 7")))"""
    ran = python("-c", script, env=told_to_pyswip())
    assert (ran.status, ran.out) == (0, "[{'X': 42}]\n")


@pytest.mark.parametrize("first", ["pyswip", "ccglog"])
def test_a_program_keeps_its_own_prolog_streams(python, write, first):
    rules = write("noisy.pl", ":- writeln(rule), format(user_output, 'rule~n', []).")
    script = f"""if True:
        import {first}, ccglog
        ccglog.Parser(ccglog.load("english"), rule_files=[{str(rules)!r}]).derivable("United serves Miami")
        import pyswip
        list(pyswip.Prolog.query("writeln(mine), writeln(user_output, too),"
                                 "stream_property(S, alias(user_input)),"
                                 "stream_property(S, file_no(N)), writeln(N)"))"""
    ran = python("-c", script, env=told_to_pyswip())
    assert (ran.status, ran.out) == (0, "mine\ntoo\n0\n")
    assert ran.err.startswith("rule\nrule\n")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
def test_a_forked_child_gets_an_error(python):
    script = """if True:
        import os, ccglog
        parser = ccglog.Parser(ccglog.load("english"))
        if os.fork():
            os.wait()
        else:
            try:
                parser.parse("United")
            except ccglog.EngineError as error:
                print(error, flush=True)
            os._exit(0)"""
    assert "spawn" in python("-c", script).out


@pytest.mark.parametrize("command", [["doctor"], ["parse", "english", "United"]])
def test_without_prolog_the_error_says_how_to_install_it(python, tmp_path, command):
    ran = python("-m", "ccglog", *command, env={**os.environ, "CCGLOG_SWIPL": str(tmp_path / "none")})
    assert ran.status == 2
    assert all(f"{tool} install" in ran.err for tool in ("apt", "brew", "winget", "conda"))
    assert "Traceback" not in ran.err


def test_the_engine_works_wherever_a_limit_stopped_it():
    parser = ccglog.Parser(ccglog.loads("f x := a/a : !f; x x := a : !x;"), "app")
    assert parser.derivable("f x")
    for inferences in range(1, 300):
        parser.rulebook.limits = ccglog.Limits(inferences=inferences)
        with pytest.raises(ccglog.LimitError):
            parser.derivable("f x x")
    parser.rulebook.limits = ccglog.Limits()
    assert parser.derivable("f x")
