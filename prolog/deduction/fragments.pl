:- module(ccg_fragments,
          [ best_fragments/4            % +Items, +Length, +Goals, -Fragments
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module(signs).

/** <module> What is left of a search that found no answer

The sentence is covered with the items of best_first.pl. Each fragment pays a toll on top of its excess, so
that a long phrase is preferred to many words, but not at the price of very unlikely categories.
*/

%!  best_fragments(+Items, +Length, +Goals, -Fragments) is det.
%
%   Fragments are the cheapest row of Items, from the left. Words that no item covers are left out.

best_fragments(Items, Length, Goals, Fragments) :-
    map_list_to_pairs(arg(2), Items, Keyed),
    keysort(Keyed, ByEnd),
    Width is Length + 1,
    functor(Rows, rows, Width),
    arg(1, Rows, 0-[]),
    cover(1, Length, ByEnd, Goals, Rows),
    arg(Width, Rows, _-Reversed),
    reverse(Reversed, Fragments).

cover(End, Length, Items0, Goals, Rows) :-
    (   End > Length
    ->  true
    ;   arg(End, Rows, Before-Row),
        toll(gap, Toll),
        Skipped is Before + Toll,
        cheapest_row(Items0, End, Goals, Rows, Skipped-Row, Best, Items),
        Next is End + 1,
        arg(Next, Rows, Best),
        cover(Next, Length, Items, Goals, Rows)
    ).

cheapest_row([End-Item|Items0], End, Goals, Rows, Least-Row, Best, Items) :-
    !,
    Item = item(Start, _, Sign, Excess, _),
    Index is Start + 1,
    arg(Index, Rows, Before-Earlier),
    (   Before + Excess < Least,
        kind(Sign, Goals, Kind),
        toll(Kind, Toll),
        Price is Before + Excess + Toll,
        Price < Least
    ->  cheapest_row(Items0, End, Goals, Rows, Price-[Item|Earlier], Best, Items)
    ;   cheapest_row(Items0, End, Goals, Rows, Least-Row, Best, Items)
    ).
cheapest_row(Items, _, _, _, Best, Best, Items).

kind(Sign, Goals, Kind) :-
    sign(Sign, sign(_, _)),
    ( answers_goal(Goals, Sign) -> Kind = goal ; Kind = other ).

toll(goal,  1_000_000_000_000).
toll(other, 1_500_000_000_000).
toll(gap, 100_000_000_000_000).
