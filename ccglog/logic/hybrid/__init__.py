"""Hybrid logic dependency semantics (Baldridge and Kruijff 2002): a meaning is a set of predications."""
