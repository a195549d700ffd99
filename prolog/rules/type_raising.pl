% Type raising, T. The lexicon fills T, so an atom raises over each functor that looks for it.
% The new slash has that functor's modality, so raising allows nothing that the functor forbids.

'>T' :: X : A  ==>  T/(T\X) : P^P@A  :- atomic_category(X).

:- mirror('>T', '<T').
