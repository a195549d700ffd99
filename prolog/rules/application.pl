% Application. A double slash takes only a lexical item, and gives one.

'>' :: slash(/, Modality, X, Y) : F, Y : A  ==>  level(Level, X) : F@A
    :- \+ singleton(Y), takes(Modality, A, Level).

% A singleton asks for certain words, whatever their category.
'>' :: slash(/, Modality, X, words(Words)) : F, any(_) : A  ==>  level(Level, X) : F@A
    :- words(A, Words), takes(Modality, A, Level).

% A meta-category takes any neighbour, and puts it in for each @ atom.
'>' :: any(slash(/, Modality, X, meta(_))) : F, Y : A  ==>  level(Level, Filled) : F@A
    :- takes(Modality, A, Level), filled(X, Y, Filled).

:- mirror('>', '<').
:- family('A', ['>', '<']).

takes(Modality, Argument, Level) :-
    (   Modality == double
    ->  lexical(Argument),
        Level = lexical
    ;   Level = phrase
    ).

singleton(Category) :- subsumes_term(words(_), Category).

filled(Category, Neighbour, Filled) :-
    (   subsumes_term(meta(_), Category)
    ->  Filled = Neighbour
    ;   subsumes_term(slash(_, _, _, _), Category)
    ->  Category = slash(Direction, Modality, X, Y),
        Filled = slash(Direction, Modality, FilledX, FilledY),
        filled(X, Neighbour, FilledX),
        filled(Y, Neighbour, FilledY)
    ;   Filled = Category
    ).
