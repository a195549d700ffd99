:- module(ccg_item_chart,
          [ new_chart/6,                % +Rulebook, +Length, +Heads, +Ceiling, +Beam, -Chart
            release_chart/1,            % +Chart
            goal_expansion/2,           % +Goal, -Unfolded
            redundant/2,                % +Item, +Chart
            add_to_chart/6,             % +Side, +Item, +Excess, +Chart, -Paid, -Neighbours
            hook_bits/4                 % +Rulebook, +Sign, +Side, -Bits
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module(heads).
:- use_module('../tables').

/** <module> The chart of best-first search

This is the search's one mutable structure, so nothing may backtrack into a use of it. It is
chart(Cheapest, Length, Ceiling, Beam, Heads, Edges):

  - Cheapest is a trie with the least excess so far for each sign over each span, and with what a beam
    needs to know of each span
  - Edges keeps, at each position, the left inputs that end there and the right ones that start there, grouped by sign

A group is group(Members, Neighbours, Hooks, Least), and a member is Paid-Item. Neighbours has Group-Result for each
thing that it makes with a group across the position, so a pair of signs is looked up once there. Least is the excess
of the group's first item, which is its cheapest, so two groups that are too dear together are not looked up at all.
*/

%!  new_chart(+Rulebook, +Length, +Heads, +Ceiling, +Beam, -Chart) is det.
%!  release_chart(+Chart) is det.

new_chart(Rulebook, Length, Heads, Ceiling, Beam, chart(Cheapest, Length, Ceiling, Beam, Heads, Edges)) :-
    trie_new(Cheapest),
    functor(Ending, groups, Length),
    functor(Starting, groups, Length),
    Edges = edges(Rulebook, Ending, Starting).

release_chart(chart(Cheapest, _, _, _, _, _)) :-
    trie_destroy(Cheapest).

%!  goal_expansion(+Goal, -Unfolded) is semidet.
%
%   These are the inner loop, so they are unfolded where they are called:
%
%     - chart_sentence(+Chart, -Rulebook, -Length, -Heads)
%     - if_cheapest(+Item, +Chart, -Items, ?Tail) lists Item, unless it is above the ceiling or its sign has been
%       made as cheaply over its span
%     - if_worthwhile(+Start, +End, +Sign, +Inside, +Why, +Chart, -Items, ?Tail) does so for an item whose excess
%       still lacks the bound of next_head/4

goal_expansion(chart_sentence(Chart, Rulebook, Length, Heads),
               Chart = chart(_, Length, _, _, Heads, edges(Rulebook, _, _))).
goal_expansion(if_cheapest(item(Start, End, Sign, Excess, Why), Chart, Items, Tail),
               (   Chart = chart(Cheapest, Length, Ceiling, _, _, _),
                   (   Excess > Ceiling
                   ->  Items = Tail
                   ;   Key is (Sign * Length + Start) * Length + End,
                       (   trie_lookup(Cheapest, Key, Known), Known =< Excess
                       ->  Items = Tail
                       ;   trie_update(Cheapest, Key, Excess),
                           Items = [item(Start, End, Sign, Excess, Why)|Tail]
                       )
                   )
               )).
goal_expansion(if_worthwhile(Start, End, Sign, Inside, Why, Chart, Items, Tail),
               (   Chart = chart(_, _, Ceiling, _, Heads, _),
                   (   Inside =< Ceiling,
                       next_head(Heads, Start, End, Bound)
                   ->  Excess is Inside + Bound,
                       if_cheapest(item(Start, End, Sign, Excess, Why), Chart, Items, Tail)
                   ;   Items = Tail
                   )
               )).

%!  redundant(+Item, +Chart) is semidet.
%
%   The same has since been made more cheaply, or the beam leaves it out. If not, Item counts towards the beam.

redundant(item(Start, End, Sign, Excess, _), chart(Cheapest, Length, _, Beam, _, _)) :-
    Key is (Sign * Length + Start) * Length + End,
    (   trie_lookup(Cheapest, Key, Excess)
    ->  Beam \== none,
        End - Start < Length,
        \+ within_beam(Beam, Start-End, Excess, Cheapest)
    ;   true
    ).

within_beam(beam(Most, Slack, _), Span, Excess, Cheapest) :-
    ( trie_lookup(Cheapest, Span, Size) -> Size < Most ; Size = 0, trie_update(Cheapest, first(Span), Excess) ),
    trie_lookup(Cheapest, first(Span), First),
    Excess =< First + Slack,
    Larger is Size + 1,
    trie_update(Cheapest, Span, Larger).

%!  add_to_chart(+Side, +Item, +Excess, +Chart, -Paid, -Neighbours) is det.
%
%   Item, at this Excess, may now be the input of a rule on that Side. Paid is what it brings to the result.

add_to_chart(left, Item, Excess, chart(_, _, Ceiling, Beam, _, Edges), Paid, Neighbours) :-
    Edges = edges(Rulebook, Ending, Starting),
    Item = item(_, End, _, _, _),
    ( Beam = beam(_, _, Bonus) -> Paid is Excess - Bonus ; Paid = Excess ),
    join_group(Paid-Item, Excess, End, Ending, Starting, side(left, Ceiling, Rulebook), Neighbours).
add_to_chart(right, Item, Excess, chart(_, _, Ceiling, _, Heads, Edges), Paid, Neighbours) :-
    Edges = edges(Rulebook, Ending, Starting),
    Item = item(Start, End, _, Own, _),
    next_head(Heads, Start, End, Bound),
    Paid is Own - Bound,
    join_group(Paid-Item, Excess, Start, Starting, Ending, side(right, Ceiling, Rulebook), Neighbours).

% An unbound list of groups is empty.
join_group(Member, Excess, Position, Own, Opposite, Side, Neighbours) :-
    Member = _-item(_, _, Sign, _, _),
    arg(Position, Own, Groups),
    (   nonvar(Groups),
        memberchk(Sign-Group, Groups)
    ->  Group = group(Members, Neighbours, _, _),
        setarg(1, Group, [Member|Members])
    ;   Side = side(Which, Ceiling, Rulebook),
        hook_bits(Rulebook, Sign, Which, Hooks),
        Room is Ceiling - Excess,
        Group = group([Member], Found, Hooks, Excess),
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
        Side = side(Which, _, Rulebook),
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

%!  hook_bits(+Rulebook, +Sign, +Side, -Bits) is det.
%
%   Bits has the hooks of hooks/4 as a bit set, so that one operation rules out most pairs.

tabled hook_bits(Rulebook, Sign, Side, Bits) :-
    hooks(Rulebook, Side, Sign, Hooks),
    foldl(set_hook(Rulebook), Hooks, 0, Bits).

set_hook(Rulebook, Hook, Bits0, Bits) :-
    hook_bit(Rulebook, Hook, Bit),
    Bits is Bits0 \/ 1 << Bit.

% Later hooks share bits, which only lets a few more pairs be tried. The first, which most signs have, do not.
tabled hook_bit(Rulebook, _Hook, Bit) :-
    next_number(hook(Rulebook), Count),
    Bit is min(Count, 256 + Count mod 1792).
