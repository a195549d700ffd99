"""The meta-grammar of Foreman and McMichael (2004): templates that compile to clauses of the rule notation."""

from ccglog.rules.meta.clauses import compile_templates

__all__ = ["compile_templates"]
