:- module(ccg_priced_results,
          [ use_rulebook/1,             % +Rulebook
            seed_sign/3,                % +Text, +Words, -Sign
            pair_results/3,             % +Left, +Right, -Results
            sign_outlook/4              % +Sign, -LeftHooks, -RightHooks, -Results
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module(inference).
:- use_module('../rulebook/rulebook').
:- use_module(signs).

/** <module> What signs make together, and at what price

Best-first search asks about every pair of neighbours, and a fact with an integer key answers several
times faster than a table. So the results of combination.pl are kept here as facts, for the rulebook that
was used last. A result is result(Sign, Step, Price, Entry), where Entry is as in step/4.

A price is an integer, so that sums are exact: a cost of 1 is 10^12. A step that neither applies one
premise to the other nor hands one on costs 1 more, so the simplest of equal derivations wins.
*/

:- dynamic in_use/2, known_seed/2, known_pair/2, known_sign/4, known_hook/2, known_price/2.

% Signs are numbered anew whenever the tables are dropped, and then this number changes too.
:- table numbering/1.

numbering(Number) :-
    flag(ccglog_numbering, Number, Number + 1).

%!  use_rulebook(+Rulebook) is det.
%
%   The other predicates answer for Rulebook from now on.

use_rulebook(Rulebook) :-
    numbering(Number),
    (   in_use(Rulebook, Number)
    ->  true
    ;   maplist(retractall, [ in_use(_, _), known_seed(_, _), known_pair(_, _), known_sign(_, _, _, _),
                              known_hook(_, _), known_price(_, _) ]),
        set_flag(ccglog_hook, 0),
        assertz(in_use(Rulebook, Number))
    ).

%!  seed_sign(+Text, +Words, -Sign) is det.
%
%   As word_sign/4.

seed_sign(Text, Words, Sign) :-
    (   Words == [],
        known_seed(Text, Known)
    ->  Sign = Known
    ;   in_use(Rulebook, _),
        word_sign(Rulebook, Text, Words, Sign),
        ( Words == [] -> assertz(known_seed(Text, Sign)) ; true )
    ),
    !.

%!  pair_results(+Left, +Right, -Results) is det.
%
%   Results are all that the rules make of two adjacent signs.

pair_results(Left, Right, Results) :-
    Key is Left * 100_000_007 + Right,
    (   known_pair(Key, Known)
    ->  Results = Known
    ;   once(in_use(Rulebook, _)),
        combination(Rulebook, Left, Right, Made),
        priced(Made, Rulebook, Results),
        assertz(known_pair(Key, Results))
    ).

%!  sign_outlook(+Sign, -LeftHooks, -RightHooks, -Results) is det.
%
%   The hooks are those of hooks/4 as bit sets, so that one operation rules out most pairs. Results are
%   what the unary rules make of Sign in one step.

sign_outlook(Sign, LeftHooks, RightHooks, Results) :-
    (   known_sign(Sign, LeftHooks, RightHooks, Results)
    ->  true
    ;   once(in_use(Rulebook, _)),
        hook_bits(Rulebook, left, Sign, LeftHooks),
        hook_bits(Rulebook, right, Sign, RightHooks),
        unary_results(Rulebook, Sign, Made),
        priced(Made, Rulebook, Results),
        assertz(known_sign(Sign, LeftHooks, RightHooks, Results))
    ).

hook_bits(Rulebook, Side, Sign, Bits) :-
    hooks(Rulebook, Side, Sign, Hooks),
    set_hooks(Hooks, 0, Bits).

% Later hooks share bits, which only lets a few more pairs be tried. The first, which most signs have, do not.
set_hooks([], Bits, Bits).
set_hooks([Hook|Hooks], Bits0, Bits) :-
    (   known_hook(Hook, Bit)
    ->  true
    ;   flag(ccglog_hook, Count, Count + 1),
        Bit is min(Count, 256 + Count mod 1792),
        assertz(known_hook(Hook, Bit))
    ),
    Bits1 is Bits0 \/ 1 << Bit,
    set_hooks(Hooks, Bits1, Bits).

% The numbers of signs and steps depend on earlier sentences, so they must not decide the order.
priced(Made, Rulebook, Results) :-
    (   Made = [_, _|_]
    ->  map_list_to_pairs(description, Made, Described),
        keysort(Described, Sorted),
        pairs_values(Sorted, Ordered)
    ;   Ordered = Made
    ),
    maplist(result(Rulebook), Ordered, Results).

description(Sign-Step, Name-Meaning-Entry-Record) :-
    ( step(Step, Name, Meaning, Entry) -> true ; Name-Meaning-Entry = ""-""-0 ),
    sign_record(Sign, [_|Record]).

result(Rulebook, Sign-Step, result(Sign, Step, Price, Entry)) :-
    (   known_price(Step, Known)
    ->  Price = Known
    ;   step_price(Rulebook, Step, Price),
        assertz(known_price(Step, Price))
    ),
    ( step(Step, _, _, Entry) -> true ; Entry = 0 ).

step_price(Rulebook, Step, Price) :-
    (   step(Step, Text, Meaning, _)
    ->  atom_string(Name, Text),
        rule_cost(Rulebook, Name, Cost),
        ( plain_meaning(Meaning) -> Tie = 0 ; Tie = 1 ),
        Price is round(min(Cost, 1.0e6) * 1.0e9) * 1000 + Tie
    ;   Price = 0
    ).

plain_meaning("\\p1.p1").
plain_meaning("\\p1\\p2.p1").
plain_meaning("\\p1\\p2.p2").
plain_meaning("\\p1\\p2.(p1 p2)").
plain_meaning("\\p1\\p2.(p2 p1)").
