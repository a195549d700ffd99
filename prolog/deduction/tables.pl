:- module(ccg_tables,
          [ tabled/3,                   % +Rulebook, :Goal, -Value
            recall/3,                   % +Rulebook, +Key, ?Value
            keep/3,                     % +Rulebook, +Key, +Value
            table_bytes/1,              % -Bytes
            forget_tables/0
          ]).
:- encoding(utf8).
:- meta_predicate tabled(+, 1, -).

/** <module> What is remembered from one sentence to the next

SWI-Prolog 9.0.4 aborts if it collects garbage while it reads a compound answer out of a table. So no
tabled predicate here or elsewhere may have one: a table holds a small integer, and the term that the
integer stands for is kept in a fact.
*/

:- table answer_number/3.
:- dynamic kept/4.                      % Hash, Rulebook, Key, Value

%!  tabled(+Rulebook, :Goal, -Value) is det.
%
%   Value is the one answer of call(Goal, Value), which is worked out only once. Goal is ground.

tabled(Rulebook, Goal, Value) :-
    answer_number(Rulebook, Goal, Number),
    ( Number == 0 -> Value = [] ; recall(Rulebook, Number, Value) ).

answer_number(Rulebook, Goal, Number) :-
    once(call(Goal, Value)),
    (   Value == []
    ->  Number = 0
    ;   flag(ccglog_answer, Last, Last + 1),
        Number is Last + 1,
        keep(Rulebook, Number, Value)
    ).

%!  keep(+Rulebook, +Key, +Value) is det.
%!  recall(+Rulebook, +Key, ?Value) is semidet.
%
%   The facts behind the tables. Work that only rearranges tabled answers uses them directly, which is
%   twice as fast. Key is ground.

keep(Rulebook, Key, Value) :-
    term_hash(Key, Hash),
    assertz(kept(Hash, Rulebook, Key, Value), Clause),
    clause_property(Clause, size(Bytes)),
    flag(ccglog_kept_bytes, Before, Before + Bytes).

recall(Rulebook, Key, Value) :-
    term_hash(Key, Hash),
    kept(Hash, Rulebook, Key, Found),
    !,
    Value = Found.

%!  table_bytes(-Bytes) is det.
%
%   Bytes is at least the memory that tables and facts take.

table_bytes(Bytes) :-
    statistics(table_space_used, Tables),
    get_flag(ccglog_kept_bytes, Facts),
    Bytes is Tables + Facts.

%!  forget_tables is det.
%
%   Call it only outside all tabled goals.

forget_tables :-
    % A limit or an interrupt that lands inside tabling's own bookkeeping leaves a table under way for
    % ever, and abolishing spares it. There is no public way to drop it.
    ( '$tbl_scc'(Unfinished) -> '$tbl_table_discard_all'(Unfinished) ; true ),
    abolish_all_tables,
    retractall(kept(_, _, _, _)),
    set_flag(ccglog_kept_bytes, 0).
