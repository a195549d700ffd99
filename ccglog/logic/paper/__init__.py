"""LFs as papers print them: `λP.λQ.∀x[P x → Q x]`. `reader` reads them, and `printer` spells them."""
