:- module(ccg_fragments,
          [ best_fragments/4            % +Items, +Length, +Goals, -Fragments
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module(signs).

/** <module> What is left of a search that found no answer

The sentence is covered with the items of best_first.pl. Each fragment pays a penalty on top of its excess, so
that a long phrase is preferred to many words, but not at the price of very unlikely categories.
*/

%!  best_fragments(+Items, +Length, +Goals, -Fragments) is det.
%
%   Fragments are the cheapest row of Items, from the left. Words that no item covers are left out.

best_fragments(Items, Length, Goals, Fragments) :-
    map_list_to_pairs(arg(2), Items, Keyed),
    keysort(Keyed, ByEnd),
    cover(1, Length, ByEnd, Goals, [0-[]], [_-Reversed|_]),
    reverse(Reversed, Fragments).

% Rows has Price-Fragments for the words up to each position before End, the latest first.
cover(End, Length, _, _, Rows, Rows) :- End > Length, !.
cover(End, Length, Items0, Goals, Rows0, Rows) :-
    Rows0 = [Before-Row|_],
    penalty(gap, Penalty),
    Skipped is Before + Penalty,
    cheapest_row(Items0, End, Goals, Rows0, Skipped-Row, Best, Items),
    Next is End + 1,
    cover(Next, Length, Items, Goals, [Best|Rows0], Rows).

cheapest_row([End-Item|Items0], End, Goals, Rows, Least-Row, Best, Items) :-
    !,
    Item = item(Start, _, Sign, Excess, _),
    Width is End - Start,
    nth1(Width, Rows, Before-Earlier),
    (   Before + Excess < Least,
        sign(Sign, sign(_, _)),
        ( answers_goal(Goals, Sign) -> penalty(goal, Penalty) ; penalty(other, Penalty) ),
        Price is Before + Excess + Penalty,
        Price < Least
    ->  cheapest_row(Items0, End, Goals, Rows, Price-[Item|Earlier], Best, Items)
    ;   cheapest_row(Items0, End, Goals, Rows, Least-Row, Best, Items)
    ).
cheapest_row(Items, _, _, _, Best, Best, Items).

penalty(goal,  1_000_000_000_000).
penalty(other, 1_500_000_000_000).
penalty(gap, 100_000_000_000_000).
