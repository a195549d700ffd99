"""Users' own rules, and running rules on bare categories."""

from ccglog.rules.combining import combine, combine_with
from ccglog.rules.facts import lexicon_facts
from ccglog.rules.listing import active_rules
from ccglog.rules.loading import read_rule_files

__all__ = ["active_rules", "combine", "combine_with", "lexicon_facts", "read_rule_files"]
