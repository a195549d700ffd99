import pickle

from ccglog.base.errors import MOST_PROBLEMS, LimitError, Place, Problem, ReadError


def test_the_caret_stands_under_wide_letters_and_tabs():
    problem = Problem(Place("f", 2, 4), "wrong", "猫\ta?")
    assert str(problem) == "f:2:4: wrong\n    猫 a?\n        ^"


def test_a_long_line_is_cut_around_the_mistake():
    _, line, caret = str(Problem(Place("f", 1, 5001), "wrong", "a" * 5000 + "?" + "b" * 5000)).split("\n")
    assert len(line) < 110 and line[caret.index("^")] == "?"


def test_a_long_list_is_cut_and_says_so():
    problems = [Problem(Place("f", line), "wrong") for line in range(1, 200)]
    lines = str(ReadError(problems)).split("\n")
    assert lines[MOST_PROBLEMS:] == ["f: there are more mistakes; only the first 50 are shown"]
    assert "more" not in str(ReadError(problems[:MOST_PROBLEMS]))


def test_errors_cross_between_processes():
    problem = Problem(Place("f", 1), "wrong")
    assert pickle.loads(pickle.dumps(ReadError([problem]))).problems == (problem,)
    assert pickle.loads(pickle.dumps(LimitError("past", "tokens"))).limit == "tokens"
