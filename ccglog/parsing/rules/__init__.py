"""The rules of a parser: rule files, the meta-grammar, and running rules on bare categories."""
