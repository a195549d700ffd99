:- module(ccg_request_combining,
          [ forwards/3,                 % +Rulebook, +Operands, -Reply
            backwards/5                 % +Rulebook, +Before, +After, +Result, -Reply
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../deduction/inference').
:- use_module('../categories/matching').
:- use_module('../notation/notation').
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').
:- use_module('../notation/spines', [match_and_copy/2]).

/** <module> Requests that run the rules on bare categories, in either direction

Categories are text, and may have open parts. Each counts as a word. A reply lists
[RuleName, LF, Category].
*/

%!  forwards(+Rulebook, +Operands, -Reply) is det.
%
%   Reply has what each rule makes of Operands.

forwards(Rulebook, Texts, Reply) :-
    maplist(read_category, Texts, Operands),
    findall(Step-Result,
            ( rule_for(Rulebook, Operands, Rule),
              result(Rulebook, Rule, Operands, Result, Step),
              settled(Result)
            ),
            Found),
    records(Found, Reply).

%!  backwards(+Rulebook, +Before, +After, +Result, -Reply) is det.
%
%   Reply has each category that a rule takes to Result when it stands between Before and After.

backwards(Rulebook, BeforeTexts, AfterTexts, ResultText, Reply) :-
    maplist(read_category, [ResultText|BeforeTexts], [Result|Before]),
    maplist(read_category, AfterTexts, After),
    append(Before, [Missing|After], Operands),
    findall(Step-Missing,
            ( rule_for(Rulebook, Operands, Rule),
              proposal(Rulebook, Rule, Operands, Result, Missing),
              confirmed(Rulebook, Rule, Operands, Result, Step)
            ),
            Found),
    records(Found, Reply).

rule_for(Rulebook, Operands, Rule) :-
    length(Operands, Arity),
    available_rule(Rulebook, Rule, on),
    rule(Rule, _, _, Arity, _).

result(Rulebook, Rule, Operands, Result, Step) :-
    maplist(word_marks, Operands, Marks),
    conclude(Rulebook, Rule, Operands, Marks, concluded(Result, _, _, Step)).

word_marks(Category, marks(word, Words, free, 0)) :-
    ( subsumes_term(words(_), Category) -> Category = words(Words) ; Words = none ).

% The clause runs with its result known and one premise open. It works on a copy, so that what it
% proposes is then checked against the categories as they were given.
proposal(Rulebook, Rule, Operands, Result, Missing) :-
    copy_term(Operands-Result-Missing, Copies-Target-Proposed),
    maplist(word_marks, Copies, Marks),
    rule_fits(Rule, Copies, Premises, conclusion(_, Pattern, _, Body)),
    maplist(arg(2), Premises, Marks),
    match_and_copy(Target, Pattern),
    b_setval(ccglog_rulebook, Rulebook),
    % A body that needs its premises in full cannot run backwards, and proposes nothing.
    catch(run_body(Rule, Proposed-Body, Solutions), Error, ( stuck(Error) -> Solutions = [] ; throw(Error) )),
    member(Solution, Solutions),
    acyclic_term(Solution),
    notation_category(Solution, Missing),
    settled(Missing).

stuck(ccglog(problems(_))).
stuck(ccglog(limit(rule_inferences, _))).

% Each slash that a rule left undecided could point either way.
settled(Category) :-
    (   var(Category)
    ->  true
    ;   Category = slash(Direction, Mode, X, Y)
    ->  member(Direction, [/, \]),
        ignore(Mode = default),
        settled(X),
        settled(Y)
    ;   ( Category = meta(Name) ; Category = words(Name) )
    ->  nonvar(Name)
    ;   true
    ).

confirmed(Rulebook, Rule, Operands, Result, Step) :-
    maplist(copy_term, Operands, Apart),
    findall(Used, ( result(Rulebook, Rule, Apart, Derived, Used), match(Result, Derived) ), [Step|_]).

records(Found, Records) :-
    findall([Name, Meaning, Text],
            ( member(Step-Category, Found),
              step(Step, Name, Meaning, _),
              category_text(Category, Text)
            ),
            All),
    list_to_set(All, Records).
