:- module(ccg_inspection,
          [ inspect/1                   % +Goal
          ]).
:- encoding(utf8).
:- use_module(unification).

/** <module> Prolog's tests of a term's shape, as rule files see them

To its writer, `np[case=nom]` is an atom, and `s\np` is a term of two arguments.
*/

%!  inspect(+Goal) is nondet.
%
%   Goal holds of a category as it is written. One that takes a term apart may also ask for slash/4 or
%   featured/2 by name.

inspect(atom(Term)) :- as_written(Term, Written), atom(Written).
inspect(atomic(Term)) :- as_written(Term, Written), atomic(Written).
inspect(compound(Term)) :- as_written(Term, Written), compound(Written).
inspect(functor(Term, Name, Arity)) :-
    ( functor(Term, Name, Arity) -> true ; as_written(Term, Written), functor(Written, Name, Arity) ).
inspect(Term =.. Parts) :-
    ( Term =.. Parts -> true ; as_written(Term, Written), Written =.. Own, unifies(Own, Parts) ).

as_written(Term, Written) :-
    (   subsumes_term(featured(_, _), Term)
    ->  arg(1, Term, Written)
    ;   subsumes_term(slash(_, _, _, _), Term),
        Term = slash(Direction, _, Result, Argument),
        atom(Direction)
    ->  Written =.. [Direction, Result, Argument]
    ;   Written = Term
    ).
