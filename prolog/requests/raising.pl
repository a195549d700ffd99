:- module(ccg_request_raising,
          [ instances/2                 % +Rulebook, -Reply
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../deduction/inference').
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').

/** <module> The request that spells out type raising for one lexicon
*/

%!  instances(+Rulebook, -Reply) is det.
%
%   Runs each unary rule on an open category, which the lexicon then fills. Reply lists [Pair, LF]. Pair is
%   the text of `Output/Input`, so that the two name their feature variables alike.

instances(Rulebook, Records) :-
    findall([Pair, Meaning],
            ( available_rule(Rulebook, Rule, on),
              rule(Rule, _, _, 1, _),
              conclude(Rulebook, Rule, [Input], [marks(word, none, free, 0)], concluded(Output, _, _, Step)),
              step(Step, _, Meaning, _),
              category_text(slash(/, default, Output, Input), Pair)
            ),
            All),
    list_to_set(All, Records).
