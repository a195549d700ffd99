"""The grammar writer's tools: why a sentence fails, whether its meanings hold, what a grammar gets wrong."""

from ccglog.diagnosis.checking.checker import check
from ccglog.diagnosis.failures.explanation import Explanation, explain
from ccglog.diagnosis.suites import run_suite
from ccglog.diagnosis.verification import verify
from ccglog.diagnosis.verified import Verification
