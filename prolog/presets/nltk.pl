% The preset nltk: the rules that nltk.ccg restricts more than ccglog does.

% Substitution shares only an atomic argument.
'<Sx' :: Y/+Z : G, (X\+Y)/+Z : F   ==>  X/Z : A^F@A@(G@A)  :- atomic_category(Z).
'>S'  :: (X/^Y)/^Z : F, Y/^Z : G   ==>  X/Z : A^F@A@(G@A)  :- atomic_category(Z).

% An atom raises only over a functor whose result is an atom. Raising an object over a verb phrase
% would let <Bx swap the two objects of "give them money".
'>T' :: X : A  ==>  T/(T\X) : P^P@A  :- atomic_category(X), atomic_category(T).

:- mirror('>T', '<T').

:- forbid(misused).

% nltk raises an atom only beside a functor of two arguments or more that looks for it. So a raised atom
% is the functor, and var does not conjoin it. Or else it crosses a modifier that begins with such a functor.
misused(Rule, Premises) :-
    roles(Rule, Premises, Functor : F, Raised : A),
    ( made_by(A, '>T') ; made_by(A, '<T') ),
    \+ ( Rule == '<Bx', made_by(F, '>'), Raised = _/Functor ).

% "and Cy" is NP\.,NP, and its marks keep it from passing for a modifier such as "near Cy".
misused(Rule, Premises) :-
    roles(Rule, Premises, _<>Sought : _, spine(Given, _) : _),
    same(Sought, Given),
    modifier(Sought, Wanted),
    modifier(Given, Own),
    Wanted \== Own,
    memberchk(star, [Wanted, Own]).

modifier(X<>Y#Modality, Modality) :- same(X, Y).

roles(Rule, [Left, Right], Left, Right) :- sub_atom(Rule, 0, 1, _, >).
roles(Rule, [Left, Right], Right, Left) :- sub_atom(Rule, 0, 1, _, <).
roles(_, [Left, Middle, Right], Middle, Conjunct) :- member(Conjunct, [Left, Right]).
