"""Relations between words, read off a derivation: predicates' arguments, and Universal Dependencies."""
