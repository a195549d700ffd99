:- module(ccg_inference,
          [ conclude/5,                 % +Rulebook, +Rule, +Categories, +Marks, -Conclusion
            step/4                      % ?Step, ?Name, ?Meaning, ?Entry
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module('../notation/meanings').
:- use_module('../notation/notation').
:- use_module('../rulebook/rule_store').

/** <module> One use of one rule
*/

%!  step(?Step, ?Name:string, ?Meaning:string, ?Entry:integer) is nondet.
%
%   The integer Step stands for a rule's name and its LF as a function of the premises' LFs.
%   Entry is the number of the grammar's unary rule, or 0 for any other rule.

:- dynamic step/4, step_key/2.

%!  conclude(+Rulebook, +Rule, +Categories, +Marks, -Conclusion) is nondet.
%
%   Rule takes items with these Categories and Marks to concluded(Category, Level, Kind, Step).
%   Kind is `application` if the LF only applies one premise to the other, else `other`.

conclude(Rulebook, Rule, Categories, Marks, concluded(Category, Level, Kind, Step)) :-
    rule_fits(Rule, Categories, Premises, conclusion(Level, Result, Meaning, Body)),
    maplist(arg(2), Premises, Marks),
    b_setval(ccglog_rulebook, Rulebook),
    run_body(Rule, (Categories-Level-Result-Meaning)-Body, Solutions),
    member(Categories-Level-Result-Meaning, Solutions),
    rule(Rule, _, Name, Arity, Place),
    at_place(Place, ( result_category(Result, Level, Category), meaning(Meaning, Arity) )),
    Meaning = meaning(LF, Text),
    ( plain_application(LF) -> Kind = application ; Kind = other ),
    ( subsumes_term(@(entry(_), _), LF) -> LF = @(entry(Entry), _) ; Entry = 0 ),
    intern_step(Name, Text, Entry, Step).

result_category(Result, Level, Category) :-
    (   \+ acyclic_term(Result)
    ->  user_error("the result contains itself", [])
    ;   \+ ( atom(Level), memberchk(Level, [phrase, lexical]) )
    ->  user_error("the level of a result is lexical or phrase, not ~q", [Level])
    ;   notation_category(Result, Category)
    ).

meaning(meaning(LF, Text), Arity) :-
    ( var(Text) -> meaning_text(LF, Arity, Text) ; true ).

intern_step(Name, Meaning, Entry, Step) :-
    variant_sha1(Name-Meaning-Entry, Key),
    (   step_key(Key, Known)
    ->  Step = Known
    ;   flag(ccglog_step, Last, Last + 1),
        Step is Last + 1,
        atom_string(Name, Text),
        assertz(step(Step, Text, Meaning, Entry)),
        assertz(step_key(Key, Step))
    ).
