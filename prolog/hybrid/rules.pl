% The rules of a grammar whose meanings are in hybrid logic. They take the place of all those in ../rules/.
% Every rule conjoins its premises' meanings there, so an LF here only shows which combinator it is.

'>' :: named(X, seeking(/, Head)) : F, named(Y, ending(Head)) : A  ==>  level(Level, Result) : F@A
    :- applied(X, /, Y, Result, Modality), takes(Modality, A, Level).
'<' :: named(Y, ending(Head)) : A, named(X, seeking(\, Head)) : F  ==>  level(Level, Result) : F@A
    :- applied(X, \, Y, Result, Modality), takes(Modality, A, Level).

:- family('A', ['>', '<']).

% A double slash takes only a lexical item, and gives one.
takes(Modality, Argument, Level) :-
    (   Modality == double
    ->  lexical(Argument),
        Level = lexical
    ;   Level = phrase
    ).

% Composition is of any degree. By Eisner's constraint, what harmonic composition makes is not its functor again.
'>B' :: named(X, seeking(/, Head)) : F, named(Y, ending(Head)) : G  ==>  Result : C^F@(G@C)
    :- \+ made_by(F, '>B'), \+ made_by(F, '<B'), composed(X, /, harmonic, Y, Result).
'<B' :: named(Y, ending(Head)) : G, named(X, seeking(\, Head)) : F  ==>  Result : C^F@(G@C)
    :- \+ made_by(F, '>B'), \+ made_by(F, '<B'), composed(X, \, harmonic, Y, Result).
'>Bx' :: named(X, seeking(/, Head)) : F, named(Y, ending(Head)) : G  ==>  Result : C^F@(G@C)
    :- composed(X, /, crossing, Y, Result).
'<Bx' :: named(Y, ending(Head)) : G, named(X, seeking(\, Head)) : F  ==>  Result : C^F@(G@C)
    :- composed(X, \, crossing, Y, Result).

'>S' :: named(X, seeking(/, Z)) : F, named(Y, seeking(/, Z)) : G  ==>  Result : C^F@C@(G@C)
    :- substituted(X, /, harmonic, Y, Result).
'<S' :: named(Y, seeking(\, Z)) : G, named(X, seeking(\, Z)) : F  ==>  Result : C^F@C@(G@C)
    :- substituted(X, \, harmonic, Y, Result).
'>Sx' :: named(X, seeking(\, Z)) : F, named(Y, seeking(\, Z)) : G  ==>  Result : C^F@C@(G@C)
    :- substituted(X, /, crossing, Y, Result).
'<Sx' :: named(Y, seeking(/, Z)) : G, named(X, seeking(/, Z)) : F  ==>  Result : C^F@C@(G@C)
    :- substituted(X, \, crossing, Y, Result).
