:- module(ccg_combinators,
          [ applied/5,                  % +Functor, +Direction, +Argument, -Result, -Modality
            composed/5,                 % +Functor, +Direction, +Modality, +Secondary, -Result
            substituted/5,              % +Functor, +Direction, +Modality, +Secondary, -Result
            changed/4                   % +Rule, +Input, -Output, -Indices
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module(conclusions).
:- use_module(stacks).
:- use_module('../tables').

/** <module> The combinators, for categories that keep their $, | and sets

rules.pl names them. They take the cases that OpenCCG's take, so that its grammars have the same answers.
Modality is `harmonic` or `crossing`.
*/

%!  applied(+Functor, +Direction, +Argument, -Result, -Modality) is nondet.
%
%   X/Y takes Y, by a slash with Modality. Y may be any member of a set.

applied(Functor, Direction, Argument, Result, Modality) :-
    stack(Functor, Head, [Outer|Inner]),
    next_argument(Outer, Inner, argument(Slash, Y), Rest),
    slash_fits(Slash, by(Direction, default, active)),
    unify_categories(Y, Argument),
    arg(2, Slash, Modality),
    unstacked(Rest, Head, Result).

next_argument(argument(Slash, Y), Inner, argument(Slash, Y), Inner).
next_argument(set(Members), Inner, Member, [Rest|Inner]) :-
    select(Member, Members, Others),
    set_of(Others, Rest).

%!  composed(+Functor, +Direction, +Modality, +Secondary, -Result) is nondet.
%
%   X/Y and Y/Z give X/Z, where Z is any number of arguments.

composed(Functor, Direction, Modality, Secondary, Result) :-
    Secondary = slash(_, _, _, _),
    stack(Functor, Head, [Outer|Inner]),
    stack(Secondary, Given, Arguments),
    wanted(Modality, Direction, Primary, Further),
    Use = use(Primary, Further, Given, Arguments),
    composing(Outer, Inner, Use, Taken, Rest),
    composition(Use, Taken, Passed),
    append(Passed, Rest, All),
    unstacked(All, Head, Result).

wanted(harmonic, Direction, by(Direction, harmonic, active), by(Direction, harmonic, any)).
wanted(crossing, /, by(/, crossing, active), by(\, crossing, any)).
wanted(crossing, \, by(\, crossing, active), by(/, crossing, any)).

% In a set, the first member that fits the head is taken. Failing that, each functor is, if all of them can be.
composing(argument(Slash, Y), Inner, _, argument(Slash, Y), Inner).
composing(set(Members), Inner, Use, Taken, Rest) :-
    arg(3, Use, Given),
    (   set_member(argument(by('|', default, any), Given), Members, First, Others)
    ->  Taken = First,
        Rest = [Others|Inner]
    ;   Taken = argument(_, slash(_, _, _, _)),
        forall(member(Taken, Members), composition(Use, Taken, _)),
        next_argument(set(Members), Inner, Taken, Rest)
    ).

composition(use(Primary, Further, Given, Arguments), argument(Slash, Y), Passed) :-
    slash_fits(Slash, Primary),
    stack(Y, Sought, Own),
    split(Own, Arguments, Z, Matched),
    slashes_fit(Z, Further),
    ( contrary(Z) -> Contrary = true ; Contrary = false ),
    unify_categories(Sought, Given),
    unify_matched(Own, Matched),
    slash_fits(Slash, Primary),
    (   arg(2, Primary, crossing),
        ( Contrary == true ; contrary([argument(Slash, Y)]) )
    ->  maplist(inert, Z, Passed)
    ;   Passed = Z
    ).

% The secondary's arguments are Z, and then those that Y has too. With a $ in Y, Z is just one.
split([], Z, Z, []) :- !.
split(Own, [Outer|Inner], [Outer], Inner) :- memberchk(dollar(_, _), Own), !.
split([One], Arguments, Z, [Member]) :-
    !,
    once(append(Outer, [Last], Arguments)),
    (   Last = set(Members)
    ->  set_member(One, Members, Member, Rest),
        append(Outer, [Rest], Z)
    ;   Outer \== [],
        Z-Member = Outer-Last
    ).
split([_, _], Arguments, [Outer|Z], [Second, Last]) :-
    once(append([Outer|Z], [Second, Last], Arguments)).

unify_matched(Own, Matched) :-
    (   memberchk(dollar(_, _), Own)
    ->  unify_stacks(Own, Matched)
    ;   reverse(Own, A),
        reverse(Matched, B),
        maplist(unify_arguments, A, B)
    ).

% A slash that leans against its own direction. What crosses by one can no longer be a functor.
contrary(Arguments) :-
    member(Argument, Arguments),
    (   Argument = set(Members)
    ->  contrary(Members)
    ;   Argument = argument(by(Direction, Modality, _), _),
        nonvar(Modality),
        against(Modality, Direction)
    ),
    !.

against(right, \).
against(crossing_right, \).
against(left, /).
against(crossing_left, /).

inert(dollar(Slash, Own), dollar(Slash, Own)).
inert(set(Members), set(Inert)) :- maplist(inert, Members, Inert).
inert(argument(by(Direction, Modality, Ability), Y), argument(by(Direction, Modality, Changed), Inert)) :-
    ( ( Ability \== any ; Modality == double ) -> Changed = Ability ; Changed = inert ),
    stack(Y, Head, Arguments),
    maplist(inert, Arguments, Own),
    unstacked(Own, Head, Inert).

%!  substituted(+Functor, +Direction, +Modality, +Secondary, -Result) is semidet.
%
%   (X/Y)/Z and Y/Z give X/Z. Neither may have a $ or a set.

substituted(Functor, Direction, Modality, Secondary, Result) :-
    stack(Functor, Head, [argument(Shared, Z), argument(Slash, Y)|Inner]),
    Secondary = slash(_, _, Given, _),
    stack(Secondary, _, [argument(OtherShared, OtherZ)|Others]),
    forall(( member(Argument, Inner) ; member(Argument, Others) ), Argument = argument(_, _)),
    wanted(Modality, Direction, Primary, Further),
    slash_fits(Slash, Primary),
    slash_fits(Shared, Further),
    slash_fits(OtherShared, Further),
    unify_categories(Z, OtherZ),
    unify_categories(Y, Given),
    unstacked([argument(Shared, Z)|Inner], Head, Result).

%!  changed(+Rule, +Input, -Output, -Indices) is semidet.
%
%   Rule is the text of a unary rule as `Output/Input`, and Indices are those of its LF.

changed(Rule, Input, Output, indices(Indices)) :-
    nonvar(Input),
    rule_pair(Rule, pair(Sought, Output, Indices)),
    ( Input = slash(_, _, _, _) -> Sought = slash(_, _, _, _) ; true ),
    unify_categories(Input, Sought).

tabled rule_pair(Text, pair(Input, Output, Indices)) :-
    read_category(Text, Pair),
    Pair = slash(_, _, Output, Input),
    indices(Pair, Indices).
