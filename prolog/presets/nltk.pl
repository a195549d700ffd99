% The preset nltk: the rules that nltk.ccg restricts more than ccglog does.

% Substitution shares only an atomic argument.
'<Sx' :: Y/+Z : G, (X\+Y)/+Z : F   ==>  X/Z : A^F@A@(G@A)  :- atomic_category(Z).
'>S'  :: (X/^Y)/^Z : F, Y/^Z : G   ==>  X/Z : A^F@A@(G@A)  :- atomic_category(Z).

% An atom raises only over a functor whose result is an atom. Raising an object over a verb phrase
% would let <Bx swap the two objects of "give them money".
'>T' :: X : A  ==>  slash(/, M, T, Sought) : P^P@A
     :- atomic_category(X), lexicon_functor(slash(\, M, T, X), Functor), atomic_category(T),
        exact(Functor, X, Sought).

:- mirror('>T', '<T').

% Matching lets what is given have more features than what is sought. So a plural raised over s\np
% would take s\np[!sg] too. Sought rules that out: it is s\np[sg=-].
exact(slash(Direction, M, T, Argument), X, slash(Direction, M, ExactT, ExactArgument)) :-
    findall(Result-Other, lexicon_functor(_, slash(Direction, _, Result, Other)), Pairs),
    pairs_keys_values(Pairs, Results, Arguments),
    refusing(Results, T, T, ExactT),
    refusing(Arguments, X, Argument, ExactArgument).

% Exact is Atom, refusing each feature that one of its Rivals demands and Owner lacks.
refusing(Rivals, Owner, Atom, Exact) :-
    ( Atom = featured(Name, Own) -> true ; Name = Atom, Own = [] ),
    findall(Feature=(-),
            ( member(featured(Name, Features), Rivals),
              member(Feature=Value, Features),
              Value == !,
              \+ feature(Owner, Feature, _),
              \+ memberchk(Feature=_, Own)
            ),
            Refused, Own),
    sort(Refused, Sorted),
    ( Sorted == [] -> Exact = Name ; Exact = featured(Name, Sorted) ).
