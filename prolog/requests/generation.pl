:- module(ccg_request_generation,
          [ start/4,                    % +Rulebook, +Chart, +Closed, -Reply
            in_chart/4,                 % +Rulebook, +Chart, +Question, -Reply
            rule_meanings/2             % +Rulebook, -Reply
          ]).
:- encoding(utf8).
:- use_module('../deduction/combination').
:- use_module('../deduction/inference').
:- use_module(instances, [widening/4]).
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').
:- use_module('../deduction/signs').
:- use_module('../deduction/unplaced').

/** <module> Requests for generation

Unlike a parse, a chart for generation lasts over several requests, since Python says which signs have a use.
*/

%!  start(+Rulebook, +Chart, +Closed, -Reply) is det.
%
%   Opens Chart, and closes the charts in the list Closed.

start(_, Chart, Closed, []) :-
    maplist(close_chart, Closed),
    open_chart(Chart).

%!  in_chart(+Rulebook, +Chart, +Question, -Reply) is det.
%
%   Reply is [Answer], or [] if Chart and its signs were dropped with the tables. Question is one of:
%
%     - words(List) of [CategoryText, Words]. Answer has the sign of each.
%     - texts(Signs). Answer has the category of each.
%     - widenings(Signs, Schemas). Answer is as for for_rules/5.
%     - pairs(List) of [Left, Right]. Answer is [Productions, Steps], for just those.
%     - extend(Admitted, Length, Longest, Goals), where Admitted has [Sign, Length]. Answer is [Signs, Productions,
%       Steps, Waiting]. Signs has [Answers, Spelt, Stage, Unary] for each that was admitted, with a [Sign, Step]
%       in Unary for each result. Steps has [Step, Name, Meaning, Entry] for each step that is named.

in_chart(Rulebook, Chart, Question, Reply) :-
    (   is_open(Chart)
    ->  answer(Question, Rulebook, Chart, Answer),
        Reply = [Answer]
    ;   Reply = []
    ).

answer(words(Words), Rulebook, _, Signs) :-
    findall(Sign, ( member([Text, Own], Words), word_sign(Rulebook, Text, Own, Sign) ), Signs).
answer(texts(Signs), _, _, Texts) :-
    findall(Text, ( member(Sign, Signs), sign_record(Sign, [_, Text|_]) ), Texts).
answer(widenings(Signs, Schemas), Rulebook, _, Texts) :-
    findall(Text,
            ( member(Sign, Signs), member(Schema, Schemas), widening(Sign, Rulebook, Schema, Own), member(Text, Own) ),
            Found),
    sort(Found, Texts).
answer(pairs(Pairs), Rulebook, _, [Productions, Steps]) :-
    findall([Left, Right, Sign, Step],
            ( member([Left, Right], Pairs),
              hooks(Rulebook, left, Left, Hooks),
              rule_hooks(Rulebook, right, Right, Hooked),
              setof(Rule, Hook^( member(Hook-Rule, Hooked), memberchk(Hook, Hooks) ), Rules),
              combination(Rulebook, Left, Right, using(Rules), Results),
              member(result(Sign, Step, _), Results)
            ),
            Productions),
    findall(Step, member([_, _, _, Step], Productions), Used),
    step_records(Used, Steps).
answer(extend(Admitted, Length, Longest, Goals), Rulebook, Chart, [Signs, Productions, Steps, Waiting]) :-
    forall(member([Sign, Own], Admitted), admit(Chart, Rulebook, Longest, Sign, Own)),
    maplist(admitted_record(Rulebook, Goals), Admitted, Signs),
    productions(Chart, Rulebook, Length, Productions),
    findall(Step, ( member([_, _, _, Step], Productions) ; member([_, _, _, Unary], Signs), member([_, Step], Unary) ), Used),
    step_records(Used, Steps),
    truth(has_agenda(Chart), Waiting).

step_records(Used, Steps) :-
    sort(Used, Distinct),
    findall([Step, Name, Meaning, Entry], ( member(Step, Distinct), step(Step, Name, Meaning, Entry) ), Steps).

admitted_record(Rulebook, Goals, [Sign, _], [Answers, Spelt, Stage, Unary]) :-
    truth(answers_goal(Goals, Sign), Answers),
    ( sign(Sign, sign(_, marks(_, Words, _, Stage))) -> true ; Words = [], Stage = 0 ),
    truth(Words \== none, Spelt),
    unary_results(Rulebook, Sign, Results),
    findall([Made, Step], member(result(Made, Step, _), Results), Unary).

truth(Goal, Digit) :-
    ( call(Goal) -> Digit = 1 ; Digit = 0 ).

%!  rule_meanings(+Rulebook, -Reply) is det.
%
%   Reply has [Meaning, Discards] for each clause that is on, apart from the grammar's own unary rules. Meaning is
%   empty if the body works it out. Then Discards is 1 unless the LF as written uses every premise and variable.

rule_meanings(Rulebook, Reply) :-
    findall([Meaning, Discards],
            ( available_rule(Rulebook, Rule, on),
              clause(rule_fits(Rule, _, Premises, conclusion(_, _, meaning(LF, Text), _)), _),
              \+ subsumes_term(@(entry(_), _), LF),
              ( var(Text) -> Meaning = "", truth(may_discard(Premises, LF), Discards) ; Meaning = Text, Discards = 0 )
            ),
            Found),
    sort(Found, Reply).

may_discard(Premises, LF) :-
    (   member(Premise, Premises),
        \+ occurs_in(Premise, LF)
    ;   sub_term(Lambda, LF),
        subsumes_term(_^_, Lambda),
        Lambda = Bound^Body,
        term_variables(Bound, Variables),
        member(Variable, Variables),
        \+ occurs_in(Variable, Body)
    ).

occurs_in(Part, Term) :-
    sub_term(Each, Term),
    Each == Part.
