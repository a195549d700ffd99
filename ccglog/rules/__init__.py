"""Users' own rules, and running rules on bare categories."""

from ccglog.rules.combining import combine, combine_with
from ccglog.rules.loading import read_rule_files

__all__ = ["combine", "combine_with", "read_rule_files"]
