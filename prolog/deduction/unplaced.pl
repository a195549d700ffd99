:- module(ccg_unplaced,
          [ open_chart/1,               % +Chart
            is_open/1,                  % +Chart
            admit/5,                    % +Chart, +Rulebook, +Longest, +Sign, +Length
            productions/4,              % +Chart, +Rulebook, +Length, -Productions
            has_agenda/1,               % +Chart
            close_chart/1               % +Chart
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module('../tables').

/** <module> Deduction without a sentence, for generation

An item of this chart is a sign with the fewest words that it can have, and no position. Any two items that share
a hook are neighbours. Such a pair waits on the agenda under the sum of their lengths, and is combined, by the
same clauses as in parsing, when phrases of that length are asked for.

A result does not enter the chart by itself. The caller admits it if some phrase of that sign has a meaning that
it can use, so the chart grows with what is to be said. A chart is an integer, and is dropped with the tables.
*/

:- dynamic
    is_open/1,
    on_left/4,                          % Hook, Chart, Sign, Length
    on_right/5,                         % Hook, Chart, Sign, Length, Rule
    waiting/5,                          % Length, Chart, Left, Right, Rules
    due/2.                              % Chart, Length

ccg_tables:table_entry(ccg_unplaced:Fact) :-
    chart_fact(_, Fact).

chart_fact(Chart, is_open(Chart)).
chart_fact(Chart, on_left(_, Chart, _, _)).
chart_fact(Chart, on_right(_, Chart, _, _, _)).
chart_fact(Chart, waiting(_, Chart, _, _, _)).
chart_fact(Chart, due(Chart, _)).

%!  open_chart(+Chart) is det.
%!  close_chart(+Chart) is det.
%!  is_open(+Chart) is semidet.

open_chart(Chart) :-
    assertz(is_open(Chart)).

close_chart(Chart) :-
    forall(chart_fact(Chart, Fact), retractall(Fact)).

%!  admit(+Chart, +Rulebook, +Longest, +Sign, +Length) is det.
%
%   Sign has a phrase of Length words. Its pairs of at most Longest words go on the agenda.

admit(_, _, Longest, _, Length) :-
    Length >= Longest,
    !.
admit(Chart, Rulebook, Longest, Sign, Length) :-
    hooks(Rulebook, left, Sign, Hooks),
    rule_hooks(Rulebook, right, Sign, Hooked),
    Room is Longest - Length,
    findall(pair(Other, Sign, Right)-Rule,
            ( member(Hook, Hooks), on_right(Hook, Chart, Right, Other, Rule), Other =< Room ),
            Pairs, AsRight),
    forall(member(Hook, Hooks), assertz(on_left(Hook, Chart, Sign, Length))),
    findall(pair(Other, Left, Sign)-Rule,
            ( member(Hook-Rule, Hooked), on_left(Hook, Chart, Left, Other), Other =< Room ),
            AsRight),
    forall(member(Hook-Rule, Hooked), assertz(on_right(Hook, Chart, Sign, Length, Rule))),
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    schedule(Groups, Chart, Length).

schedule([], _, _).
schedule([pair(Other, Left, Right)-Rules|Groups], Chart, Length) :-
    Sum is Length + Other,
    assertz(waiting(Sum, Chart, Left, Right, Rules)),
    ( due(Chart, Sum) -> true ; assertz(due(Chart, Sum)) ),
    schedule(Groups, Chart, Length).

%!  productions(+Chart, +Rulebook, +Length, -Productions) is det.
%
%   Takes the pairs of at most Length words from the agenda. Productions has [Left, Right, Sign, Step] for each result.

productions(Chart, Rulebook, Length, Productions) :-
    findall([Left, Right, Sign, Step],
            ( due(Chart, Sum),
              Sum =< Length,
              retract(due(Chart, Sum)),
              retract(waiting(Sum, Chart, Left, Right, Rules)),
              combination(Rulebook, Left, Right, using(Rules), Results),
              member(result(Sign, Step, _), Results)
            ),
            Productions).

%!  has_agenda(+Chart) is semidet.

has_agenda(Chart) :-
    once(due(Chart, _)).
