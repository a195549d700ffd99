"""First-order proof. Nothing here is imported until a proof is asked for."""
