:- module(ccg_tables,
          [ term_expansion/2,           % +Clause, -Clauses
            next_number/2,              % +Series, -Number
            table_bytes/1,              % -Bytes
            forget_tables/0,
            op(1150, fx, tabled)
          ]).
:- encoding(utf8).
:- use_module(system_internals).

/** <module> Tables: all that is remembered from one sentence to the next

    tabled combination(Rulebook, Left, Right, Results) :- ...

defines, in one clause, a function from ground arguments to the last one, which is worked out only once.
An argument written using(_) is left out of the key: it only helps to find the answer.
Each table is a dynamic predicate, which Prolog indexes on its atomic arguments. That answers several times faster
than `:- table`, with which SWI-Prolog 9.0.4 also aborts if it collects garbage while it reads a compound answer.
*/

:- multifile table_entry/1.
:- dynamic numbered/2.

%!  term_expansion(+Clause, -Clauses) is semidet.
%
%   Clauses look an answer up, or else find it with the `tabled` Clause and keep it.

term_expansion((tabled Written :- Goals),
               [ (:- dynamic(Table/Width)),
                 ccg_tables:table_entry(Module:Entry),
                 (Call :- ( Entry -> true ; Finding -> ccg_tables:keep(Module:Entry) ), Answer = Value),
                 (Finding :- Body)
               ]) :-
    prolog_load_context(module, Module),
    copy_term(Written-Goals, Head-Body),
    Head =.. [Name|Arguments],
    once(append(Inputs, [Value], Arguments)),
    append(Inputs, [Answer], Asked),
    exclude(subsumes_term(using(_)), Inputs, Keys),
    append(Keys, [Value], Kept),
    maplist(atom_concat(Name), ['_table', '_untabled'], [Table, Finder]),
    Call =.. [Name|Asked],
    Entry =.. [Table|Kept],
    Finding =.. [Finder|Arguments],
    functor(Entry, _, Width).

keep(Entry) :-
    assertz(Entry, Clause),
    clause_property(Clause, size(Bytes)),
    get_flag(ccglog_table_bytes, Before),
    After is Before + Bytes,
    set_flag(ccglog_table_bytes, After).

%!  next_number(+Series, -Number) is det.
%
%   Number counts from 0, anew whenever the tables are dropped.

next_number(Series, Number) :-
    ( retract(numbered(Series, Last)) -> Number is Last + 1 ; Number = 0 ),
    assertz(numbered(Series, Number)).

%!  table_bytes(-Bytes) is det.
%
%   Bytes is at least the memory that the tables take, with any that rule files declare.

table_bytes(Bytes) :-
    statistics(table_space_used, Declared),
    get_flag(ccglog_table_bytes, Own),
    Bytes is Declared + Own.

%!  forget_tables is det.
%
%   Call it only outside all tabled goals.

forget_tables :-
    forall(table_entry(Entry), retractall(Entry)),
    retractall(numbered(_, _)),
    set_flag(ccglog_table_bytes, 0),
    discard_unfinished_tables,
    abolish_private_tables.
