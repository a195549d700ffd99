"""OpenCCG's XML grammars."""
