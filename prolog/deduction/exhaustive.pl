:- module(ccg_exhaustive,
          [ fill_chart/4,               % +Rulebook, +Length, +Seeds, -Chart
            chart_items/3,              % +Chart, ?End, -Items
            chart_content/3,            % +Chart, -Columns, -Pairs
            chart_roots/3               % +Chart, +Goals, -Signs
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4, assoc_to_list/2]).
:- use_module(combination).
:- use_module('../errors').
:- use_module(neighbours).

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
        with_unary(Words, Rulebook, Lexical, 0, Agenda),
        merge_items(Lexical, Items0),
        work(Agenda, Items0, Rulebook, Chart, Items),
        empty_assoc(Nothing),
        arg(End, Chart, column(Items, _AsNeighbour, Nothing)),
        count_items(Items, Room0, Room),
        Next is End + 1,
        fill_columns(Next, Length, Seeds, Rulebook, Chart, Room)
    ).

ending_at([End-Item|Seeds0], End, [Item|Items], Seeds) :-
    !,
    ending_at(Seeds0, End, Items, Seeds).
ending_at(Seeds, _, [], Seeds).

count_items([], Room, Room) :-
    ( Room >= 0 -> true ; throw(ccglog(limit(chart_items, ""))) ).
count_items([_-Starts|Items], Room0, Room) :-
    Room1 is Room0 - popcount(Starts),
    count_items(Items, Room1, Room).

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

% A column's meetings are the chart's edges: for each sign Right that starts there, met(Lefts, Items, Starts).
% They are the same wherever Right ends.
meeting(Column, Rulebook, Right, Met) :-
    Column = column(Items, AsNeighbour, Meetings0),
    (   get_assoc(Right, Meetings0, Known)
    ->  Met = Known
    ;   ( var(AsNeighbour) -> as_neighbour(Items, Rulebook, AsNeighbour) ; true ),
        AsNeighbour = Neighbourhood-StartsByPlace,
        meet(Neighbourhood, Right, Lefts, Made),
        placed(Made, StartsByPlace, Results, 0, Starts),
        Met = met(Lefts, Results, Starts),
        put_assoc(Right, Meetings0, Met, Meetings),
        setarg(3, Column, Meetings)
    ).

as_neighbour(Items, Rulebook, Neighbourhood-StartsByPlace) :-
    pairs_keys_values(Items, Signs, Starts),
    neighbourhood(Rulebook, Signs, Neighbourhood),
    StartsByPlace =.. [starts|Starts].

placed([], _, [], Union, Union).
placed([Sign-Places|Made], StartsByPlace, [Sign-Starts|Items], Union0, Union) :-
    starts_at(Places, StartsByPlace, 0, Starts),
    Union1 is Union0 \/ Starts,
    placed(Made, StartsByPlace, Items, Union1, Union).

starts_at([], _, Starts, Starts).
starts_at([Place|Places], StartsByPlace, Starts0, Starts) :-
    arg(Place, StartsByPlace, More),
    Starts1 is Starts0 \/ More,
    starts_at(Places, StartsByPlace, Starts1, Starts).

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

%!  chart_content(+Chart, -Columns, -Pairs) is det.
%
%   Columns has the items of each end position. Pairs has Left-Right for signs that stand side by side
%   and combine, some more than once.

chart_content(Chart, Columns, Pairs) :-
    Chart =.. [_|Filled],
    column_content(Filled, Columns, Pairs).

column_content([], [], []).
column_content([column(Items, _, Meetings)|Filled], [Items|Columns], Pairs) :-
    assoc_to_list(Meetings, Met),
    met_pairs(Met, Pairs, More),
    column_content(Filled, Columns, More).

met_pairs([], Tail, Tail).
met_pairs([Right-met(Lefts, _, _)|Met], Pairs, Tail) :-
    keyed(Lefts, Right, Pairs, More),
    met_pairs(Met, More, Tail).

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
