:- module(ccg_rule_store,
          [ store_rule/6,               % +Module, +Name, +Place, +Source, +Compiled, -Rule
            rule/5,                     % ?Rule, ?Module, ?Name, ?Arity, ?Place
            rule_source/2,              % ?Rule, ?Source
            rule_fits/4,                % +Rule, ?Categories, ?Premises, -Conclusion
            rule_join/5,                % +Rule, +Split, ?Side, +Categories, -Shared
            run_body/3,                 % +Rule, +Answer-Body, -Solutions
            run_code/3,                 % +Place, +What, :Goal
            stage_name/3,               % ?Rulebook, ?Stage, ?Name
            forget_rules/1              % +Module
          ]).
:- encoding(utf8).
:- meta_predicate run_code(+, +, 0).
:- use_module('../errors').
:- use_module('../categories/matching').

/** <module> Compiled rules

Each clause of each rule has an integer, and belongs to the private module of the file it came from.
Built-in rules, users' rules and a grammar's unary rules are all stored alike.
*/

%!  rule(?Rule, ?Module, ?Name, ?Arity, ?Place) is nondet.
%
%   Rule is a clause of the rule Name, with Arity premises, written at Place, which is File:Line.

%!  rule_source(?Rule, ?Source) is nondet.
%
%   Source is source(Clause, VariableNames, Side), where Side is as for compile_rule/3.

%!  rule_fits(+Rule, ?Categories, ?Premises, -Conclusion) is semidet.
%
%   Categories, one for each premise, fit the rule's patterns. Premises are the premise(N, Marks)
%   that its body sees. Conclusion is conclusion(Level, Result, Meaning, Body), and holds if Body does.

%!  rule_join(+Rule, +Split, ?Side, +Categories, -Shared) is nondet.
%
%   The engine joins premise number Split, on the `left`, with all later ones, on the `right`.
%   Categories can stand on that Side, and Shared lists their parts that the other side must match.

%!  stage_name(?Rulebook, ?Stage, ?Name) is nondet.
%
%   The unary rule that runs at Stage is called Name.

:- dynamic rule/5, rule_source/2, rule_fits/4, rule_join/5, stage_name/3.

%!  store_rule(+Module, +Name, +Place, +Source, +Compiled, -Rule) is det.

store_rule(Module, Name, Place, Source, Compiled, Rule) :-
    Compiled = rule(Patterns, Guards, Links, Premises, Level, Result, Meaning, Body),
    flag(ccglog_rule, Rule, Rule + 1),
    length(Patterns, Arity),
    assertz(rule(Rule, Module, Name, Arity, Place)),
    assertz(rule_source(Rule, Source)),
    maplist(arg(3), Links, Matches),
    conjunction([Guards, Matches], Goal),
    assertz((rule_fits(Rule, Patterns, Premises, conclusion(Level, Result, Meaning, Body)) :- Goal)),
    store_joins(Patterns, Guards, Links, Rule, 1).

store_joins([_], _, _, _, _) :- !.
store_joins([Left|Right], [LeftGuards|RightGuards], Links, Rule, Split) :-
    convlist(across(Split), Links, Pairs),
    pairs_keys_values(Pairs, LeftShared, RightShared),
    conjunction(LeftGuards, LeftGoal),
    conjunction(RightGuards, RightGoal),
    assertz((rule_join(Rule, Split, left, [Left], LeftShared) :- LeftGoal)),
    assertz((rule_join(Rule, Split, right, Right, RightShared) :- RightGoal)),
    Next is Split + 1,
    store_joins(Right, RightGuards, Links, Rule, Next).

across(Split, link(I-A, J-B, _), Pair) :-
    (   I =:= Split, J > Split
    ->  Pair = A-B
    ;   J =:= Split, I > Split
    ->  Pair = B-A
    ).

conjunction(Nested, Goal) :-
    flatten(Nested, Goals),
    foldl(conjoin, Goals, true, Goal).

conjoin(Goal, Before, (Before, Goal)).

%!  run_body(+Rule, +Answer-Body, -Solutions) is det.
%
%   Solutions has an Answer for each solution of Body. Errors and loops are reported at Rule.

run_body(Rule, Answer-Body, Solutions) :-
    rule(Rule, Module, Name, _, Place),
    run_code(Place, "the rule ~w"-[Name], findall(Answer, Module:Body, Solutions)).

%!  run_code(+Place, +What, :Goal) is semidet.
%
%   Calls Goal, which is code at Place in a rule file, once and within its limit. What is Format-Arguments.

run_code(Place, Format-Arguments, Goal) :-
    limit(rule_inferences, Limit),
    once(call_with_inference_limit(at_place(Place, Goal), Limit, Outcome)),
    (   Outcome == inference_limit_exceeded
    ->  format(string(What), Format, Arguments),
        format(string(Context), "~w: ~w does not finish", [Place, What]),
        throw(ccglog(limit(rule_inferences, Context)))
    ;   true
    ).

%!  forget_rules(+Module) is det.

forget_rules(Module) :-
    forall(retract(rule(Rule, Module, _, _, _)),
           ( retractall(rule_source(Rule, _)),
             retractall(rule_fits(Rule, _, _, _)),
             retractall(rule_join(Rule, _, _, _, _))
           )).
