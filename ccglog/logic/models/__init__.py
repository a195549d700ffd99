"""Finite models: reading and writing them, and what an LF is worth in one."""
