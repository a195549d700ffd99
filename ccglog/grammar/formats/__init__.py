"""Grammar files. They are read as data, never run."""

from ccglog.grammar.formats.loading import bundled_grammars, find_grammar, load, loads
