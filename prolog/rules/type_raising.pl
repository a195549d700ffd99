% Type raising, T. An atom raises over each functor in the lexicon that looks for it.

'>T' :: X : A  ==>  T/Functor : P^P@A  :- atomic_category(X), lexicon_functor(T\X, Functor).

:- mirror('>T', '<T').
