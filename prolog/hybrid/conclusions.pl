:- module(ccg_conclusions,
          [ note_hybrid/3,              % +Rulebook, +Sorts, +Distributed
            forget_hybrid/1,            % +Rulebook
            share_raised/1,             % +Premises
            hybrid_conclusion/6,        % +Rulebook, +Premises, +Stated, +LF, -Category, -Wiring
            indices/2                   % +Category, -Indices
          ]).
:- encoding(utf8).
:- use_module(indices).
:- use_module('../notation/meanings').
:- use_module(stacks).

/** <module> The result of a rule, where meanings are in hybrid logic

A sign's LF is a function of the indices in its category, in order. Every rule conjoins the LFs of its premises, so a
step need only say which indices have become the same. That is its **wiring**, as in `=2:0,2,#th:2,1`: the result has two
indices, 0 and 1. The first premise gets 0, an index 2 that is now out of reach, and a constant; the second gets 2 and 1.
It starts with `=` after an application, and else with `~`. A unary rule's own LF counts as a last premise.
*/

:- dynamic distributed/2.

%!  note_hybrid(+Rulebook, +Sorts, +Distributed) is det.
%
%   Sorts are as for note_sorts/2. The head of a result gives its value of each Distributed feature to all its atoms.

note_hybrid(Rulebook, Sorts, Distributed) :-
    note_sorts(Rulebook, Sorts),
    sort(Distributed, Names),
    assertz(distributed(Rulebook, Names)).

%!  forget_hybrid(+Rulebook) is det.

forget_hybrid(Rulebook) :-
    forget_indices(Rulebook),
    retractall(distributed(Rulebook, _)).

%!  share_raised(+Premises) is det.
%
%   All the slashes that are marked as raised get one variable for their modality, as those of OpenCCG's type raising have.

share_raised(Premises) :-
    maplist(raised_as(_Modality), Premises).

raised_as(Modality, Category) :-
    (   Category = slash(_, Mode, X, Y)
    ->  ( Mode = marked(Own, raised, _), var(Own) -> Own = Modality ; true ),
        raised_as(Modality, X),
        raised_as(Modality, Y)
    ;   true
    ).

%!  hybrid_conclusion(+Rulebook, +Premises, +Stated, +LF, -Category, -Wiring:string) is semidet.
%
%   Category is the Stated result with all that unification has found. Premises is Before-After: a copy of the
%   premises' categories from before the rule, and themselves. Fails if shared structures clash.

hybrid_conclusion(Rulebook, Before-After, Stated, LF, Category, Wiring) :-
    filled(Stated, Filled),
    settled(Filled, Settled),
    distributed(Rulebook, Names),
    spread(Names, Settled, Category),
    maplist(indices, Before, Given),
    Before = After,
    ( subsumes_term(@(_, @(indices(_), _)), LF) -> LF = @(_, @(indices(Own), _)), append(Given, [Own], Parts) ; Parts = Given ),
    ( plain_application(LF) -> Mark = (=) ; Mark = (~) ),
    findall(Text, wiring(Mark, Category, Parts, Text), [Wiring]).

% Each $ becomes the arguments that it stands for, and each atom gets the features of its structure.
filled(Category, Filled) :-
    (   Category = slash(_, _, _, _)
    ->  stack(Category, Head, Arguments),
        shared_features(Head, FilledHead),
        filled_arguments(Arguments, Own, []),
        unstacked(Own, FilledHead, Filled)
    ;   shared_features(Category, Filled)
    ).

filled_arguments([], Tail, Tail).
filled_arguments([Argument|Arguments], Filled, Tail) :-
    filled_arguments(Arguments, Inner, Tail),
    filled_argument(Argument, Filled, Inner).

filled_argument(argument(Slash, Y), [argument(Slash, Filled)|Tail], Tail) :- filled(Y, Filled).
filled_argument(set(Members), [set(Filled)|Tail], Tail) :- filled_arguments(Members, Filled, []).
filled_argument(dollar(Slash, Own), Filled, Tail) :-
    ( var(Own) -> Filled = [dollar(Slash, Own)|Tail] ; filled_arguments(Own, Filled, Tail) ).

settled(slash(Direction, Mode, X, Y), slash(Direction, Mode, SettledX, SettledY)) :-
    !,
    settled(X, SettledX),
    settled(Y, SettledY).
settled(featured(Name, Features), featured(Name, Settled)) :-
    !,
    settled_features(Features, Settled).
settled(Other, Other).

settled_features([], []).
settled_features([Name=Value|Features], [Name=Settled|More]) :-
    ( compound(Value) -> settled_value(Value, Settled) ; Settled = Value ),
    settled_features(Features, More).

settled_value(index(Kind, Sort, Next), Settled) :-
    !,
    ( nonvar(Next) -> settled_value(Next, Settled) ; Kind == value -> Settled = Sort ; Settled = index(Kind, Sort, Next) ).
settled_value(shared(_, Next, _), Settled) :-
    !,
    ( var(Next) -> Settled = Next ; settled_value(Next, Settled) ).
settled_value(Constant, Constant).

spread(Names, Category, Spread) :-
    (   Names \== [],
        Category = slash(_, _, _, _),
        head(Category, featured(_, Features)),
        include(is_spread(Names), Features, Values),
        Values \== []
    ->  given(Category, Values, Spread)
    ;   Spread = Category
    ).

head(Category, Head) :- ( Category = slash(_, _, Result, _) -> head(Result, Head) ; Head = Category ).

is_spread(Names, Name=Value) :- memberchk(Name, Names), ground(Value).

given(slash(Direction, Mode, X, Y), Values, slash(Direction, Mode, GivenX, GivenY)) :-
    !,
    given(X, Values, GivenX),
    given(Y, Values, GivenY).
given(featured(Name, Features), Values, featured(Name, Given)) :-
    !,
    append(Values, Features, Both),
    sort(1, @<, Both, Given).
given(Other, Values, Given) :-
    ( atom(Other) -> Given = featured(Other, Values) ; Given = Other ).

%!  indices(+Category, -Indices) is det.
%
%   Indices has the unbound end of each variable that can be part of a meaning, once, from the left.

indices(Category, Indices) :-
    ends(Category, Ends, []),
    term_variables(Ends, Indices).

ends(slash(_, _, X, Y)) --> !, ends(X), ends(Y).
ends(featured(_, Features)) --> !, feature_ends(Features).
ends(_) --> [].

feature_ends([]) --> [].
feature_ends([_=Value|Features]) -->
    ( { nonvar(Value), Value = index(Kind, _, End), Kind \== feature } -> [End] ; [] ),
    feature_ends(Features).

wiring(Mark, Category, Parts, Text) :-
    indices(Category, Own),
    numbered(Own, 0, Count),
    wires(Parts, Count, Pieces),
    atomics_to_string([Mark, Count|Pieces], Text).

numbered([], Count, Count).
numbered([Number|Indices], Number, Count) :-
    Next is Number + 1,
    numbered(Indices, Next, Count).

wires([], _, []).
wires([Part|Parts], Count0, [:|Pieces]) :-
    part_wires(Part, Count0, Count, Pieces, More),
    wires(Parts, Count, More).

part_wires([], Count, Count, Tail, Tail).
part_wires([End|Ends], Count0, Count, [Wire|Pieces], Tail) :-
    wire(End, Count0, Count1, Wire),
    ( Ends == [] -> Pieces = More ; Pieces = [','|More] ),
    part_wires(Ends, Count1, Count, More, Tail).

wire(End, Count0, Count, Wire) :-
    (   var(End)
    ->  End = Count0, Wire = Count0, Count is Count0 + 1
    ;   End = index(_, _, Next)
    ->  wire(Next, Count0, Count, Wire)
    ;   Count = Count0,
        ( integer(End) -> Wire = End ; arg(1, End, Name), atom_concat(#, Name, Wire) )
    ).
