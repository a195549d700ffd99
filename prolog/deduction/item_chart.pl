:- module(ccg_item_chart,
          [ new_chart/6,                % +Rulebook, +Length, +Heads, +Ceiling, +Beam, -Chart
            release_chart/1,            % +Chart
            goal_expansion/2,           % +Goal, -Unfolded
            redundant/2,                % +Item, +Chart
            add_to_chart/6              % +Side, +Item, +Excess, +Chart, -Paid, -Neighbours
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(heads).
:- use_module(pairs).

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
                       ( Heads == none -> Bound = 0 ; next_head(Heads, Start, End, Bound) )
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
    ( Beam = beam(_, Slack, Bonus) -> Paid is Excess - Bonus ; Slack = Ceiling, Paid = Excess ),
    join_group(Paid-Item, Excess, End, Ending, Starting, side(left, Ceiling, Slack, Rulebook), Neighbours).
add_to_chart(right, Item, Excess, chart(_, _, Ceiling, Beam, Heads, Edges), Paid, Neighbours) :-
    Edges = edges(Rulebook, Ending, Starting),
    Item = item(Start, End, _, Own, _),
    ( Heads == none -> Paid = Own ; next_head(Heads, Start, End, Bound), Paid is Own - Bound ),
    ( Beam = beam(_, Slack, _) -> true ; Slack = Ceiling ),
    join_group(Paid-Item, Excess, Start, Starting, Ending, side(right, Ceiling, Slack, Rulebook), Neighbours).

% An unbound list of groups is empty.
join_group(Member, Excess, Position, Own, Opposite, Side, Neighbours) :-
    Member = _-item(_, _, Sign, _, _),
    arg(Position, Own, Groups),
    (   nonvar(Groups),
        memberchk(Sign-Group, Groups)
    ->  Group = group(Members, Neighbours, _, _),
        setarg(1, Group, [Member|Members])
    ;   Side = side(Which, Ceiling, _, Rulebook),
        hook_bits(Rulebook, Sign, Which, Hooks),
        Group = group([Member], Found, Hooks, Excess),
        ( var(Groups) -> Groups = [Sign-Group] ; setarg(Position, Own, [Sign-Group|Groups]) ),
        arg(Position, Opposite, Others),
        (   var(Others)
        ->  Neighbours = []
        ;   Room is Ceiling - Excess,
            neighbours(Others, Hooks, Room, Side, Sign-Group, Neighbours)
        ),
        Found = Neighbours
    ).

neighbours([], _, _, _, _, []).
neighbours([Met|Others], Hooks, Room, Side, New, Neighbours) :-
    Met = OtherSign-Other,
    Other = group(_, _, OtherHooks, Least),
    (   Least =< Room,
        Side = side(Which, _, Slack, Rulebook),
        Most is min(Room - Least, Slack),
        Hooks = hooks(Cheap, Dear, All),
        OtherHooks = hooks(OtherCheap, _, OtherAll),
        ( Most < Dear -> Cheap /\ OtherCheap =\= 0 ; All /\ OtherAll =\= 0 )
    ->  New = Sign-Group,
        (   Which == left
        ->  pair_results(Rulebook, Sign, OtherSign, Results)
        ;   pair_results(Rulebook, OtherSign, Sign, Results)
        ),
        link(Results, Most, Group, Other, Neighbours, More)
    ;   Neighbours = More
    ),
    neighbours(Others, Hooks, Room, Side, New, More).

link([], _, _, _, Tail, Tail).
link([Result|Results], Most, Group, Other, Neighbours, Tail) :-
    Result = result(_, _, Price),
    (   Price > Most
    ->  link(Results, Most, Group, Other, Neighbours, Tail)
    ;   Neighbours = [Other-Result|More],
        link(Results, Most, Group, Other, More, Tail),
        Other = group(_, Known, _, _),
        setarg(2, Other, [Group-Result|Known])
    ).
