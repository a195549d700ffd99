:- module(ccg_request_search,
          [ search/5,                   % +Rulebook, +Sentence, +Settings, +Wanted, -Reply
            answers/4,                  % +Rulebook, +Sentences, +Settings, -Reply
            sure_answers/4,             % +Rulebook, +Sentences, +Goals, -Reply
            category_price/4,           % +Rulebook, +Goals, +Text, -Reply
            consults_lexicon/2,         % +Rulebook, -Reply
            step_record/3,              % +Rulebook, +Step, -Reply
            declared_cost/3             % +Rulebook, +Name, -Reply
          ]).
:- encoding(utf8).
:- use_module('../deduction/agenda').
:- use_module('../deduction/best_first').
:- use_module(chart_reply).
:- use_module('../deduction/combination').
:- use_module('../deduction/fragments').
:- use_module('../deduction/inference').
:- use_module('../deduction/likeliest').
:- use_module('../deduction/pairs').
:- use_module('../rulebook/rulebook').
:- use_module('../deduction/signs').

/** <module> Requests for best-first search

A tree is sent flat, each step after its children: a seed is its number, and a step is
[Step, Children, CategoryText].
*/

%!  search(+Rulebook, +Sentence, +Settings, +Wanted, -Reply) is det.
%
%   Runs best_first/5. Reply is [Stop, Steps, Frontier, GoalPrice, Tree, More]. Frontier is the least excess
%   left on the agenda, or -1. Tree is empty if there is no answer. More has a part for each of Wanted:
%
%     - `fragments`: their trees, if there is no answer
%     - `forest`: the chart, as chart_reply/6 writes it
%     - `trace`: [Taken, Waiting], each a list of [Start, End, Sign, CategoryText, Excess, Step, Children],
%       where a child is [Start, End, Sign]

search(Rulebook, Sentence, Settings, Wanted, [StopText, Steps, Frontier, Price, Tree, More]) :-
    best_first(Rulebook, Sentence, Settings, Taken, outcome(Answer, Stop, Agenda)),
    atom_string(Stop, StopText),
    length(Taken, Steps),
    ( take_cheapest(Agenda, item(_, _, _, Least, _), _) -> Frontier = Least ; Frontier = -1 ),
    arg(1, Settings, Goals),
    answer_tree(Answer, Goals, Price, Tree),
    Sentence = sentence(Length, Seeds, _),
    maplist(part(asked(Rulebook, Length, Seeds, Goals), searched(Answer, Taken, Agenda)), Wanted, More).

%!  answers(+Rulebook, +Sentences, +Settings, -Reply) is det.
%
%   Searches many sentences in one request. Reply has [Steps, GoalPrice, Tree] for each.

answers(Rulebook, Sentences, Settings, Reply) :-
    arg(1, Settings, Goals),
    findall([Steps, Price, Tree],
            ( member(Sentence, Sentences),
              best_first(Rulebook, Sentence, Settings, Taken, outcome(Answer, _, _)),
              length(Taken, Steps),
              answer_tree(Answer, Goals, Price, Tree)
            ),
            Reply).

%!  sure_answers(+Rulebook, +Sentences, +Goals, -Reply) is det.
%
%   Each of Sentences is a list for likeliest/3. Reply has its tree, which is empty if it needs a search.

sure_answers(Rulebook, Sentences, Goals, Reply) :-
    findall(Tree, ( member(Words, Sentences), sure_answer(Rulebook, Goals, Words, Tree) ), Reply).

sure_answer(Rulebook, Goals, Words, Tree) :-
    (   likeliest(Rulebook, Words, Items),
        member(Answer, Items),
        Answer = item(_, _, Sign, _, _),
        goal_price(Goals, Sign, 0)
    ->  tree(Answer, Tree)
    ;   Tree = []
    ).

answer_tree(Answer, Goals, Price, Tree) :-
    (   Answer = item(_, _, Sign, _, _)
    ->  goal_price(Goals, Sign, Price),
        tree(Answer, Tree)
    ;   Price = 0, Tree = []
    ).

%!  category_price(+Rulebook, +Goals, +Text, -Reply) is semidet.
%
%   Reply is the price of the first of Goals that the category matches.

category_price(Rulebook, Goals, Text, Price) :-
    word_sign(Rulebook, Text, [], Sign),
    goal_price(Goals, Sign, Price).

tree(Item, Tree) :-
    tree(Item, 0, _, Tree, []).

% The step to a partial sign is not shown: its two children go to the step above it.
tree(item(_, _, Sign, _, Why), Count0, Count, Tree, Tail) :-
    (   Why = seed(Number)
    ->  Tree = [Number|Tail],
        Count is Count0 + 1
    ;   (   Why = by(Step, Left, Right)
        ->  tree(Left, 0, One, Tree, Middle),
            tree(Right, One, Children, Middle, Last)
        ;   Why = by(Step, Child),
            tree(Child, 0, Children, Tree, Last)
        ),
        (   Step == 0
        ->  Last = Tail,
            Count is Count0 + Children
        ;   sign_record(Sign, [_, Text|_]),
            Last = [[Step, Children, Text]|Tail],
            Count is Count0 + 1
        )
    ).

part(asked(_, Length, _, Goals), searched(Answer, Taken, _), fragments, Trees) :-
    !,
    (   Answer == none
    ->  Goals = [_-Likeliest|_],
        best_fragments(Taken, Length, Likeliest, Fragments),
        maplist(tree, Fragments, Trees)
    ;   Trees = []
    ).
part(_, searched(_, Taken, Agenda), trace, [TakenRecords, WaitingRecords]) :-
    !,
    waiting_items(Agenda, All),
    exclude(subsumes_term(item(_, _, _, _, as(_, _))), All, Waiting),
    maplist(item_record, Taken, TakenRecords),
    maplist(item_record, Waiting, WaitingRecords).
part(asked(Rulebook, Length, Seeds, Goals), searched(_, Taken, _), forest, Reply) :-
    findall(Sign, ( member(item(0, Length, Sign, _, _), Taken), goal_price(Goals, Sign, _) ), Roots),
    findall(Sign, ( member(seed(_, _, Text, Words, _), Seeds), word_sign(Rulebook, Text, Words, Sign) ), SeedSigns),
    columns(Rulebook, Taken, Length, Columns, Pairs),
    chart_reply(Rulebook, Columns, Pairs, SeedSigns, Roots, Reply).

item_record(item(Start, End, Sign, Excess, Why), [Start, End, Sign, Text, Excess, Step, Children]) :-
    sign_record(Sign, [_, Text|_]),
    (   Why = seed(Step)
    ->  Children = []
    ;   Why =.. [by, Step|Items],
        maplist(item_key, Items, Children)
    ).

item_key(item(Start, End, Sign, _, _), [Start, End, Sign]).

% The items as bit sets of their starts, and the pairs of signs that meet and combine.
columns(Rulebook, Taken, Length, Columns, Pairs) :-
    findall(End-(Sign-Start), member(item(Start, End, Sign, _, _), Taken), Ending),
    findall(Start-Sign, member(item(Start, _, Sign, _, _), Taken), Starting),
    maplist(grouped, [Ending, Starting], [ByEnd, ByStart]),
    findall(Column, ( between(1, Length, Position), column(Position, ByEnd, Column) ), Columns),
    findall(Left-Right,
            ( nth1(Position, Columns, Column),
              memberchk(Position-Rights, ByStart),
              member(Left-_, Column),
              hook_bits(Rulebook, Left, left, hooks(_, _, LeftHooks)),
              member(Right, Rights),
              hook_bits(Rulebook, Right, right, hooks(_, _, RightHooks)),
              LeftHooks /\ RightHooks =\= 0,
              combination(Rulebook, Left, Right, Results),
              Results \== []
            ),
            Pairs).

grouped(Pairs, Groups) :-
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups).

column(Position, ByEnd, Items) :-
    ( memberchk(Position-Ending, ByEnd) -> group_pairs_by_key(Ending, Groups) ; Groups = [] ),
    findall(Sign-Bits, ( member(Sign-Starts, Groups), foldl(set_bit, Starts, 0, Bits) ), Items).

set_bit(Position, Bits0, Bits) :-
    Bits is Bits0 \/ 1 << Position.

%!  consults_lexicon(+Rulebook, -Reply) is det.
%
%   Reply is 1 if a rule that is on looks for the lexicon's functors, else 0.

consults_lexicon(Rulebook, Reply) :-
    ( needs_functors(Rulebook) -> Reply = 1 ; Reply = 0 ).

%!  step_record(+Rulebook, +Step, -Reply) is det.
%
%   Reply is [Name, Meaning, Entry], as step/4 has them.

step_record(_, Step, [Name, Meaning, Entry]) :-
    step(Step, Name, Meaning, Entry).

%!  declared_cost(+Rulebook, +Name, -Reply) is det.
%
%   Reply is the cost that the rule files declare for the rule Name.

declared_cost(Rulebook, Name, Cost) :-
    rule_cost(Rulebook, Name, Declared),
    Cost is min(Declared, 1.0e6).
