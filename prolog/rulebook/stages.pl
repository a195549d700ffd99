:- module(ccg_stages,
          [ stage_unary_rules/3,        % +Rulebook, +Grammar, +Rules
            unary_rule/5,               % +Rulebook, +Category, +Done, -Stage, -Rule
            forget_stages/1             % +Rulebook
          ]).
:- encoding(utf8).
:- use_module('../categories/matching').
:- use_module(rule_files).
:- use_module(rule_store).
:- use_module('../categories/sorts').

/** <module> The order of unary rules

Each has a stage for each time that it can apply, and an item goes only on to later stages, so chains end. The
clauses of one named rule share their stages, but a grammar's rules are separate even if their names are the same.
With meanings in hybrid logic the order is free, as in OpenCCG. An item's stage then has a bit for each that it has been through.
*/

:- dynamic staged_rule/4.               % Key, Rulebook, First-Last, Rule

%!  stage_unary_rules(+Rulebook, +Grammar, +Rules) is det.
%
%   Rules are all that are on, in order, and Grammar is the module of the grammar's own.

stage_unary_rules(Rulebook, Grammar, Rules) :-
    findall(Unit-Rule,
            ( member(Rule, Rules),
              rule(Rule, Module, Name, 1, _),
              ( Module == Grammar -> Unit = Rule ; Unit = Name )
            ),
            Pairs),
    pairs_keys(Pairs, Units),
    list_to_set(Units, Ordered),
    foldl(stage_unit(Rulebook, Pairs), Ordered, 0, _).

stage_unit(Rulebook, Pairs, Unit, Before, Last) :-
    ( integer(Unit) -> Rules = [Unit] ; findall(Rule, member(Unit-Rule, Pairs), Rules) ),
    Rules = [Any|_],
    rule(Any, Module, Name, _, _),
    ( declared(Module, repeat(Unit, Times)) -> true ; Times = 1 ),
    First is Before + 1,
    Last is Before + Times,
    forall(( between(First, Last, Number), ( hybrid(Rulebook) -> Stage is 1 << Number ; Stage = Number ) ),
           assertz(stage_name(Rulebook, Stage, Name))),
    forall(( member(Rule, Rules), premise_key(Rulebook, Rule, Key) ),
           assertz(staged_rule(Key, Rulebook, First-Last, Rule))).

% Only a premise with no category variable, and no choices, has one shape.
premise_key(Rulebook, Rule, Key) :-
    (   once(findnsols(2, Fitting, rule_fits(Rule, [Fitting], _, _), Found)),
        Found = [Written],
        tidy_category(Rulebook, Written, Category),
        shape_key(Category, Key),
        nonvar(Key)
    ->  true
    ;   Key = any
    ).

shape_key(Category, Key) :-
    shape(Category, Shape),
    term_hash(Shape, Key).

%!  unary_rule(+Rulebook, +Category, +Done, -Stage, -Rule) is nondet.
%
%   Rule is a unary rule that is on, might fit Category, and has a Stage after Done, of which this is the first.

unary_rule(Rulebook, Category, Done, Stage, Rule) :-
    (   shape_key(Category, Key),
        staged_rule(Key, Rulebook, First-Last, Rule),
        Key \== any
    ;   staged_rule(any, Rulebook, First-Last, Rule)
    ),
    (   hybrid(Rulebook)
    ->  once(( between(First, Last, Bit), getbit(Done, Bit) =:= 0 )),
        Stage is Done \/ 1 << Bit
    ;   Done < Last,
        Stage is max(First, Done + 1)
    ).

%!  forget_stages(+Rulebook) is det.

forget_stages(Rulebook) :-
    retractall(staged_rule(_, Rulebook, _, _)),
    retractall(stage_name(Rulebook, _, _)).
