"""The meta-grammar of Foreman and McMichael (2004): metarules that compile to rule clauses."""

from ccglog.parsing.rules.meta.clauses import compile_metarules
