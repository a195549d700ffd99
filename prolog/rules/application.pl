% Application.

'>' :: X/Y#M : F, Y : A  ==>  X : F@A  :- ordinary(M, Y).

:- mirror('>', '<').
:- family('A', ['>', '<']).

% CCGlab has three more kinds of functor. A double slash takes only a lexical item, and gives one.
'>' :: X/Y#double : F, Y : A  ==>  level(lexical, X) : F@A
    :- lexical(A), \+ singleton(Y).

% A singleton asks for certain words, whatever their category.
'>' :: X/words(Words)#M : F, any(_) : A  ==>  level(Level, X) : F@A
    :- words(A, Words), takes(M, A, Level).

% A meta-category takes any neighbour, and puts it in for each @ atom.
'>' :: any(X/meta(_)#M) : F, Y : A  ==>  level(Level, Filled) : F@A
    :- takes(M, A, Level), filled(X, Y, Filled).

ordinary(Modality, Argument) :- Modality \== double, \+ singleton(Argument).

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
