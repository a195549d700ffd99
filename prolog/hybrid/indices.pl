:- module(ccg_indices,
          [ note_sorts/2,               % +Rulebook, +Sorts
            forget_indices/1,           % +Rulebook
            unified_value/3,            % ?A, ?B, -Value
            unify_atoms/2,              % +A, +B
            shared_features/2,          % +Atom, -Filled
            latest/2                    % ?Value, -Latest
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).

/** <module> Unifying the atoms of a grammar whose meanings are in hybrid logic

A feature's value is one of:

  - a Prolog atom, which is a sort. Two unify to their greatest common subtype.
  - proposition(Name) or nominal(Name, Sort), the constants of the logic
  - index(Kind, Sort, Next), a variable. Next is unbound until the variable is unified, and is then what it became.

Kind is `feature` for any value, `proposition` for any part of a meaning, `nominal`, or `named` for a nominal that
has its proposition, and so cannot be another that has one. A variable that has become a sort is of the Kind
`value`, since it can still be narrowed.

Atoms that have the same variable as their feature `##` share their structure. Unifying one of them binds it to
shared(Features, Next, How), and shared_features/2 then gives those to the others.
*/

:- dynamic sort_bits/3, sort_numbered/3.

%!  note_sorts(+Rulebook, +Sorts) is det.
%
%   Sorts has [Name, Subtypes] for each sort, the more general first. Bit N of a sort is set if the Nth is it or below it.

note_sorts(Rulebook, Sorts) :-
    findall(Number-Sort, nth0(Number, Sorts, Sort), Numbered),
    reverse(Numbered, Upward),
    maplist(note_sort(Rulebook), Upward).

note_sort(Rulebook, Number-[Name, Subtypes]) :-
    Own is 1 << Number,
    foldl(with_sort(Rulebook), Subtypes, Own, Bits),
    assertz(sort_bits(Name, Rulebook, Bits)),
    assertz(sort_numbered(Number, Rulebook, Name)).

with_sort(Rulebook, Name, Before, Bits) :-
    once(sort_bits(Name, Rulebook, More)),
    Bits is Before \/ More.

%!  forget_indices(+Rulebook) is det.

forget_indices(Rulebook) :-
    retractall(sort_bits(_, Rulebook, _)),
    retractall(sort_numbered(_, Rulebook, _)).

common_sort(A, B, Common) :-
    (   ( A == B ; B == top )
    ->  Common = A
    ;   A == top
    ->  Common = B
    ;   b_getval(ccglog_rulebook, Rulebook),
        sort_bits(A, Rulebook, Own),
        sort_bits(B, Rulebook, Other),
        Both is Own /\ Other,
        Both =\= 0,
        Number is lsb(Both),
        sort_numbered(Number, Rulebook, Common)
    ->  true
    ).

%!  latest(?Value, -Latest) is det.
%
%   Latest is what Value has become.

latest(Value, Latest) :-
    (   nonvar(Value),
        Value = index(_, _, Next),
        nonvar(Next)
    ->  latest(Next, Latest)
    ;   Latest = Value
    ).

%!  unified_value(?A, ?B, -Value) is semidet.

unified_value(A0, B0, Value) :-
    latest(A0, A),
    latest(B0, B),
    (   ( A == B ; var(A), A = B ; var(B), B = A )
    ->  Value = A
    ;   A = index(Kind, Sort, Value)
    ->  became(B, Kind, Sort, Value)
    ;   B = index(Kind, Sort, Value)
    ->  became(A, Kind, Sort, Value)
    ;   atom(A)
    ->  atom(B),
        common_sort(A, B, Value)
    ;   A = proposition(Own),
        B = proposition(Other),
        common_sort(Own, Other, Common),
        Value = proposition(Common)
    ).

% What a variable of this Kind and Sort becomes by unifying with the first argument.
became(index(OtherKind, OtherSort, Value), Kind, Sort, Value) :-
    !,
    (   Kind == feature, meaningful(OtherKind)
    ->  Value = index(OtherKind, OtherSort, _)
    ;   OtherKind == feature, meaningful(Kind)
    ->  Value = index(Kind, Sort, _)
    ;   common_kind(Kind, OtherKind, CommonKind),
        common_sort(Sort, OtherSort, Common)
    ->  Value = index(CommonKind, Common, _)
    ).
became(proposition(Name), Kind, Sort, proposition(Common)) :-
    !,
    (   Kind == proposition, Sort \== top, b_getval(ccglog_rulebook, Rulebook), sort_bits(Name, Rulebook, _)
    ->  common_sort(Sort, Name, Common)
    ;   ( Kind == proposition ; Kind == feature )
    ->  Common = Name
    ).
became(nominal(Name, Own), Kind, Sort, nominal(Name, Own)) :-
    !,
    ( Kind == feature -> true ; meaningful(Kind), common_sort(Sort, Own, _) ).
became(Own, Kind, Sort, index(value, Common, _)) :-
    atom(Own),
    \+ meaningful(Kind),
    common_sort(Sort, Own, Common).

meaningful(proposition).
meaningful(nominal).
meaningful(named).

common_kind(feature, Kind, Kind).
common_kind(value, Kind, value) :- \+ meaningful(Kind).
common_kind(proposition, Kind, Kind) :- meaningful(Kind).
common_kind(nominal, Kind, Common) :- ( Kind == named -> Common = named ; meaningful(Kind), Common = nominal ).
common_kind(named, Kind, named) :- ( Kind == nominal -> true ; Kind == proposition ).

%!  unify_atoms(+A, +B) is semidet.

unify_atoms(A, B) :-
    atom_parts(A, Name, IdA, Own),
    atom_parts(B, Name, IdB, Other),
    union_of(Own, Other, Union),
    (   IdA == none
    ->  share_with_lone(IdB, Union)
    ;   IdB == none
    ->  share_with_lone(IdA, Union)
    ;   unbound_end(IdA, [], EarlierA, End),
        unbound_end(IdB, [], EarlierB, End),
        union_of(EarlierA, Union, More),
        union_of(EarlierB, More, All),
        End = shared(All, _, joined)
    ).

% As in OpenCCG, a structure that meets one lone atom and then another keeps only what the second gave it.
share_with_lone(Id, Features) :-
    (   Id == none
    ->  true
    ;   var(Id)
    ->  Id = shared(Features, _, lone)
    ;   Id = shared(_, Next, lone)
    ->  share_with_lone(Next, Features)
    ;   unbound_end(Id, [], Earlier, shared(All, _, joined)),
        union_of(Earlier, Features, All)
    ).

atom_parts(Atom, Name, Id, Features) :-
    (   atom(Atom)
    ->  Name = Atom,
        Id-Features = none-[]
    ;   Atom = featured(Name, All),
        ( All = ['##'=Id|Features] -> true ; Id-Features = none-All )
    ).

unbound_end(Id, Features, Last, End) :-
    (   var(Id)
    ->  Last = Features,
        End = Id
    ;   Id = shared(Later, Next, _),
        unbound_end(Next, Later, Last, End)
    ).

union_of([], Features, Features).
union_of([Name=Value|Own], Other, Union) :-
    union_with(Other, Name, Value, Own, Union).

union_with([], Name, Value, Own, [Name=Value|Own]).
union_with([OtherName=OtherValue|Other], Name, Value, Own, [Feature|Union]) :-
    (   Name == OtherName
    ->  ( Value == OtherValue -> Feature = (Name=Value) ; Feature = (Name=Both), unified_value(Value, OtherValue, Both) ),
        union_of(Own, Other, Union)
    ;   Name @< OtherName
    ->  Feature = (Name=Value),
        union_with(Own, OtherName, OtherValue, Other, Union)
    ;   Feature = (OtherName=OtherValue),
        union_with(Other, Name, Value, Own, Union)
    ).

%!  shared_features(+Atom, -Filled) is semidet.
%
%   Filled is Atom with the features that unification gave its structure. The next atom to ask gets its own too.

shared_features(Atom, Filled) :-
    (   Atom = featured(Name, ['##'=Id|Own]),
        nonvar(Id)
    ->  unbound_end(Id, _, Others, shared(Union, _, joined)),
        union_of(Own, Others, Union),
        Filled = featured(Name, ['##'=Id|Union])
    ;   Filled = Atom
    ).
