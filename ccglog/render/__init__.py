"""One record for a sentence, drawn as text, JSON, SVG, LaTeX or HTML."""
