"""The engine's thread, on systems that grant less stack than it would like."""

import pytest

SCRIPT = """if True:
    import sys, threading
    real = threading.stack_size
    def stack_size(size=0):
        if size >= {refused} << 20:
            raise ValueError("size not valid")
        return real(size)
    threading.stack_size = stack_size
    real(1 << 20)
    from ccglog.cli import main
    sys.argv = ["ccglog", "parse", "english", "United serves Miami"]
    try:
        main()
    finally:
        assert real() == 1 << 20"""


# 256 is the bound in CPython's thread_nt.h.
@pytest.mark.parametrize("refused", [256, 100])
def test_the_engine_starts_with_the_stack_that_it_can_get(python, refused):
    ran = python("-c", SCRIPT.format(refused=refused))
    assert (ran.status, ran.err) == (0, "")
    assert "!serve" in ran.out


def test_too_little_stack_is_a_clear_error(python):
    ran = python("-c", SCRIPT.format(refused=8))
    assert ran.status == 2
    assert ran.err.startswith("the system refuses the engine a thread")
