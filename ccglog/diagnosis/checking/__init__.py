"""The likely mistakes in a grammar, found without any sentence."""
