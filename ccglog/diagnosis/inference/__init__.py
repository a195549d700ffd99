"""What sentences and LFs mean together: equivalence, entailment, and truth in a model."""
