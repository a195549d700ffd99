:- module(ccglog,
          [ derivable/1,                % +Sentence
            derivable/2,                % +Sentence, +Goal
            derivation/4,               % +Sentence, ?Category, -LF, -Tree
            reading/3,                  % +Sentence, ?Category, -LF
            print_derivation/1,         % +Tree
            op(400, yfx, [\, /^, \^, /+, \+]),
            op(150, yfx, @)
          ]).
:- encoding(utf8).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('deduction/combination').
:- use_module('deduction/exhaustive').
:- use_module('prompt/facts').
:- reexport('prompt/facts', [use_rules/1, use_rules/2]).
:- use_module('deduction/inference').
:- use_module('prompt/reduction').
:- use_module('deduction/signs').

/** <module> ccglog at the Prolog prompt

    $ ccglog convert english -o english.pl
    $ swipl prolog/ccglog.pl english.pl
    ?- reading("United serves Miami", Category, LF).
    Category = s, LF = serve@miami@united.

The grammar is the facts that have been consulted into `user`. A sentence is text, or a list of words
in which a string is a quoted word. Categories and LFs are written as in rule files.
*/

%!  derivable(+Sentence) is semidet.
%!  derivable(+Sentence, +Goal) is semidet.
%
%   Sentence has a derivation whose category matches Goal, or the grammar's own goal.

derivable(Sentence) :-
    derivable(Sentence, _).

derivable(Sentence, Goal) :-
    once(answer(Sentence, Goal, _, _)).

%!  reading(+Sentence, ?Category, -LF) is nondet.
%
%   As derivation/4, but gives each Category and LF once.

reading(Sentence, Category, LF) :-
    distinct(Category-LF, derivation(Sentence, Category, LF, _)).

%!  derivation(+Sentence, ?Category, -LF, -Tree) is nondet.
%
%   Tree is a derivation of Sentence with the beta-normal LF. If Category is given, it is the goal.
%   A tree is word(Word, Category) or step(Rule, Category, Children).

derivation(Sentence, Category, LF, Tree) :-
    answer(Sentence, Category, Parsed, item(Sign, Start, End)),
    tree(Parsed, item(Sign, Start, End), [Tree-Unreduced]),
    ( var(Category) -> arg(2, Tree, Category) ; true ),
    normal_lf(Unreduced, LF).

answer(Sentence, Goal, parsed(Rulebook, Chart, Entries), item(Sign, 0, Length)) :-
    current_rulebook(Rulebook),
    sentence_entries(Sentence, Length, Found),
    Length > 0,
    maplist(seeded(Rulebook), Found, Seeds, Entries),
    fill_chart(Rulebook, Length, Seeds, Chart),
    goal_texts(Goal, Goals),
    chart_roots(Chart, Goals, Signs),
    member(Sign, Signs).

seeded(Rulebook, entry(Start, End, Word, Words, Text, LF), seed(Start, End, Sign), item(Sign, Start, End)-Word-LF) :-
    word_sign(Rulebook, Text, Words, Sign).

% Trees has one Tree-LF, or two for the hidden sign that stands for a rule's last two premises.
tree(parsed(_, _, Entries), Item, [word(Word, Category)-LF]) :-
    member(Item-Word-LF, Entries),
    item_category(Item, Category).
tree(Parsed, Item, Trees) :-
    premises(Parsed, Item, Step, Premises),
    maplist(tree(Parsed), Premises, Nested),
    append(Nested, Parts),
    (   Step == 0
    ->  Trees = Parts
    ;   pairs_keys_values(Parts, Children, LFs),
        step_meaning(Step, Rule, LFs, LF),
        item_category(Item, Category),
        Trees = [step(Rule, Category, Children)-LF]
    ).

premises(parsed(Rulebook, Chart, _), item(Sign, Start, End), Step, [Left, Right]) :-
    Right = item(RightSign, Middle, End),
    Left = item(LeftSign, Start, Middle),
    First is Start + 1,
    Last is End - 1,
    between(First, Last, Middle),
    in_chart(Chart, Left),
    in_chart(Chart, Right),
    combination(Rulebook, LeftSign, RightSign, Results),
    member(result(Sign, Step, _), Results).
premises(parsed(Rulebook, Chart, _), item(Sign, Start, End), Step, [item(Input, Start, End)]) :-
    in_chart(Chart, item(Input, Start, End)),
    unary_results(Rulebook, Input, Results),
    member(result(Sign, Step, _), Results).

in_chart(Chart, item(Sign, Start, End)) :-
    chart_items(Chart, End, Items),
    member(Sign-Starts, Items),
    getbit(Starts, Start) =:= 1.

step_meaning(Step, Rule, LFs, LF) :-
    step(Step, Name, _, Entry),
    atom_string(Rule, Name),
    (   Entry > 0
    ->  unary_lf(Entry, Function),
        LF = Function@LFs
    ;   step_lf(Step, LFs, LF)
    ).

item_category(item(Sign, _, _), Notation) :-
    sign(Sign, sign(Category, _)),
    category_notation(Category, Notation).

%!  print_derivation(+Tree) is det.
%
%   Writes Tree with a line for each step, and its premises indented beneath it.

print_derivation(Tree) :-
    print_step(0, Tree).

print_step(Indent, Tree) :-
    Tree =.. [_, Label, Category|More],
    notation_text(Category, Text),
    format("~*c~w  ~w~n", [Indent, 0' , Text, Label]),
    Deeper is Indent + 2,
    forall(( More = [Children], member(Child, Children) ), print_step(Deeper, Child)).
