:- module(ccg_inference,
          [ conclude/5,                 % +Rulebook, +Rule, +Categories, +Marks, -Conclusion
            step/4,                     % ?Step, ?Name, ?Meaning, ?Entry
            step_lf/3,                  % +Step, +PremiseLFs, -LF
            step_price/3                % +Rulebook, +Step, -Price
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module('../notation/meanings').
:- use_module('../notation/notation').
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').
:- use_module('../categories/sorts').
:- use_module('../tables').

/** <module> One use of one rule
*/

%!  step(?Step, ?Name:string, ?Meaning:string, ?Entry:integer) is nondet.
%
%   The integer Step stands for a rule's name and its LF as a function of the premises' LFs.
%   Entry is the number of the grammar's unary rule, or 0 for any other rule.

:- dynamic step/4, step_key/3.

%!  conclude(+Rulebook, +Rule, +Categories, +Marks, -Conclusion) is nondet.
%
%   Rule takes items with these Categories and Marks to concluded(Category, Level, Kind, Step).
%   Kind is `application` if the LF only applies one premise to the other, else `other`.

conclude(Rulebook, Rule, Categories, Marks, concluded(Category, Level, Kind, Step)) :-
    b_setval(ccglog_rulebook, Rulebook),
    ( Categories = [Input], var(Input) -> Open = true ; Open = false ),
    Use = use(Rulebook, Rule, Categories, Marks, Level-Result-Meaning, Body),
    (   hybrid(Rulebook)
    ->  \+ \+ applies(Use),          % few do, and the copy costs more than finding out
        ccg_conclusions:share_raised(Categories),
        copy_term(Categories, Before),
        applies(Use),
        rule(Rule, _, _, _, Place),
        at_place(Place, result_category(Result, Level, Stated)),
        Meaning = meaning(LF, _),
        ccg_conclusions:hybrid_conclusion(Rulebook, Before-Categories, Stated, LF, Category, Wiring),
        step_of(Rule, LF, meaning(wiring, Wiring), Kind-Step)
    ;   applies(Use),
        (   Body == true,            % then the result is made of the premises' parts, and the LF is always the same
            atom(Level), level(Level),
            acyclic_term(Result)
        ->  Stated = Result,
            constant_step(Rule, using(Meaning), Kind-Step)
        ;   rule(Rule, _, _, _, Place),
            at_place(Place, result_category(Result, Level, Stated)),
            stated_step(Rule, Meaning, Kind-Step)
        ),
        ( Open == true -> Category = Stated ; tidy_category(Rulebook, Stated, Category) )  % it shares variables with Input
    ).

tabled constant_step(Rule, using(Meaning), Step) :-
    stated_step(Rule, Meaning, Step).

stated_step(Rule, Meaning, Step) :-
    Meaning = meaning(LF, Text),
    (   var(Text)
    ->  rule(Rule, _, _, Arity, Place),
        at_place(Place, meaning_text(LF, Arity, Text))
    ;   true
    ),
    step_of(Rule, LF, Meaning, Step).

step_of(Rule, LF, Meaning, Kind-Step) :-
    rule(Rule, _, Name, _, _),
    ( plain_application(LF) -> Kind = application ; Kind = other ),
    ( subsumes_term(@(entry(_), _), LF) -> LF = @(entry(Entry), _) ; Entry = 0 ),
    intern_step(Name, Meaning, Entry, Step).

applies(use(Rulebook, Rule, Categories, Marks, Level-Result-Meaning, Body)) :-
    rule_fits(Rule, Categories, Premises, conclusion(Level, Result, Meaning, Body)),
    given(Categories, Marks, Premises, Given),
    \+ forbidden(Rulebook, Rule, Given),
    (   Body == true
    ->  true
    ;   run_body(Rule, (Categories-Level-Result-Meaning)-Body, Solutions),
        member(Categories-Level-Result-Meaning, Solutions)
    ).

given([], [], [], []).
given([Category|Categories], [Mark|Marks], [Premise|Premises], [Category:Premise|Given]) :-
    arg(2, Premise, Mark),
    given(Categories, Marks, Premises, Given).

level(phrase).
level(lexical).

result_category(Result, Level, Category) :-
    (   \+ acyclic_term(Result)
    ->  user_error("the result contains itself", [])
    ;   \+ ( atom(Level), level(Level) )
    ->  user_error("the level of a result is lexical or phrase, not ~q", [Level])
    ;   notation_category(Result, Category)
    ).

intern_step(Name, meaning(LF, Meaning), Entry, Step) :-
    variant_sha1(Name-Meaning-Entry, Key),
    (   step_key(Key, Known, _)
    ->  Step = Known
    ;   flag(ccglog_step, Last, Last + 1),
        Step is Last + 1,
        atom_string(Name, Text),
        assertz(step(Step, Text, Meaning, Entry)),
        assertz(step_key(Key, Step, LF))
    ).

%!  step_lf(+Step, +PremiseLFs, -LF) is det.
%
%   LF is what Step makes of PremiseLFs, unreduced.

step_lf(Step, LFs, LF) :-
    once(step_key(_, Step, Written)),
    mapsubterms(premise_lf(LFs), Written, LF).

premise_lf(LFs, Premise, LF) :- nonvar(Premise), Premise = premise(Position, _), nth1(Position, LFs, LF).

%!  step_price(+Rulebook, +Step, -Price:integer) is det.
%
%   A price is an integer, so that sums are exact: a cost of 1 is 10^12. A step that neither applies one
%   premise to the other nor hands one on costs 1 more, so the simplest of equal derivations wins.

tabled step_price(Rulebook, Step, Price) :-
    (   step(Step, Text, Meaning, _)
    ->  atom_string(Name, Text),
        rule_cost(Rulebook, Name, Cost),
        Plain = ["\\p1.p1", "\\p1\\p2.p1", "\\p1\\p2.p2", "\\p1\\p2.(p1 p2)", "\\p1\\p2.(p2 p1)"],
        ( memberchk(Meaning, Plain) -> Tie = 0 ; Tie = 1 ),
        Price is round(min(Cost, 1.0e6) * 1.0e9) * 1000 + Tie
    ;   Price = 0
    ).
