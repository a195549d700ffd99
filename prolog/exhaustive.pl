:- module(ccg_exhaustive,
          [ fill_chart/4,               % +Rulebook, +Length, +Seeds, -Chart
            chart_items/3,              % +Chart, ?End, -Items
            chart_pair/3,               % +Chart, -Left, -Right
            chart_roots/3               % +Chart, +Goals, -Signs
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4, ord_list_to_assoc/2, gen_assoc/3]).
:- use_module(combination).
:- use_module(errors).

/** <module> Exhaustive deduction

The chart has a column for each end position. A column's items are Sign-Starts, in order of sign, where
bit I of the integer Starts is set if the sign spans from I to that end.

Columns are filled from the left. Within one, the agenda is the set of start positions not yet tried,
taken from the right. An item that starts at K meets column K, which is complete, and each result takes
over all the starts of its left neighbour in one operation. So a sentence costs O(n^2) operations on
bit sets, and each pair of signs is looked up once at each position.
*/

%!  fill_chart(+Rulebook, +Length, +Seeds, -Chart) is det.
%
%   Chart holds all that follows from Seeds, each seed(Start, End, Sign), over Length tokens.

fill_chart(Rulebook, Length, Seeds, Chart) :-
    functor(Chart, chart, Length),
    maplist(seed_item, Seeds, Keyed),
    keysort(Keyed, Sorted),
    limit(chart_items, Room),
    fill_columns(1, Length, Sorted, Rulebook, Chart, Room).

seed_item(seed(Start, End, Sign), End-(Sign-Starts)) :-
    Starts is 1 << Start.

fill_columns(End, Length, Seeds0, Rulebook, Chart, Room0) :-
    (   End > Length
    ->  true
    ;   ending_at(Seeds0, End, Words, Seeds),
        closed_items(Words, Rulebook, Items0, Starts),
        work(Starts, Items0, Rulebook, Chart, Items),
        empty_assoc(Nothing),
        arg(End, Chart, column(Items, _Index, Nothing)),
        take_room(Items, Room0, Room),
        Next is End + 1,
        fill_columns(Next, Length, Seeds, Rulebook, Chart, Room)
    ).

ending_at([End-Item|Seeds0], End, [Item|Items], Seeds) :-
    !,
    ending_at(Seeds0, End, Items, Seeds).
ending_at(Seeds, _, [], Seeds).

take_room([], Room, Room) :-
    ( Room >= 0 -> true ; throw(ccglog(limit(chart_items, ""))) ).
take_room([_-Starts|Items], Room0, Room) :-
    Room1 is Room0 - popcount(Starts),
    take_room(Items, Room1, Room).

% The driver. Nothing lies to the left of position 0, so it is never taken from the agenda.
work(Agenda0, Items0, Rulebook, Chart, Items) :-
    (   Agenda0 =< 1
    ->  Items = Items0
    ;   Start is msb(Agenda0),
        Rest is Agenda0 - (1 << Start),
        arg(Start, Chart, Column),
        consequences(Items0, Start, Rulebook, Column, All, Items0, Rest, Agenda),
        ( All == Items0 -> Items1 = Items0 ; merge_items(All, Items1) ),
        work(Agenda, Items1, Rulebook, Chart, Items)
    ).

consequences([], _, _, _, Tail, Tail, Agenda, Agenda).
consequences([Sign-Starts|Items], Start, Rulebook, Column, New, Tail, Agenda0, Agenda) :-
    (   getbit(Starts, Start) =:= 1
    ->  meeting(Column, Rulebook, Sign, met(_, Results, Reached)),
        append(Results, More, New),
        Agenda1 is Agenda0 \/ Reached
    ;   More = New,
        Agenda1 = Agenda0
    ),
    consequences(Items, Start, Rulebook, Column, More, Tail, Agenda1, Agenda).

% What the sign Right makes with a column is the same wherever Right ends, so the column keeps it:
% met(Lefts, Items, Starts).
meeting(Column, Rulebook, Right, Met) :-
    Column = column(Items, Index, Meetings0),
    (   get_assoc(Right, Meetings0, Known)
    ->  Met = Known
    ;   ( var(Index) -> hook_index(Items, Rulebook, Index) ; true ),
        hooks(Rulebook, right, Right, Hooks),
        hooked(Hooks, Index, Hooked),
        sort(Hooked, Neighbours),
        combine_all(Neighbours, Right, Rulebook, Lefts, Made),
        closed_items(Made, Rulebook, Results, Starts),
        Met = met(Lefts, Results, Starts),
        put_assoc(Right, Meetings0, Met, Meetings),
        setarg(3, Column, Meetings)
    ).

hook_index(Items, Rulebook, Index) :-
    left_hooks(Items, Rulebook, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Index).

left_hooks([], _, []).
left_hooks([Sign-Starts|Items], Rulebook, Pairs) :-
    hooks(Rulebook, left, Sign, Hooks),
    keyed(Hooks, Sign-Starts, Pairs, More),
    left_hooks(Items, Rulebook, More).

hooked([], _, []).
hooked([Hook|Hooks], Index, Hooked) :-
    ( get_assoc(Hook, Index, Items) -> append(Items, More, Hooked) ; More = Hooked ),
    hooked(Hooks, Index, More).

combine_all([], _, _, [], []).
combine_all([Left-Starts|Items], Right, Rulebook, Lefts, Made) :-
    combination(Rulebook, Left, Right, Results),
    ( Results == [] -> Lefts = MoreLefts ; Lefts = [Left|MoreLefts] ),
    pairs_keys(Results, Signs),
    keyed(Signs, Starts, Made, More),
    combine_all(Items, Right, Rulebook, MoreLefts, More).

% Items are Made and its unary results, merged. Starts is the union of their starts.
closed_items(Made, Rulebook, Items, Starts) :-
    with_unary(Made, Rulebook, All, 0, Starts),
    merge_items(All, Items).

with_unary([], _, [], Union, Union).
with_unary([Sign-Starts|Items], Rulebook, All, Union0, Union) :-
    unary_closure(Rulebook, Sign, Signs),
    keyed(Signs, Starts, All, More),
    Union1 is Union0 \/ Starts,
    with_unary(Items, Rulebook, More, Union1, Union).

keyed([], _, Tail, Tail).
keyed([Key|Keys], Value, [Key-Value|Pairs], Tail) :-
    keyed(Keys, Value, Pairs, Tail).

merge_items(Items, Merged) :-
    keysort(Items, Sorted),
    ( Sorted = [Sign-Starts|Rest] -> merge_sorted(Rest, Sign, Starts, Merged) ; Merged = [] ).

merge_sorted([], Sign, Starts, [Sign-Starts]).
merge_sorted([Next-More|Items], Sign, Starts, Merged) :-
    (   Next == Sign
    ->  Union is Starts \/ More,
        merge_sorted(Items, Sign, Union, Merged)
    ;   Merged = [Sign-Starts|Rest],
        merge_sorted(Items, Next, More, Rest)
    ).

%!  chart_items(+Chart, ?End, -Items) is nondet.
%
%   Items, each Sign-Starts, are those that end at End.

chart_items(Chart, End, Items) :-
    compound(Chart),
    arg(End, Chart, column(Items, _, _)).

%!  chart_pair(+Chart, -Left, -Right) is nondet.
%
%   The two signs stand side by side somewhere in Chart, and combine. A pair may come more than once.

chart_pair(Chart, Left, Right) :-
    compound(Chart),
    arg(_, Chart, column(_, _, Meetings)),
    gen_assoc(Right, Meetings, met(Lefts, _, _)),
    member(Left, Lefts).

%!  chart_roots(+Chart, +Goals, -Signs) is det.
%
%   Signs span the whole input and match one of Goals, if there are any.

chart_roots(Chart, Goals, Signs) :-
    functor(Chart, _, Length),
    findall(Sign,
            ( chart_items(Chart, Length, Items),
              member(Sign-Starts, Items),
              getbit(Starts, 0) =:= 1,
              answers_goal(Goals, Sign)
            ),
            Signs).
