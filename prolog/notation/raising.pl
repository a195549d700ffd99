:- module(ccg_raising,
          [ lexicon_functor/2,          % +Pattern, -Functor
            sought_functor/3            % +Open, +Pattern, -Functor
          ]).
:- encoding(utf8).
:- use_module('../categories/matching').
:- use_module('../rulebook/lexicon').
:- use_module(notation).

/** <module> Filling a rule's open categories from the lexicon

In `T/(T\X)` the lexicon gives T its slashes, but must not give it its features: those belong to whichever
functor the raised item meets, and both Ts must carry them on. So each atom of T gets a variable for every
feature that it could have.

A variable would meet every demand (`np[!sg]`). So demands are kept as the lexicon has them, and the sought
functor refuses those that it lacks, with the value `-`.
*/

%!  lexicon_functor(+Pattern, -Functor) is nondet.
%
%   Functor matches Pattern. It is the category of an entry, or a result within one, and its
%   argument is atomic. Where there is no lexicon, Functor is Pattern, open parts and all. If Pattern
%   leaves its modality open, it takes that of Functor.

lexicon_functor(Pattern, Functor) :-
    sought_functor(atomic, Pattern, Functor).

%!  sought_functor(+Open, +Pattern, -Functor) is nondet.
%
%   As lexicon_functor/2, but with any argument. Open is the part that the rule leaves open: `result` or `argument`.

sought_functor(Open, Notation, Functor) :-
    notation_category(Notation, Pattern),
    Pattern = slash(_, Stated, _, _),
    b_getval(ccglog_rulebook, Rulebook),
    (   has_functors(Rulebook)
    ->  known_functor(Rulebook, Pattern, Known),
        ( Open == atomic -> arg(4, Known, Argument), shape(Argument, Name), atom(Name) ; true ),
        filled(Open, Rulebook, Known, Pattern, Sought)
    ;   nonvar(Functor)
    ->  match(Functor, Pattern),
        Sought = Functor
    ;   Sought = Pattern
    ),
    match(Functor, Sought),
    Sought = slash(_, Mode, _, _),
    ignore(Stated = Mode),
    ignore(Mode = default).

filled(Open, Rulebook, Known, Pattern, slash(Direction, Mode, Result, Argument)) :-
    \+ \+ match(Known, Pattern),
    Known = slash(Direction, Mode, KnownResult, KnownArgument),
    Pattern = slash(Direction, _, T, X),
    (   is_open(T)
    ->  (   var(X)                      % the rule is being written out, and keeps the entry's values
        ->  map_atoms(with_variables(Rulebook), KnownResult, Outer),
            map_atoms(with_sought_variables(Rulebook, Direction), KnownArgument, X)
        ;   variable_like(Rulebook, KnownResult, Outer),
            ( is_open(X) -> match(KnownArgument, X) ; true )
        ),
        match(T, Outer),
        map_atoms(refusing(Rulebook), Outer, Result),
        map_atoms(as_argument(Rulebook), X, Argument)
    ;   Open == argument,
        is_open(X)
    ->  variable_like(Rulebook, KnownArgument, Outer),
        match(X, Outer),
        Result = T,
        map_atoms(refusing(Rulebook), Outer, Argument)
    ;   match(Known, Pattern),
        Result = KnownResult,
        with_values(X, KnownArgument, Argument)
    ).

is_open(Category) :- shape(Category, Shape), \+ ground(Shape).

variable_like(Rulebook, Category, Variable) :-
    map_atoms(only_demands, Category, Bare),
    map_atoms(with_variables(Rulebook), Bare, Variable).

% Each of these gives an atom's new features.

only_demands(_, Features, Demands) :- include(is_demand, Features, Demands).

with_variables(Rulebook, Name, Features, All) :-
    findall(Feature=_, known_feature(Rulebook, Name, Feature, value), Variables),
    append(Features, Variables, All).

with_sought_variables(Rulebook, Direction, Name, Features, All) :-
    findall(Feature=_,
            ( known_functor(Rulebook, slash(_, _, _, Name), slash(Direction, _, _, featured(_, Sought))),
              member(Feature=_, Sought),
              known_feature(Rulebook, Name, Feature, value)
            ),
            Variables),
    append(Features, Variables, All).

refusing(Rulebook, Name, Features, All) :-
    findall(Feature=(-), known_feature(Rulebook, Name, Feature, demand), Refusals),
    append(Features, Refusals, All).

% What the raised item has, the functor may demand but need not.
as_argument(Rulebook, Name, Features, Kept) :-
    refusing(Rulebook, Name, Features, All),
    sort(1, @<, All, Sorted),
    exclude(is_demand, Sorted, Kept).

is_demand(_=Value) :- Value == !.

% Of two features with one name, the first stays.
map_atoms(Change, Category, Changed) :-
    (   nonvar(Category),
        Category = slash(Direction, Mode, X, Y)
    ->  Changed = slash(Direction, Mode, NewX, NewY),
        map_atoms(Change, X, NewX),
        map_atoms(Change, Y, NewY)
    ;   atom_parts(Category, Name, Features)
    ->  call(Change, Name, Features, New),
        sort(1, @<, New, Sorted),
        ( Sorted == [] -> Changed = Name ; Changed = featured(Name, Sorted) )
    ;   Changed = Category
    ).

% The functor's argument also has the item's features, or the item could escape agreement.
with_values(Item, Argument, Narrowed) :-
    (   atom_parts(Item, _, Own)
    ->  exclude(is_demand, Own, Values),
        map_atoms(adding(Values), Argument, Narrowed)
    ;   Narrowed = Argument
    ).

adding(More, _, Features, All) :- append(Features, More, All).
