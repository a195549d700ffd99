"""Why a sentence has no derivation. Each module tries one kind of change, and asks the engine."""
