"""The `ccglog` command."""

import gc
import sys

_WITHOUT_ENGINE = ("equiv", "reduce", "tag", "tagger", "doctor")


def main() -> None:
    # Importing takes most of a short run. Prolog loads meanwhile, and no time goes into collecting garbage.
    gc.disable()
    sys.setswitchinterval(0.0005)
    if len(sys.argv) > 2 and sys.argv[1] not in _WITHOUT_ENGINE and not {"-h", "--help"} & set(sys.argv):
        from ccglog.parsing.engine import warm_up

        warm_up()
    from ccglog.cli import app

    app.main()
