:- module(ccg_likeliest,
          [ likeliest/3                 % +Rulebook, +Words, -Items
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module(pairs).
:- use_module('../tables').

/** <module> The derivations that need no search

The words' likeliest heads fix one bracketing. If their likeliest categories combine along it, by rules that cost
nothing, then no derivation is cheaper. That settles most short sentences, with no agenda and no chart.

Items are those of best_first.pl. Their excesses only break ties.
*/

%!  likeliest(+Rulebook, +Words, -Items) is semidet.
%
%   Words has Head-CategoryText for each word. Items are all that span them at no cost, the simplest first.

likeliest(Rulebook, [_-Text|Words], Items) :-
    headed_by(0, Text, Rulebook, Found, Words, []),
    sort(4, @=<, Found, Items).

% The items for the word at Start together with all that depends on it.
headed_by(Start, Text, Rulebook, Items) -->
    { word_sign(Rulebook, Text, [], Sign),
      End is Start + 1,
      keep(item(Start, End, Sign, 0, seed(Start)), Rulebook, [], Own)
    },
    with_dependents(Own, Rulebook, Items).

with_dependents(Lefts, Rulebook, Items) -->
    { Lefts = [item(Start, End, _, _, _)|_] },
    (   [Start-Text]
    ->  headed_by(End, Text, Rulebook, Rights),
        { join(Lefts, Rights, Rights, Rulebook, [], Joined) },
        with_dependents(Joined, Rulebook, Items)
    ;   { Items = Lefts }
    ).

join([], _, _, _, Items, Items).
join([Left|Lefts], Untried, Rights, Rulebook, Items0, Items) :-
    (   Untried = [Right|Others]
    ->  Left = item(Start, _, A, Own, _),
        Right = item(_, End, B, Theirs, _),
        free_results(Rulebook, A, B, Results),
        Ties is Own + Theirs,
        keep_all(Results, Start, End, Ties, Left-Right, Rulebook, Items0, Items1),
        join([Left|Lefts], Others, Rights, Rulebook, Items1, Items)
    ;   join(Lefts, Rights, Rights, Rulebook, Items0, Items)
    ).

keep_all([], _, _, _, _, _, Items, Items).
keep_all([result(Sign, Step, Price)|Results], Start, End, Own, From, Rulebook, Items0, Items) :-
    Ties is Own + Price,
    ( From = Left-Right -> Why = by(Step, Left, Right) ; Why = by(Step, From) ),
    keep(item(Start, End, Sign, Ties, Why), Rulebook, Items0, Items1),
    keep_all(Results, Start, End, Own, From, Rulebook, Items1, Items).

% An item is kept with all that unary rules make of it, unless its sign has been made as simply.
keep(Item, Rulebook, Items0, Items) :-
    Item = item(Start, End, Sign, Ties, _),
    (   Items0 \== [], memberchk(item(_, _, Sign, Known, _), Items0), Known =< Ties
    ->  Items = Items0
    ;   free_results(Rulebook, Sign, none, Results),
        ( Results == [] -> Items = [Item|Items0] ; keep_all(Results, Start, End, Ties, Item, Rulebook, [Item|Items0], Items) )
    ).

tabled free_results(Rulebook, Sign, Next, Results) :-
    ( Next == none -> unary_results(Rulebook, Sign, All) ; pair_results(Rulebook, Sign, Next, All) ),
    include(is_free, All, Results).

is_free(result(_, _, Price)) :- Price < 1000.
