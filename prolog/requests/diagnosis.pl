:- module(ccg_request_diagnosis,
          [ replay/3,                   % +Rulebook, +Steps, -Reply
            matched/4,                  % +Rulebook, +Sought, +Given, -Reply
            rule_patterns/2             % +Rulebook, -Reply
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../deduction/inference').
:- use_module('../categories/matching').
:- use_module('../notation/notation').
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').
:- use_module('../categories/sorts', [hybrid/1]).

/** <module> Requests that find where a grammar goes wrong

Categories are text.
*/

%!  replay(+Rulebook, +Steps, -Reply) is det.
%
%   Runs one derivation again, perhaps with other categories at its leaves. Steps come each after
%   its premises, and are:
%
%     - word(Category, Words)
%     - rule(Name, Arity, Words)
%     - unary(Functor), a grammar's rule written as Output/Input
%     - goal(Categories)
%
%   Words are those that the step spans, or [] if no rule asks. Reply is [] if every step holds, or
%   else [Position, Premises] for the first that does not, counting from 0.

replay(Rulebook, Steps, Reply) :-
    replay(Steps, 0, Rulebook, [], Reply).

% The stack has a list of Category-Marks for each step not yet used, since a rule may give several.
replay([], _, _, _, []).
replay([Step|Steps], Position, Rulebook, Stack, Reply) :-
    premise_count(Step, Count),
    length(Reversed, Count),
    append(Reversed, Rest, Stack),
    reverse(Reversed, Choices),
    findall(Item,
            limit(100, distinct(Item, ( maplist(member, Premises, Choices), made(Step, Rulebook, Premises, Item) ))),
            Items),
    (   Items == []
    ->  findall(Text, ( member([Category-_|_], Choices), category_text(Category, Text) ), Texts),
        Reply = [Position, Texts]
    ;   Next is Position + 1,
        replay(Steps, Next, Rulebook, [Items|Rest], Reply)
    ).

premise_count(word(_, _), 0).
premise_count(rule(_, Arity, _), Arity).
premise_count(unary(_), 1).
premise_count(goal(_), 1).

made(word(Text, Words), _, [], Category-marks(word, Mark, free, 0)) :-
    read_category(Text, Category),
    spanned(Words, Mark).
made(rule(Name, Arity, Words), Rulebook, Premises, Category-marks(Level, Mark, free, 0)) :-
    available_rule(Rulebook, Rule, on),
    rule(Rule, _, Name, Arity, _),
    pairs_keys_values(Premises, Categories, Marks),
    conclude(Rulebook, Rule, Categories, Marks, concluded(Category, Stated, _, _)),
    ( Marks = [marks(word, _, _, _)] -> Level = word ; Level = Stated ),
    spanned(Words, Mark).
made(unary(Text), Rulebook, [Given-marks(Before, Mark, _, _)], Output-marks(Level, Mark, free, 0)) :-
    b_setval(ccglog_rulebook, Rulebook),
    (   hybrid(Rulebook)
    ->  ccg_combinators:changed(Text, Given, Stated, _),
        ccg_conclusions:hybrid_conclusion(Rulebook, []-[], Stated, none, Output, _)
    ;   read_category(Text, slash(_, _, Output, Input)),
        match(Input, Given)
    ),
    ( Before == word -> Level = word ; Level = phrase ).
made(goal(Texts), _, [Given-Marks], Given-Marks) :-
    member(Text, Texts),
    read_category(Text, Goal),
    match(Goal, Given).

spanned(Words, Mark) :-
    ( Words == [] -> Mark = none ; Mark = Words ).

%!  matched(+Rulebook, +Sought, +Given, -Reply) is det.
%
%   Reply has 1 for each category of Sought that matches one of Given, and 0 for each other.

matched(Rulebook, SoughtTexts, GivenTexts, Reply) :-
    b_setval(ccglog_rulebook, Rulebook),
    maplist(read_category, SoughtTexts, Sought),
    maplist(read_category, GivenTexts, Given),
    maplist(matches_any(Given), Sought, Reply).

matches_any(Given, Sought, Answer) :-
    ( \+ \+ ( member(Category, Given), match(Sought, Category) ) -> Answer = 1 ; Answer = 0 ).

%!  rule_patterns(+Rulebook, -Reply) is det.
%
%   Reply has [Name, File, Line, Premises, Result] for each clause that is on. Whatever a clause leaves
%   to a variable or to its body is open.

rule_patterns(Rulebook, Reply) :-
    findall([Name, File, Line, Premises, Result],
            ( available_rule(Rulebook, Rule, on),
              rule(Rule, _, NameAtom, Arity, FileAtom:Line),
              length(Categories, Arity),
              once(rule_fits(Rule, Categories, _, conclusion(_, Pattern, _, _))),
              maplist(pattern_text, [Pattern|Categories], [Result|Premises]),
              maplist(atom_string, [NameAtom, FileAtom], [Name, File])
            ),
            Reply).

pattern_text(Pattern, Text) :-
    catch(( notation_category(Pattern, Category), category_text(Category, Text) ), error(_, _), Text = "*").
