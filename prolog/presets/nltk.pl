% The preset nltk: as in nltk.ccg, substitution shares only an atomic argument.

'<Sx' :: Y/+Z : G, (X\+Y)/+Z : F   ==>  X/Z : A^F@A@(G@A)  :- atomic_category(Z).
'>S'  :: (X/^Y)/^Z : F, Y/^Z : G   ==>  X/Z : A^F@A@(G@A)  :- atomic_category(Z).
