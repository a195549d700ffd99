:- module(ccg_unification,
          [ unifies/2,                  % ?Term, ?Other
            differs/2,                  % @Term, @Other
            identical/2,                % @Term, @Other
            not_identical/2,            % @Term, @Other
            variant/2,                  % @Term, @Other
            covers/2,                   % @General, @Specific
            merged/2,                   % +Categories, -Merged
            no_lfs/0
          ]).
:- encoding(utf8).
:- use_module('../categories/matching').
:- use_module('../errors').
:- use_module(notation).
:- use_module(spines).

/** <module> Unification as a rule file means it

A body is given categories in the engine's form, and writes them in the rule notation. To Prolog, `s\np` is
not slash(\, default, s, np), nor is `s` featured(s, [f=dcl]). So goals.pl puts these predicates in the place of
`=`, `\=`, `==` and `\==`, and of the unification in a helper's head.
*/

%!  unifies(?Term, ?Other) is nondet.
%
%   The terms unify, where a category matches all that it would match in a premise. Only a spine or
%   one_of/1 gives more than one solution.

unifies(A, B) :-
    (   A = B
    ->  true
    ;   ( A = premise(_, marks(_, _, _, _)) ; B = premise(_, marks(_, _, _, _)) )
    ->  no_lfs
    ;   is_written(B)
    ->  fits(B, A)
    ;   is_written(A)
    ->  fits(A, B)
    ;   is_atom(A), is_atom(B)
    ->  ( atomic(B) -> fits(cat(B), A) ; fits(cat(A), B) )
    ;   A = slash(_, _, _, _), B = slash(_, _, _, _), is_closed(A), is_closed(B)
    ->  fits(cat(A), B)
    ;   compound(A), compound(B),
        compound_name_arguments(A, Name, As),
        compound_name_arguments(B, Name, Bs),
        maplist(unifies, As, Bs)
    ).

is_written(Term) :-
    (   written_slash(Term, _, _, _, _)
    ->  true
    ;   compound(Term),
        compound_name_arity(Term, Name, Arity),
        memberchk(Name/Arity, [cat/1, (#)/2, spine/2, one_of/1, named/2])
    ).

is_atom(Term) :- ( atom(Term) ; number(Term) ; Term = featured(Name, Features), atom(Name), is_list(Features) ), !.

% A feature's value may be open, but nothing else is.
is_closed(Term) :-
    nonvar(Term),
    ( ( atomic(Term) ; Term = featured(_, _) ; Term = cat(_) ) -> true ; forall(arg(_, Term, Part), is_closed(Part)) ).

fits(cat(Written), Given) :-
    !,
    ( atomic(Written), \+ string(Written) -> as_category(Written, Sought) ; notation_category(cat(Written), Sought) ),
    as_category(Given, Category),
    ( Sought = Category -> true ; match(Sought, Category) ).
fits(one_of(Choices), Given) :- !, member(Choice, Choices), unifies(Given, Choice).
fits(named(Name, Pattern), Given) :- !, unifies(Given, Name), unifies(Given, Pattern).
fits(spine(Core, Arguments), Given) :-
    !,
    as_category(Given, Category),
    spine(Category, Inner, Found),
    unifies(Inner, Core),
    unifies(Found, Arguments).
fits(#(Functor, Named), Given) :- !, as_category(Given, slash(_, Named, _, _)), unifies(Given, Functor).
fits(Written, Given) :-
    written_slash(Written, Stated, Needed, X, Y),
    (   written_slash(Given, Direction, Own, Result, Argument)
    ->  ( Own == any -> Mode = default ; Mode = Own )
    ;   as_category(Given, slash(Direction, Mode, Result, Argument))
    ),
    ( ( Stated == either ; Direction == either ) -> true ; Stated = Direction ),
    ( Needed == any -> true ; allows(Needed, Mode) ),
    unifies(Result, X),
    unifies(Argument, Y).

as_category(Term, Category) :-
    catch(notation_category(Term, Read), ccglog(message(_)), fail),
    Category = Read.

%!  differs(@Term, @Other) is semidet.
%!  identical(@Term, @Other) is semidet.
%!  not_identical(@Term, @Other) is semidet.
%!  variant(@Term, @Other) is semidet.
%!  covers(@General, @Specific) is semidet.
%
%   These are `\=`, `==`, `\==`, `=@=` and subsumes_term/2.
%   Categories are identical if they match, and neither has an open part.

differs(A, B) :- \+ unifies(A, B).

identical(A, B) :- ( A == B -> true ; is_closed(A), is_closed(B), \+ \+ unifies(A, B) ).

not_identical(A, B) :- \+ identical(A, B).

variant(A, B) :- ( A =@= B -> true ; identical(A, B) ).

covers(General, Specific) :-
    ( subsumes_term(General, Specific) -> true ; is_closed(Specific), \+ \+ unifies(Specific, General) ).

%!  no_lfs
%
%   Throws, because a body tests the LF of a premise.

no_lfs :-
    user_error("a rule cannot test the LF of a premise: the chart holds no LFs, since one item stands for all \c
                its readings. Test its words with words(A, [...]), or give its category a feature", []).

%!  merged(+Categories, -Merged) is det.
%
%   The Categories match, and Merged has the features and modalities of them all. But it claims a demanded
%   feature for what it gives only if they all do.

merged([First|Others], Merged) :-
    foldl(merged(gives), Others, First, Merged).

merged(Role, B, A, Merged) :-
    (   nonvar(A), nonvar(B),
        A = slash(Direction, ModeA, ResultA, ArgumentA),
        B = slash(_, ModeB, ResultB, ArgumentB)
    ->  ( ModeA == default -> Mode = ModeB ; Mode = ModeA ),
        Merged = slash(Direction, Mode, Result, Argument),
        ( Role == gives -> Other = takes ; Other = gives ),
        merged(Role, ResultB, ResultA, Result),
        merged(Other, ArgumentB, ArgumentA, Argument)
    ;   atom_parts(A, Name, FeaturesA),
        atom_parts(B, _, FeaturesB)
    ->  append(FeaturesA, FeaturesB, Both),
        sort(1, @<, Both, Sorted),
        ( Role == gives -> exclude(demanded_once(Both), Sorted, Features) ; Features = Sorted ),
        ( Features == [] -> Merged = Name ; Merged = featured(Name, Features) )
    ;   Merged = A
    ).

demanded_once(Features, Name=Value) :- Value == !, \+ ( selectchk(Name=_, Features, Rest), memberchk(Name=_, Rest) ).
