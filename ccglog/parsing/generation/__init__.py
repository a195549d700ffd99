"""Runs a grammar backwards: from a meaning, or from nothing, to its sentences."""
