"""English as first-order logic: meanings for supertags, word knowledge, and inference with both."""
