:- module(ccg_item_chart,
          [ new_chart/5,                % +Rulebook, +Length, +Ceiling, +Beam, -Chart
            release_chart/1,            % +Chart
            goal_expansion/2,           % +Goal, -Unfolded
            redundant/2,                % +Item, +Chart
            add_to_chart/5,             % +Item, +Chart, -Unary, -Lefts, -Rights
            sign_outlook/3              % +Rulebook, +Sign, -Outlook
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module('../tables').

/** <module> The chart of best-first search

This is the search's one mutable structure, so nothing may backtrack into a use of it. It is
chart(Cheapest, Width, Ceiling, Beam, Edges):

  - Cheapest is a trie with the least excess so far for each sign over each span, and with how many items
    each span has, if there is a beam
  - Edges keeps, at each position, the items that end there and those that start there, grouped by sign

A group is group(Items, Neighbours, Hooks, Least). Neighbours has Group-Result for each thing that it makes with
a group across the position, so a pair of signs is looked up once there. Least is the excess of the group's first
item, which is its cheapest, so two groups that are too dear together are not looked up at all.
*/

%!  new_chart(+Rulebook, +Length, +Ceiling, +Beam, -Chart) is det.
%!  release_chart(+Chart) is det.

new_chart(Rulebook, Length, Ceiling, Beam, chart(Cheapest, Width, Ceiling, Beam, Edges)) :-
    Width is Length + 1,
    trie_new(Cheapest),
    functor(Ending, groups, Length),
    functor(Starting, groups, Length),
    Edges = edges(Rulebook, Ending, Starting).

release_chart(chart(Cheapest, _, _, _, _)) :-
    trie_destroy(Cheapest).

%!  goal_expansion(+Goal, -Unfolded) is semidet.
%
%   if_cheapest(+Item, +Chart, -Items, ?Tail) lists Item, unless it is above the ceiling or its sign has been
%   made as cheaply over its span. This is the inner loop, so it is unfolded where it is called.

goal_expansion(if_cheapest(item(Start, End, Sign, Excess, Why), Chart, Items, Tail),
               (   Chart = chart(Cheapest, Width, Ceiling, _, _),
                   (   Excess > Ceiling
                   ->  Items = Tail
                   ;   Key is (Sign * Width + Start) * Width + End,
                       (   trie_lookup(Cheapest, Key, Known), Known =< Excess
                       ->  Items = Tail
                       ;   trie_update(Cheapest, Key, Excess),
                           Items = [item(Start, End, Sign, Excess, Why)|Tail]
                       )
                   )
               )).

%!  redundant(+Item, +Chart) is semidet.
%
%   The same has since been made more cheaply, or the beam of its span is full. If not, Item counts towards the beam.

redundant(Item, Chart) :-
    Item = item(Start, End, Sign, Excess, _),
    Chart = chart(Cheapest, Width, _, Beam, _),
    Key is (Sign * Width + Start) * Width + End,
    (   trie_lookup(Cheapest, Key, Excess)
    ->  Beam > 0,
        End - Start + 1 < Width,
        ( trie_lookup(Cheapest, Start-End, Size) -> true ; Size = 0 ),
        \+ ( Size < Beam, Larger is Size + 1, trie_update(Cheapest, Start-End, Larger) )
    ;   true
    ).

%!  add_to_chart(+Item, +Chart, -Unary, -Lefts, -Rights) is det.
%
%   Unary has the results of Item alone. Lefts and Rights are its neighbours on each side.

add_to_chart(Item, Chart, Unary, Lefts, Rights) :-
    Chart = chart(_, Width, Ceiling, _, edges(Rulebook, Ending, Starting)),
    Item = item(Start, End, Sign, _, _),
    sign_outlook(Rulebook, Sign, Outlook),
    Outlook = outlook(LeftHooks, RightHooks, Unary),
    (   Start > 0
    ->  join_group(Item, Start, Starting, Ending, side(right, RightHooks, Ceiling, Rulebook), Lefts)
    ;   Lefts = []
    ),
    (   End + 1 < Width
    ->  join_group(Item, End, Ending, Starting, side(left, LeftHooks, Ceiling, Rulebook), Rights)
    ;   Rights = []
    ).

% An unbound list of groups is empty.
join_group(Item, Position, Own, Opposite, Side, Neighbours) :-
    Item = item(_, _, Sign, Excess, _),
    arg(Position, Own, Groups),
    (   nonvar(Groups),
        memberchk(Sign-Group, Groups)
    ->  Group = group(Items, Neighbours, _, _),
        setarg(1, Group, [Item|Items])
    ;   Side = side(_, Hooks, Ceiling, _),
        Room is Ceiling - Excess,
        Group = group([Item], Found, Hooks, Excess),
        ( var(Groups) -> Groups = [Sign-Group] ; setarg(Position, Own, [Sign-Group|Groups]) ),
        arg(Position, Opposite, Others),
        ( var(Others) -> Neighbours = [] ; neighbours(Others, Hooks, Room, Side, Sign-Group, Neighbours) ),
        Found = Neighbours
    ).

neighbours([], _, _, _, _, []).
neighbours([Met|Others], Hooks, Room, Side, New, Neighbours) :-
    Met = _-group(_, _, OtherHooks, Least),
    (   Least > Room
    ->  neighbours(Others, Hooks, Room, Side, New, Neighbours)
    ;   Hooks /\ OtherHooks =:= 0
    ->  neighbours(Others, Hooks, Room, Side, New, Neighbours)
    ;   Met = OtherSign-Other,
        New = Sign-Group,
        Side = side(Which, _, _, Rulebook),
        (   Which == left
        ->  combination(Rulebook, Sign, OtherSign, Results)
        ;   combination(Rulebook, OtherSign, Sign, Results)
        ),
        link(Results, Group, Other, Neighbours, More),
        neighbours(Others, Hooks, Room, Side, New, More)
    ).

link([], _, _, Tail, Tail).
link([Result|Results], Group, Other, [Other-Result|More], Tail) :-
    link(Results, Group, Other, More, Tail),
    Other = group(_, Known, _, _),
    setarg(2, Other, [Group-Result|Known]).

%!  sign_outlook(+Rulebook, +Sign, -Outlook) is det.
%
%   Outlook is outlook(LeftHooks, RightHooks, UnaryResults). The hooks are those of hooks/4 as bit sets, so that
%   one operation rules out most pairs.

tabled sign_outlook(Rulebook, Sign, Outlook) :-
    maplist(hook_bits(Rulebook, Sign), [left, right], [LeftBits, RightBits]),
    unary_results(Rulebook, Sign, Results),
    Outlook = outlook(LeftBits, RightBits, Results).

hook_bits(Rulebook, Sign, Side, Bits) :-
    hooks(Rulebook, Side, Sign, Hooks),
    foldl(set_hook(Rulebook), Hooks, 0, Bits).

set_hook(Rulebook, Hook, Bits0, Bits) :-
    hook_bit(Rulebook, Hook, Bit),
    Bits is Bits0 \/ 1 << Bit.

% Later hooks share bits, which only lets a few more pairs be tried. The first, which most signs have, do not.
tabled hook_bit(Rulebook, _Hook, Bit) :-
    next_number(hook(Rulebook), Count),
    Bit is min(Count, 256 + Count mod 1792).
