:- module(ccg_best_first,
          [ best_first/5,               % +Rulebook, +Sentence, +Settings, -Taken, -Outcome
            goal_price/3                % +Goals, +Sign, -Price
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(agenda).
:- use_module(combination).
:- use_module(heads).
:- use_module(inference).
:- use_module(item_chart).

/** <module> Best-first deduction: A*

An item is item(Start, End, Sign, Excess, Why). Why is seed(Number), by(Step, Child) or by(Step, Left, Right).

A* ranks an item by f = g + h, where g is its own cost and h the least that the words outside it can
cost. Take from f the least that every word can cost, and what is left is the Excess. So the cheapest excess
comes first, and the first answer is optimal.

An item of the chart can take three roles: the `left` input of a rule, the `right` one, or the `answer`. Where a
role has a price, the item waits for it on the agenda, with the higher excess and with as(Role, Item) for its Why.
*/

%!  best_first(+Rulebook, +Sentence, +Settings, -Taken, -Outcome) is det.
%
%   Sentence is sentence(Length, Seeds, Heads). Seeds are seed(Start, End, CategoryText, Words, Excess), numbered
%   from 0, and heads.pl describes Heads. Excesses are prices, as step_price/3 describes.
%   Settings is settings(Goals, Steps, Ceiling, Margin, Beam, UnaryPrices):
%
%     - Goals has Price-CategoryTexts, the cheapest first
%     - at most Steps items enter the chart, and none with an excess above Ceiling
%     - after the first answer, it goes on to items that cost at most Margin more; -1 stops it at once
%     - Beam is `none`, or beam(Most, Slack, Bonus), which gives up optimality. Each span but the whole keeps Most
%       items, within Slack of its first. Each join takes Bonus off the excess, so that long phrases come sooner.
%     - UnaryPrices has a price for each of the grammar's unary rules, or is empty
%
%   Taken lists the chart's items in order. Outcome is outcome(Answer, Stop, Agenda), where Answer is an item or
%   `none`, and Stop is `answer`, `ceiling`, `steps` or `exhausted`.

best_first(Rulebook, sentence(Length, Seeds, Heads), Settings, Taken, outcome(Answer, Stop, Agenda)) :-
    Settings = settings(Goals, Steps, Ceiling, Margin, Beam, UnaryPrices),
    Prices =.. [prices|UnaryPrices],
    new_chart(Rulebook, Length, Heads, Ceiling, Beam, Chart),
    axioms(Seeds, 0, Rulebook, Chart, Axioms),
    empty_agenda(Empty),
    add_items(Axioms, 0, Empty, Initial),
    deduce(Initial, search(Chart, Prices, goal(Goals, Margin, Answer)), Steps, Ceiling, Taken, Stop-Agenda),
    release_chart(Chart),
    ignore(Answer = none).

% The driver: take the cheapest item, put it in the chart, and add its consequences to the agenda.
deduce(Agenda0, Search, Steps0, Ceiling, Taken, Outcome) :-
    Search = search(Chart, _, goal(_, Margin, Answer)),
    (   take_cheapest(Agenda0, Item, Agenda1)
    ->  Item = item(_, _, _, Excess, Why),
        (   Excess > Ceiling
        ->  Taken = [], Outcome = Stop-Agenda0,
            ( var(Answer) -> Stop = ceiling ; Stop = answer )
        ;   Why = as(answer, Found)
        ->  ignore(Answer = Found),
            Lower is min(Ceiling, Excess + Margin),
            deduce(Agenda1, Search, Steps0, Lower, Taken, Outcome)
        ;   Why = as(Side, Waiting)
        ->  add_to_chart(Side, Waiting, Excess, Chart, Paid, Neighbours),
            with_neighbours(Neighbours, Paid, Waiting, Chart, New, []),
            add_longest_first(New, Excess, Agenda1, Agenda),
            deduce(Agenda, Search, Steps0, Ceiling, Taken, Outcome)
        ;   redundant(Item, Chart)
        ->  deduce(Agenda1, Search, Steps0, Ceiling, Taken, Outcome)
        ;   Steps0 > 0
        ->  Taken = [Item|Later],
            Steps is Steps0 - 1,
            consequences(Item, Search, Agenda1, Agenda),
            deduce(Agenda, Search, Steps, Ceiling, Later, Outcome)
        ;   Taken = [], Outcome = steps-Agenda0
        )
    ;   Taken = [], Outcome = Stop-Agenda0,
        ( var(Answer) -> Stop = exhausted ; Stop = answer )
    ).

consequences(Item, search(Chart, Prices, goal(Goals, _, _)), Agenda0, Agenda) :-
    Item = item(Start, End, Sign, Excess, _),
    chart_sentence(Chart, Rulebook, Length, Heads),
    unary_results(Rulebook, Sign, Unary),
    alone(Unary, Item, Prices, Chart, New, Joined),
    (   End - Start < Length
    ->  ( Heads == none -> Left = 0, Right = 0 ; side_prices(Heads, Start, End, Left, Right) ),
        ( Start > 0 -> offer(right, Right, Item, Chart, Joined, More) ; Joined = More ),
        ( End < Length -> offer(left, Left, Item, Chart, More, []) ; More = [] ),
        add_longest_first(New, Excess, Agenda0, Agenda)
    ;   (   goal_price(Goals, Sign, Price)
        ->  Total is Excess + Price,
            Joined = [item(Start, End, Sign, Total, as(answer, Item))]
        ;   Joined = []
        ),
        add_items(New, Excess, Agenda0, Agenda)
    ).

%!  goal_price(+Goals, +Sign, -Price) is semidet.

goal_price([Asked-Categories|Goals], Sign, Price) :-
    ( answers_goal(Categories, Sign) -> Price = Asked ; goal_price(Goals, Sign, Price) ).

offer(Side, Price, Item, Chart, New, Tail) :-
    Item = item(Start, End, Sign, Own, _),
    (   Price == 0
    ->  add_to_chart(Side, Item, Own, Chart, Paid, Neighbours),
        with_neighbours(Neighbours, Paid, Item, Chart, New, Tail)
    ;   Price == never
    ->  New = Tail
    ;   Excess is Own + Price,
        New = [item(Start, End, Sign, Excess, as(Side, Item))|Tail]
    ).

% The inference rules. Each lists only items that are cheaper than any like them so far.

axioms([], _, _, _, []).
axioms([seed(Start, End, Text, Words, Own)|Seeds], Number, Rulebook, Chart, New) :-
    word_sign(Rulebook, Text, Words, Sign),
    if_worthwhile(Start, End, Sign, Own, seed(Number), Chart, New, More),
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

with_neighbours([], _, _, _, Tail, Tail).
with_neighbours([group(Others, _, _, _)-Result|Neighbours], Own, Item, Chart, New, Tail) :-
    joined(Others, Own, Item, Result, Chart, New, More),
    with_neighbours(Neighbours, Own, Item, Chart, More, Tail).

joined([], _, _, _, _, Tail, Tail).
joined([Theirs-Other|Others], Own, Item, Result, Chart, New, Tail) :-
    Item = item(Start, End, _, _, _),
    Other = item(From, To, _, _, _),
    Result = result(Sign, Step, Price),
    Inside is Own + Theirs + Price,
    (   End == From
    ->  if_worthwhile(Start, To, Sign, Inside, by(Step, Item, Other), Chart, New, More)
    ;   if_worthwhile(From, End, Sign, Inside, by(Step, Other, Item), Chart, New, More)
    ),
    joined(Others, Own, Item, Result, Chart, More, Tail).
