% Type raising, T. An atom raises over each functor in the lexicon that looks for it.
% The new slash has the functor's modality M, so raising allows nothing that the functor forbids.

'>T' :: X : A  ==>  slash(/, M, T, Functor) : P^P@A
     :- atomic_category(X), lexicon_functor(slash(\, M, T, X), Functor).

:- mirror('>T', '<T').
