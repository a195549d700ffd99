:- module(ccg_best_first,
          [ best_first/5                % +Rulebook, +Length, +Seeds, +Settings, -Searched
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(agenda).
:- use_module(combination).
:- use_module(inference).
:- use_module(item_chart).

/** <module> Best-first deduction: A*

An item is item(Start, End, Sign, Excess, Why). Why is seed(Number), by(Step, Child) or
by(Step, Left, Right).

A* ranks an item by f = g + h, where g is its own cost and h the least that the words outside it can
cost. Take from each seed the least that its own words can cost, and what is left of g is the Excess:
f, less a constant for the sentence. So the cheapest excess comes first, and the first answer is optimal.
*/

%!  best_first(+Rulebook, +Length, +Seeds, +Settings, -Searched) is det.
%
%   Seeds are seed(Start, End, CategoryText, Words, Excess), numbered from 0. Excesses are prices, as
%   step_price/3 describes. Settings is settings(Goals, Steps, Ceiling, Margin, Beam, UnaryPrices):
%
%     - at most Steps items are taken from the agenda, and none with an excess above Ceiling
%     - after the first answer, it goes on to items that cost at most Margin more; -1 stops it at once
%     - each span but the whole keeps its Beam cheapest items; 0 keeps all
%     - UnaryPrices has a price for each of the grammar's unary rules, or is empty
%
%   Searched is searched(Answer, Taken, Stop, Agenda). Answer is an item or `none`, Taken lists the chart's
%   items in order, and Stop is `answer`, `ceiling`, `steps` or `exhausted`.

best_first(Rulebook, Length, Seeds, Settings, searched(Answer, Taken, Stop, Agenda)) :-
    Settings = settings(Goals, Steps, Ceiling, Margin, Beam, UnaryPrices),
    Prices =.. [prices|UnaryPrices],
    new_chart(Rulebook, Length, Ceiling, Beam, Chart),
    axioms(Seeds, 0, Rulebook, Chart, Axioms),
    empty_agenda(Empty),
    add_items(Axioms, 0, Empty, Initial),
    deduce(Initial, search(Chart, Prices, goal(Length, Goals, Margin, Answer)), Steps, Ceiling, Taken, Stop-Agenda),
    release_chart(Chart),
    ignore(Answer = none).

% The driver: take the cheapest item, put it in the chart, and add its consequences to the agenda.
deduce(Agenda0, Search, Steps0, Ceiling0, Taken, Outcome) :-
    Search = search(Chart, Prices, Goal),
    (   take_cheapest(Agenda0, Item, Agenda1)
    ->  Item = item(Start, End, _, Excess, _),
        (   Excess > Ceiling0
        ->  Taken = [], Outcome = ceiling-Agenda0
        ;   redundant(Item, Chart)
        ->  deduce(Agenda1, Search, Steps0, Ceiling0, Taken, Outcome)
        ;   Steps0 =< 0
        ->  Taken = [], Outcome = steps-Agenda0
        ;   Goal = goal(Length, _, _, _),
            ( End - Start < Length -> Ceiling = Ceiling0 ; note_answer(Item, Goal, Ceiling0, Ceiling) ),
            (   Excess > Ceiling
            ->  Taken = [Item], Outcome = answer-Agenda1
            ;   Taken = [Item|Later],
                add_to_chart(Item, Chart, Unary, Lefts, Rights),
                alone(Unary, Item, Prices, Chart, New, Joined),
                with_neighbours(Lefts, Item, Chart, Joined, More),
                with_neighbours(Rights, Item, Chart, More, []),
                (   End - Start < Length
                ->  add_longest_first(New, Excess, Agenda1, Agenda)
                ;   add_items(New, Excess, Agenda1, Agenda)
                ),
                Steps is Steps0 - 1,
                deduce(Agenda, Search, Steps, Ceiling, Later, Outcome)
            )
        )
    ;   Taken = [], Outcome = exhausted-Agenda0
    ).

% The first answer lowers the ceiling.
note_answer(Item, goal(_, Goals, Margin, Answer), Ceiling0, Ceiling) :-
    Item = item(_, _, Sign, Excess, _),
    (   var(Answer), answers_goal(Goals, Sign)
    ->  Answer = Item, Ceiling is min(Ceiling0, Excess + Margin)
    ;   Ceiling = Ceiling0
    ).

% The inference rules. Each lists only items that are cheaper than any like them so far.

axioms([], _, _, _, []).
axioms([seed(Start, End, Text, Words, Excess)|Seeds], Number, Rulebook, Chart, New) :-
    word_sign(Rulebook, Text, Words, Sign),
    if_cheapest(item(Start, End, Sign, Excess, seed(Number)), Chart, New, More),
    Next is Number + 1,
    axioms(Seeds, Next, Rulebook, Chart, More).

alone([], _, _, _, Tail, Tail).
alone([result(Sign, Step, Price)|Results], Item, Prices, Chart, New, Tail) :-
    Item = item(Start, End, _, Own, _),
    (   compound(Prices)
    ->  step(Step, _, _, Entry),
        ( arg(Entry, Prices, Learnt) -> Excess is Own + Price + Learnt ; Excess is Own + Price )
    ;   Excess is Own + Price
    ),
    if_cheapest(item(Start, End, Sign, Excess, by(Step, Item)), Chart, New, More),
    alone(Results, Item, Prices, Chart, More, Tail).

with_neighbours([], _, _, Tail, Tail).
with_neighbours([group(Others, _, _, _)-Result|Neighbours], Item, Chart, New, Tail) :-
    joined(Others, Item, Result, Chart, New, More),
    with_neighbours(Neighbours, Item, Chart, More, Tail).

joined([], _, _, _, Tail, Tail).
joined([Other|Others], Item, Result, Chart, New, Tail) :-
    Item = item(Start, End, _, Own, _),
    Other = item(From, To, _, Theirs, _),
    Result = result(Sign, Step, Price),
    Excess is Own + Theirs + Price,
    (   End == From
    ->  if_cheapest(item(Start, To, Sign, Excess, by(Step, Item, Other)), Chart, New, More)
    ;   if_cheapest(item(From, End, Sign, Excess, by(Step, Other, Item)), Chart, New, More)
    ),
    joined(Others, Item, Result, Chart, More, Tail).
