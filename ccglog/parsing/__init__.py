"""From sentences to forests. It imports nothing here, so that the engine can start before the rest loads."""
