"""The workbench: a local web page over the public API. `ccglog serve` starts it."""
