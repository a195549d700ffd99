:- module(ccg_agenda,
          [ empty_agenda/1,             % -Agenda
            take_cheapest/3,            % +Agenda0, -Item, -Agenda
            add_items/4,                % +Items, +Now, +Agenda0, -Agenda
            add_longest_first/4,        % +Items, +Now, +Agenda0, -Agenda
            waiting_items/2             % +Agenda, -Items
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).

/** <module> The agenda of best-first search

An agenda is Stack-Heap. The stack has items that are as cheap as the last one taken, and a pairing heap has
the rest. Among equals the search so goes from the right, the longest item first, which attaches phrases low.

A heap is `empty` or heap(Excess, Item, Heaps). library(heaps) also counts its items and compares any terms,
which is slower.
*/

% meld(+Earlier, +Later, -Heap) is unfolded where it is called. Of two equals, the earlier comes first.
goal_expansion(meld(Earlier, Later, Heap),
               (   Earlier = heap(Excess1, Item1, Heaps1)
               ->  Later = heap(Excess2, Item2, Heaps2),
                   (   Excess1 =< Excess2
                   ->  Heap = heap(Excess1, Item1, [Later|Heaps1])
                   ;   Heap = heap(Excess2, Item2, [Earlier|Heaps2])
                   )
               ;   Heap = Later
               )).

%!  empty_agenda(-Agenda) is det.

empty_agenda([]-empty).

%!  take_cheapest(+Agenda0, -Item, -Agenda) is semidet.

take_cheapest(Stack0-Heap0, Item, Stack-Heap) :-
    (   Stack0 = [Item|Stack]
    ->  Heap = Heap0
    ;   Heap0 = heap(_, Item, Heaps),
        Stack = [],
        pair_up(Heaps, Heap)
    ).

%!  add_items(+Items, +Now, +Agenda0, -Agenda) is det.
%!  add_longest_first(+Items, +Now, +Agenda0, -Agenda) is det.
%
%   Now is the excess of the last item taken. Those of Items that cost no more come next. With the second
%   predicate only the longest of them does, since the rest are seldom needed.

add_items(Items, Now, Stack0-Heap0, Stack-Heap) :-
    distribute(Items, Now, Stack0, Stack, Heap0, Heap).

add_longest_first([], _, Agenda, Agenda).
add_longest_first([Item|Items], Now, Stack0-Heap0, Stack-Heap) :-
    distribute([Item|Items], Now, [], Equals, Heap0, Heap1),
    (   Equals = [First|Others]
    ->  ( Others == [] -> Longest = First, Heap = Heap1 ; longest(Others, First, Longest, Heap1, Heap) ),
        Stack = [Longest|Stack0]
    ;   Stack = Stack0, Heap = Heap1
    ).

distribute([], _, Stack, Stack, Heap, Heap).
distribute([Item|Items], Now, Stack0, Stack, Heap0, Heap) :-
    Item = item(_, _, _, Excess, _),
    (   Excess == Now
    ->  distribute(Items, Now, [Item|Stack0], Stack, Heap0, Heap)
    ;   Heap0 = heap(Least, First, Heaps),
        Least =< Excess                 % what meld/3 nearly always finds
    ->  distribute(Items, Now, Stack0, Stack, heap(Least, First, [heap(Excess, Item, [])|Heaps]), Heap)
    ;   Single = heap(Excess, Item, []),
        meld(Heap0, Single, Heap1),
        distribute(Items, Now, Stack0, Stack, Heap1, Heap)
    ).

longest([], Longest, Longest, Heap, Heap).
longest([Item|Items], Best, Longest, Heap0, Heap) :-
    Item = item(Start, End, _, Excess, _),
    Best = item(From, To, _, _, _),
    ( End - Start > To - From -> Kept = Item, Other = Best ; Kept = Best, Other = Item ),
    Single = heap(Excess, Other, []),
    meld(Heap0, Single, Heap1),
    longest(Items, Kept, Longest, Heap1, Heap).

pair_up([], empty).
pair_up([First|Heaps], Heap) :-
    (   Heaps = [Second|Rest]
    ->  meld(Second, First, Pair),
        ( Rest == [] -> Heap = Pair ; pair_up(Rest, Others), meld(Others, Pair, Heap) )
    ;   Heap = First
    ).

%!  waiting_items(+Agenda, -Items) is det.

waiting_items(Stack-Heap, Items) :-
    phrase(heap_items(Heap), Rest),
    append(Stack, Rest, Items).

heap_items(empty) --> [].
heap_items(heap(_, Item, Heaps)) --> [Item], foldl(heap_items, Heaps).
