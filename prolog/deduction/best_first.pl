:- module(ccg_best_first,
          [ best_first/5,               % +Rulebook, +Length, +Seeds, +Settings, -Searched
            waiting_items/2             % +Agenda, -Items
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module(priced_results).

/** <module> Best-first deduction: A*

An item is item(Start, End, Sign, Excess, Why). Why is seed(Number), by(Step, Child) or
by(Step, Left, Right).

A* ranks an item by f = g + h, where g is its own cost and h the least that the words outside it can
cost. Take from each seed the least that its own words can cost, and what is left of g is the Excess:
f, less a constant for the sentence. So the cheapest excess comes first, and the first answer is optimal.

The agenda is a stack of items that are as cheap as the last one taken, and a pairing heap of the rest.
Among equals the search so goes from the right, the longest item first, which attaches phrases low.

The chart keeps, at each position, the items that end there and those that start there, grouped by sign:
group(Items, Partners, Hooks, Least). Partners has Group-Results for each group across the position that combines
with this one, so a pair of signs is looked up once at each position. Least is the excess of the group's first item,
which is its cheapest, so two groups that are too dear together are not looked up at all.
*/

%!  best_first(+Rulebook, +Length, +Seeds, +Settings, -Searched) is det.
%
%   Seeds are seed(Start, End, CategoryText, Words, Excess), numbered from 0. Excesses are prices, as
%   priced_results.pl describes. Settings is settings(Goals, Steps, Ceiling, Margin, Beam, UnaryPrices):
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
    use_rulebook(Rulebook),
    Width is Length + 1,
    functor(Ending, groups, Width),
    functor(Starting, groups, Width),
    ( Beam > 0 -> Spans is Width * Width, functor(Sizes, sizes, Spans) ; true ),
    Prices =.. [prices|UnaryPrices],
    trie_new(Cheapest),
    Door = door(Cheapest, Width, Ceiling),
    Search = search(Door, Ending, Starting, Prices, Beam-Sizes, goal(Goals, Margin, Answer)),
    sow(Seeds, 0, Door, [], Stack, empty, Heap),
    work(Stack, Heap, Steps, Ceiling, Search, Taken, Stop, Agenda),
    trie_destroy(Cheapest),
    ignore(Answer = none).

% The driver.
work([], Heap0, Steps, Ceiling, Search, Taken, Stop, Agenda) :-
    (   Heap0 = heap(Excess, Item, Heaps)
    ->  (   Excess =< Ceiling
        ->  pair_up(Heaps, Heap),
            Item = item(Start, End, Sign, _, _),
            Search = search(door(Cheapest, Width, _), _, _, _, _, _),
            Key is (Sign * Width + Start) * Width + End,
            ( trie_lookup(Cheapest, Key, Excess) -> Stack = [Item] ; Stack = [] ),
            work(Stack, Heap, Steps, Ceiling, Search, Taken, Stop, Agenda)
        ;   Taken = [], Stop = ceiling, Agenda = []-Heap0
        )
    ;   Taken = [], Stop = exhausted, Agenda = []-empty
    ).
work([Item|Stack0], Heap0, Steps0, Ceiling0, Search, Taken, Stop, Agenda) :-
    Item = item(Start, End, Sign, Excess, _),
    Search = search(door(_, Width, _), _, _, _, Beam-Sizes, goal(Goals, Margin, Answer)),
    Steps is Steps0 - 1,
    (   Steps < 0
    ->  Taken = [], Stop = steps, Agenda = [Item|Stack0]-Heap0
    ;   End - Start + 1 < Width
    ->  (   ( Beam == 0 -> true ; take_room(Start, End, Width, Beam, Sizes) )
        ->  Taken = [Item|More],
            consequences(Item, Search, [], New, Heap0, Heap1),
            (   New = [First|Others]
            ->  longest(Others, First, Longest, Heap1, Heap),
                Stack = [Longest|Stack0]
            ;   Stack = Stack0, Heap = Heap1
            ),
            work(Stack, Heap, Steps, Ceiling0, Search, More, Stop, Agenda)
        ;   work(Stack0, Heap0, Steps0, Ceiling0, Search, Taken, Stop, Agenda)
        )
    ;   (   var(Answer), answers_goal(Goals, Sign)
        ->  Answer = Item, Ceiling is min(Ceiling0, Excess + Margin)
        ;   Ceiling = Ceiling0
        ),
        Taken = [Item|More],
        (   Ceiling < Excess
        ->  More = [], Stop = answer, Agenda = Stack0-Heap0
        ;   consequences(Item, Search, Stack0, Stack, Heap0, Heap),
            work(Stack, Heap, Steps, Ceiling, Search, More, Stop, Agenda)
        )
    ).

% Of several equally cheap results only the longest is followed up at once. The rest are seldom needed.
longest([], Longest, Longest, Heap, Heap).
longest([Item|Items], Best, Longest, Heap0, Heap) :-
    Item = item(Start, End, _, Excess, _),
    Best = item(From, To, _, _, _),
    ( End - Start > To - From -> Kept = Item, Left = Best ; Kept = Best, Left = Item ),
    meld(Heap0, heap(Excess, Left, []), Heap1),
    longest(Items, Kept, Longest, Heap1, Heap).

take_room(Start, End, Width, Beam, Sizes) :-
    Span is Start * Width + End,
    arg(Span, Sizes, Size),
    ( var(Size) -> Size = 1 ; Size < Beam, Larger is Size + 1, setarg(Span, Sizes, Larger) ).

% Puts an item on the agenda, unless it is too dear or has been made as cheaply. Now is the excess of the stack.
% This is the inner loop, so it is expanded where it is called.
goal_expansion(offer(item(Start, End, Sign, Excess, Why), Now, Door, Stack0, Stack, Heap0, Heap),
               (   Door = door(Cheapest, Width, Ceiling),
                   (   Excess =< Ceiling,
                       Key is (Sign * Width + Start) * Width + End,
                       \+ ( trie_lookup(Cheapest, Key, Known), Known =< Excess )
                   ->  trie_update(Cheapest, Key, Excess),
                       Item = item(Start, End, Sign, Excess, Why),
                       (   Excess == Now
                       ->  Stack = [Item|Stack0], Heap = Heap0
                       ;   Stack = Stack0, meld(Heap0, heap(Excess, Item, []), Heap)
                       )
                   ;   Stack = Stack0, Heap = Heap0
                   )
               )).

sow([], _, _, Stack, Stack, Heap, Heap).
sow([seed(Start, End, Text, Words, Excess)|Seeds], Number, Door, Stack0, Stack, Heap0, Heap) :-
    seed_sign(Text, Words, Sign),
    offer(item(Start, End, Sign, Excess, seed(Number)), 0, Door, Stack0, Stack1, Heap0, Heap1),
    Next is Number + 1,
    sow(Seeds, Next, Door, Stack1, Stack, Heap1, Heap).

% Adds Item to the chart, and offers what it makes alone and with its neighbours.
consequences(Item, search(Door, Ending, Starting, Prices, _, _), Stack0, Stack, Heap0, Heap) :-
    Item = item(Start, End, Sign, _, _),
    sign_outlook(Sign, LeftHooks, RightHooks, Results),
    alone(Results, Item, Prices, Door, Stack0, Stack1, Heap0, Heap1),
    (   Start > 0
    ->  enter(Start, Starting, Ending, right, Sign, RightHooks, Item, Door, Lefts),
        with_partners(Lefts, Item, Door, Stack1, Stack2, Heap1, Heap2)
    ;   Stack2 = Stack1, Heap2 = Heap1
    ),
    (   Door = door(_, Width, _),
        End + 1 < Width
    ->  enter(End, Ending, Starting, left, Sign, LeftHooks, Item, Door, Rights),
        with_partners(Rights, Item, Door, Stack2, Stack, Heap2, Heap)
    ;   Stack = Stack2, Heap = Heap2
    ).

alone([], _, _, _, Stack, Stack, Heap, Heap).
alone([result(Sign, Step, Price, Entry)|Results], Child, Prices, Door, Stack0, Stack, Heap0, Heap) :-
    Child = item(Start, End, _, Now, _),
    (   Entry > 0, compound(Prices), arg(Entry, Prices, Own)
    ->  Excess is Now + Price + Own
    ;   Excess is Now + Price
    ),
    offer(item(Start, End, Sign, Excess, by(Step, Child)), Now, Door, Stack0, Stack1, Heap0, Heap1),
    alone(Results, Child, Prices, Door, Stack1, Stack, Heap1, Heap).

% Item, which stands on Side of Position, joins the group of its sign. An unbound list of groups is empty.
enter(Position, Own, Opposite, Side, Sign, Hooks, Item, door(_, _, Ceiling), Partners) :-
    arg(Position, Own, Groups),
    (   nonvar(Groups),
        memberchk(Sign-Group, Groups)
    ->  Group = group(Items, Partners, _, _),
        setarg(1, Group, [Item|Items])
    ;   Item = item(_, _, _, Least, _),
        Room is Ceiling - Least,
        Group = group([Item], Found, Hooks, Least),
        ( var(Groups) -> Groups = [Sign-Group] ; setarg(Position, Own, [Sign-Group|Groups]) ),
        arg(Position, Opposite, Others),
        ( var(Others) -> Partners = [] ; introduce(Others, Hooks, Room, Side, Sign, Group, Partners) ),
        Found = Partners
    ).

introduce([], _, _, _, _, _, []).
introduce([Other-OtherGroup|Others], Hooks, Room, Side, Sign, Group, Partners) :-
    OtherGroup = group(_, Known, OtherHooks, Least),
    (   Least =< Room,
        Hooks /\ OtherHooks =\= 0,
        ( Side == left -> pair_results(Sign, Other, Results) ; pair_results(Other, Sign, Results) ),
        Results \== []
    ->  Partners = [OtherGroup-Results|More],
        setarg(2, OtherGroup, [Group-Results|Known])
    ;   Partners = More
    ),
    introduce(Others, Hooks, Room, Side, Sign, Group, More).

with_partners([], _, _, Stack, Stack, Heap, Heap).
with_partners([group(Items, _, _, _)-Results|Partners], Item, Door, Stack0, Stack, Heap0, Heap) :-
    with_results(Results, Items, Item, Door, Stack0, Stack1, Heap0, Heap1),
    with_partners(Partners, Item, Door, Stack1, Stack, Heap1, Heap).

with_results([], _, _, _, Stack, Stack, Heap, Heap).
with_results([result(Sign, Step, Price, _)|Results], Items, Item, Door, Stack0, Stack, Heap0, Heap) :-
    Item = item(_, _, _, Now, _),
    Base is Now + Price,
    with_items(Items, Item, Sign, Step, Base, Door, Stack0, Stack1, Heap0, Heap1),
    with_results(Results, Items, Item, Door, Stack1, Stack, Heap1, Heap).

with_items([], _, _, _, _, _, Stack, Stack, Heap, Heap).
with_items([Other|Others], Item, Sign, Step, Base, Door, Stack0, Stack, Heap0, Heap) :-
    Item = item(From, To, _, Now, _),
    Other = item(OtherFrom, OtherTo, _, More, _),
    Excess is Base + More,
    (   To == OtherFrom
    ->  offer(item(From, OtherTo, Sign, Excess, by(Step, Item, Other)), Now, Door,
              Stack0, Stack1, Heap0, Heap1)
    ;   offer(item(OtherFrom, To, Sign, Excess, by(Step, Other, Item)), Now, Door,
              Stack0, Stack1, Heap0, Heap1)
    ),
    with_items(Others, Item, Sign, Step, Base, Door, Stack1, Stack, Heap1, Heap).

% A pairing heap is `empty` or heap(Excess, Item, Heaps). library(heaps) also counts its items and compares
% any terms, which is slower. Of two equals, the earlier comes first.
meld(empty, Heap, Heap).
meld(heap(Excess1, Item1, Heaps1), heap(Excess2, Item2, Heaps2), Heap) :-
    (   Excess1 =< Excess2
    ->  Heap = heap(Excess1, Item1, [heap(Excess2, Item2, Heaps2)|Heaps1])
    ;   Heap = heap(Excess2, Item2, [heap(Excess1, Item1, Heaps1)|Heaps2])
    ).

pair_up([], empty).
pair_up([First|Heaps], Heap) :-
    (   Heaps = [Second|Rest]
    ->  meld(Second, First, Pair),
        pair_up(Rest, Others),
        meld(Others, Pair, Heap)
    ;   Heap = First
    ).

%!  waiting_items(+Agenda, -Items) is det.
%
%   Items were still on the agenda when the search stopped.

waiting_items(Stack-Heap, Items) :-
    heap_items([Heap], Rest),
    append(Stack, Rest, Items).

heap_items([], []).
heap_items([Heap|Heaps], Items) :-
    (   Heap = heap(_, Item, Below)
    ->  Items = [Item|More],
        append(Below, Heaps, Pending),
        heap_items(Pending, More)
    ;   heap_items(Heaps, Items)
    ).
