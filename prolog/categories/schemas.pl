:- module(ccg_schemas,
          [ schema_variants/2,          % +Text, -Variants
            variant_slots/2,            % +Variant, -Slots
            fits/2,                     % +Pattern, +Category
            skeleton/2,                 % +Category, -Skeleton
            fixed_part/2,               % +Variant, -Category
            last_resort/2,              % +Variant, +Atom
            variant_instance/4          % +Variant, :Atoms, -Category, -Plan
          ]).
:- encoding(utf8).
:- meta_predicate variant_instance(+, 3, -, -).
:- use_module(category_text).
:- use_module('../errors').
:- use_module(matching).
:- use_module('../tables').

/** <module> Schemas: categories with a variable, a $, a | or a set

No rule sees a schema. It sees the schema's instances, which are ordinary categories. A schema is one of:

  - cat(Text), a category with nothing to choose
  - variable(Key), such as `T`
  - dollar(Key, Direction, Core), which is Core with any further arguments
  - set(Key, Result, Arguments), each argument(Direction, Modality, Schema), in any order. A plain
    slash is a set of one.

A Direction may be `|`. A **variant** has each order and direction chosen. It is variant(Pattern, Bindings,
Orders), where Bindings has Key=Value for each variable and $, and Orders has Key=Numbers for each set.

A variable is bound to the **skeleton** of a category, which has its slashes but not its features. In the
instance, each atom of the skeleton gets a variable for every feature that it could have. All the places
where the variable stands share those, so it takes the features of all that it matches.
*/

%!  schema_variants(+Text, -Variants) is det.
%
%   Text spells a schema as a Prolog term.

tabled schema_variants(Text, Variants) :-
    term_to_atom(Schema, Text),
    limit(instances, Most),
    Enough is Most + 1,
    once(findnsols(Enough, Variant, variant(Schema, Variant), Variants)),
    ( length(Variants, Enough) -> too_many ; true ).

too_many :-
    throw(ccglog(limit(instances, "a category has too many orders and directions"))).

more_orders(Number, Before, Orders) :-
    Orders is Before * (Number + 1),
    limit(instances, Most),
    ( Orders > Most -> too_many ; true ).

variant(Schema, variant(Pattern, Bindings, Orders)) :-
    pattern(Schema, chosen(_FeatureVariables, Bindings, Orders), Pattern),
    once(length(Bindings, _)),
    once(length(Orders, _)).

pattern(cat(Text), chosen(Variables, _, _), fixed(Category)) :-
    read_category(Text, Category, Variables).
pattern(variable(Key), chosen(_, Bindings, _), variable(Key=Value)) :-
    memberchk(Key=Value, Bindings).
pattern(dollar(Key, Direction, Core), Chosen, dollar(Key=Arguments, Direction, Pattern)) :-
    arg(2, Chosen, Bindings),
    memberchk(Key=Arguments, Bindings),
    pattern(Core, Chosen, Pattern).
pattern(set(Key, Result, Arguments), Chosen, Pattern) :-
    length(Arguments, Size),
    Last is Size - 1,
    numlist(0, Last, Numbers),
    foldl(more_orders, Numbers, 1, _),
    ( Size == 1 -> true ; arg(3, Chosen, Orders), memberchk(Key=Order, Orders) ),
    ( var(Order) -> permutation(Numbers, Order) ; true ),
    pattern(Result, Chosen, Inner),
    reverse(Order, InnerFirst),
    foldl(member_pattern(Arguments, Chosen), InnerFirst, Inner, Pattern).

member_pattern(Arguments, Chosen, Number, Result, Pattern) :-
    nth0(Number, Arguments, argument(Written, Mode, Schema)),
    direction(Written, Direction),
    pattern(Schema, Chosen, Argument),
    (   Result-Argument = fixed(X)-fixed(Y)
    ->  Pattern = fixed(slash(Direction, Mode, X, Y))
    ;   Pattern = slash(Direction, Mode, Result, Argument)
    ).

direction(Written, Direction) :-
    ( Written == '|' -> member(Direction, [/, \]) ; Direction = Written ).

%!  variant_slots(+Variant, -Slots) is det.
%
%   Slots are the parts that bind the variables, each slot(Where, Pattern): first the outermost argument
%   that has a variable, and so on inwards. Where is the direction in which the word looks for it, or
%   next(Direction) if it is taken first and says nothing of its own outer slash, or `result`.

variant_slots(variant(Pattern, _, _), Slots) :-
    slots(Pattern, first, [], Slots).

slots(slash(Direction, _, Result, Argument), Turn, Known0, Slots) :-
    !,
    ( Turn == first, Argument \= slash(_, _, _, _) -> Where = next(Direction) ; Where = Direction ),
    slot(Where, Argument, Known0, Known, Slots, More),
    slots(Result, later, Known, More).
slots(dollar(Key=Arguments, Direction, Core), _, Known0, Slots) :-
    !,
    (   known(Known0, Arguments)
    ->  slots(Core, later, Known0, Slots)
    ;   Slots = [slot(result, dollar(Key=Arguments, Direction, Core))]
    ).
slots(Pattern, _, Known, Slots) :-
    slot(result, Pattern, Known, _, Slots, []).

slot(Where, Pattern, Known0, Known, Slots, More) :-
    phrase(variables(Pattern), Own),
    append(Own, Known0, Known),
    ( maplist(known(Known0), Own) -> Slots = More ; Slots = [slot(Where, Pattern)|More] ).

known(Known, Variable) :- ( nonvar(Variable) ; member(Other, Known), Other == Variable ), !.

variables(fixed(_)) --> [].
variables(variable(_=Value)) --> [Value].
variables(dollar(_=Arguments, _, Core)) --> [Arguments], variables(Core).
variables(slash(_, _, Result, Argument)) --> variables(Result), variables(Argument).

%!  fits(+Pattern, +Category) is nondet.
%
%   Some instance of Pattern matches Category, and the variables of Pattern are bound to say which.

fits(fixed(Own), Category) :-
    \+ \+ ( match(Own, Category) ; match(Category, Own) ).
fits(variable(_=Value), Category) :-
    skeleton(Category, Skeleton),
    alike(Value, Skeleton).
fits(slash(Direction, Mode, Result, Argument), slash(Direction, Other, X, Y)) :-
    allows(Mode, Other),
    fits(Argument, Y),
    fits(Result, X).
fits(dollar(_=Arguments, Direction, Core), Category) :-
    peeled(Category, Direction, Rest, Found),
    fits(Core, Rest),
    alike(Arguments, Found).

% The arguments of a $ are a skeleton with `$` for its last result.
peeled(Category, _, Category, $).
peeled(slash(Direction, Mode, X, Y), Wanted, Rest, slash(Direction, Mode, Inner, Argument)) :-
    ( Wanted == '|' -> true ; Wanted == Direction ),
    skeleton(Y, Argument),
    peeled(X, Wanted, Rest, Inner).

alike(Value, Skeleton) :-
    ( var(Value) -> Value = Skeleton ; shape(Value, Shape), shape(Skeleton, Shape) ).

%!  skeleton(+Category, -Skeleton) is semidet.
%
%   A demanded feature stays, since a variable in its place would meet every demand. A meta-category has none.

skeleton(Name, Name) :- atom(Name), !.
skeleton(slash(Direction, Mode, X, Y), slash(Direction, Mode, SkeletonX, SkeletonY)) :-
    skeleton(X, SkeletonX),
    skeleton(Y, SkeletonY).
skeleton(featured(Name, Features), Skeleton) :-
    include(subsumes_term(_ = !), Features, Demands),
    ( Demands == [] -> Skeleton = Name ; Skeleton = featured(Name, Demands) ).
skeleton(words(Words), words(Words)).

%!  fixed_part(+Variant, -Category) is nondet.
%
%   Category is a part of Variant, at any depth, that has no variable.

fixed_part(variant(Pattern, _, _), Category) :-
    pattern_part(Pattern, Category).

pattern_part(fixed(Category), Category).
pattern_part(fixed(slash(_, _, X, Y)), Part) :- ( pattern_part(fixed(X), Part) ; pattern_part(fixed(Y), Part) ).
pattern_part(slash(_, _, X, Y), Part) :- ( pattern_part(X, Part) ; pattern_part(Y, Part) ).
pattern_part(dollar(_, _, Core), Part) :- pattern_part(Core, Part).

%!  last_resort(+Variant, +Atom) is det.
%
%   Binds each variable of Variant to Atom, and each $ to no arguments.

last_resort(variant(_, Bindings, _), Atom) :-
    maplist(plain_binding(Atom), Bindings).

plain_binding(Atom, Key=Value) :- ( sub_atom(Key, _, _, _, $) -> Value = ($) ; Value = Atom ).

%!  variant_instance(+Variant, :Atoms, -Category, -Plan:string) is det.
%
%   Category is Variant, all of whose variables are bound. call(Atoms, Atom, Names, Arity) gives the features
%   that an atom could have, and how many arguments its type takes. Plan is for the LF, as in `T=1,2;set=1,0`.
%   It has the number of arguments of each variable and of its type, and the order of each set.

variant_instance(variant(Pattern, Bindings, Orders), Atoms, Category, Plan) :-
    maplist(opened_binding(Atoms), Bindings, Opened, Sizes),
    instance(Pattern, Opened, Category),
    append(Sizes, Orders, Parts),
    maplist(plan_part, Parts, Texts),
    atomic_list_concat(Texts, ;, Joined),
    atom_string(Joined, Plan).

opened_binding(Atoms, Key=Skeleton, Key=Open, Key=[Size, Typed]) :-
    opened(Skeleton, Atoms, Open),
    arity(Skeleton, Size, Last),
    ( atom(Last), call(Atoms, Last, _, More) -> Typed is Size + More ; Typed = Size ).

opened(slash(Direction, Mode, X, Y), Atoms, slash(Direction, Mode, OpenX, OpenY)) :-
    !,
    opened(X, Atoms, OpenX),
    opened(Y, Atoms, OpenY).
opened(Skeleton, Atoms, Open) :-
    ( Skeleton = featured(Name, Demands) -> true ; Name = Skeleton, Demands = [] ),
    (   atom(Name),
        call(Atoms, Name, Names, _),
        Names \== []
    ->  findall(Feature=_, member(Feature, Names), Variables),
        append(Demands, Variables, Both),
        sort(1, @<, Both, Sorted),
        Open = featured(Name, Sorted)
    ;   Open = Skeleton
    ).

arity(Category, Size, Last) :-
    ( Category = slash(_, _, Result, _) -> arity(Result, Inner, Last), Size is Inner + 1 ; Size = 0, Last = Category ).

instance(fixed(Category), _, Category).
instance(variable(Key=_), Opened, Open) :-
    memberchk(Key=Open, Opened).
instance(slash(Direction, Mode, Result, Argument), Opened, slash(Direction, Mode, X, Y)) :-
    instance(Result, Opened, X),
    instance(Argument, Opened, Y).
instance(dollar(Key=_, _, Core), Opened, Category) :-
    instance(Core, Opened, Inner),
    memberchk(Key=Open, Opened),
    around(Open, Inner, Category).

around(slash(Direction, Mode, Inner, Argument), Core, slash(Direction, Mode, Result, Argument)) :-
    !,
    around(Inner, Core, Result).
around(_, Core, Core).

plan_part(Key=Numbers, Text) :-
    atomic_list_concat(Numbers, ',', Listed),
    atomic_list_concat([Key, =, Listed], Text).
