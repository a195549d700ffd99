:- module(ccg_sorts,
          [ values_meet/2,              % ?Value, ?Other
            current_value/2,            % +Value, -Current
            note_subtypes/3,            % +Rulebook, +Name, +Members
            note_sorted_atom/3,         % +Rulebook, +Name, +Category
            sorted_atom/2,              % +Category, -Sorted
            note_unifying/1,            % +Rulebook
            note_hybrid/1,              % +Rulebook
            hybrid/1,                   % ?Rulebook
            tidy_category/3,            % +Rulebook, +Category, -Tidy
            forget_sorts/1              % +Rulebook
          ]).
:- encoding(utf8).

/** <module> Values and atoms in a hierarchy

A value with subtypes is among(Members, Rest). Members is the ordered set of it and all its subtypes, so
the greatest common subtype of two values is an intersection. Rest is unbound until the value is narrowed,
and is then the narrower value. So all the places that share a variable narrow together.

The atoms of one hierarchy all have the name of its top, and the feature `#` says which each is.

A grammar's categories come in this form. The facts here are for rules, which write `non3s` or `pp`.
*/

%!  hybrid(?Rulebook) is nondet.
%
%   The meanings of its grammar are in hybrid logic. Then its values are those of hybrid/indices.pl.

:- dynamic
    hybrid/1,
    subtypes/3,                         % Name, Rulebook, Members
    atom_sort/3,                        % Name, Rulebook, Category
    unifying/1.                         % Rulebook

%!  values_meet(?Value, ?Other) is semidet.
%
%   The two values have a common subtype, and both become the greatest.

values_meet(Value, Other) :-
    (   ( var(Value) ; var(Other) )
    ->  ( var(Value) -> widened(Other, Value) ; widened(Value, Other) )
    ;   ( of_hybrid_logic(Value) ; of_hybrid_logic(Other) )
    ->  meet_in_hybrid_logic(Value, Other)
    ;   widened(Value, A),
        widened(Other, B),
        ( A = B -> true ; atom(A), atom(B) -> sorts_meet(A, B) ; meet(A, B) )
    ).

of_hybrid_logic(Value) :- compound(Value), Value \= among(_, _).

sorts_meet(A, B) :-
    nb_current(ccglog_rulebook, Rulebook),
    hybrid(Rulebook),
    ccg_indices:unified_value(A, B, _).

% A goal lists all that a value could be, since signs do not know their hierarchy.
meet_in_hybrid_logic(Value, Other) :-
    (   Value = among(Members, _)
    ->  Other = index(Kind, Sort, _),
        memberchk(Kind, [feature, value]),
        memberchk(Sort, [top|Members])
    ;   ccg_indices:unified_value(Value, Other, _)
    ).

widened(Value, Widened) :-
    (   atom(Value),
        subtypes(Value, Rulebook, Members),
        nb_current(ccglog_rulebook, Rulebook)
    ->  Widened = among(Members, _)
    ;   compound(Value)
    ->  current_value(Value, Widened)
    ;   Widened = Value
    ).

meet(among(Members, Rest), Other) :-
    !,
    (   Other = among(Others, OtherRest)
    ->  ord_intersection(Members, Others, [First|More]),
        ( More == [] -> Rest = First ; Rest = among([First|More], _) ),
        OtherRest = Rest
    ;   memberchk(Other, Members),
        Rest = Other
    ).
meet(Atom, among(Members, Atom)) :-
    memberchk(Atom, Members).

%!  current_value(?Value, -Current) is det.
%
%   Current is what Value has been narrowed to.

current_value(Value, Current) :-
    (   compound(Value),
        Value = among(_, Rest),
        nonvar(Rest)
    ->  current_value(Rest, Current)
    ;   Current = Value
    ).

%!  note_subtypes(+Rulebook, +Name, +Members) is det.
%!  note_sorted_atom(+Rulebook, +Name, +Category) is det.
%
%   Where a rule of Rulebook writes Name, it means this value or this atom.

note_subtypes(Rulebook, Name, Members) :-
    sort(Members, Sorted),
    assertz(subtypes(Name, Rulebook, Sorted)).

note_sorted_atom(Rulebook, Name, Category) :-
    assertz(atom_sort(Name, Rulebook, Category)).

%!  sorted_atom(+Category, -Sorted) is semidet.
%
%   Category is an atom of a hierarchy as a rule writes it, and Sorted is as the grammar has it.

sorted_atom(Category, featured(Top, [Sort|Features])) :-
    ( atom(Category) -> Name = Category, Features = [] ; Category = featured(Name, Features) ),
    atom_sort(Name, Rulebook, featured(Top, [Sort])),
    nb_current(ccglog_rulebook, Rulebook),
    \+ memberchk((#)=_, Features),
    !.

%!  note_unifying(+Rulebook) is det.
%
%   The grammar of Rulebook has hierarchies or schemas.

note_unifying(Rulebook) :-
    assertz(unifying(Rulebook)).

%!  note_hybrid(+Rulebook) is det.

note_hybrid(Rulebook) :-
    assertz(hybrid(Rulebook)).

%!  tidy_category(+Rulebook, +Category, -Tidy) is det.
%
%   Tidy has the values as they now are, and no variable that stands only once. So categories that mean
%   the same are one sign. Other grammars need none of this.

tidy_category(Rulebook, Category, Tidy) :-
    (   unifying(Rulebook)
    ->  map_features(current_feature, Category, Current),
        term_singletons(Current, Alone),
        map_features(linking_feature(Alone), Current, Tidy)
    ;   Tidy = Category
    ).

current_feature(Name=Value, Name=Current) :- current_value(Value, Current).

linking_feature(Alone, Name=Value, Name=Value) :- \+ ( var(Value), member(Other, Alone), Other == Value ).

map_features(Change, Category, Changed) :-
    (   var(Category)
    ->  Changed = Category
    ;   Category = slash(Direction, Mode, X, Y)
    ->  Changed = slash(Direction, Mode, NewX, NewY),
        map_features(Change, X, NewX),
        map_features(Change, Y, NewY)
    ;   ( sorted_atom(Category, featured(Name, Features)) ; Category = featured(Name, Features) )
    ->  convlist(Change, Features, Kept),
        ( Kept == [] -> Changed = Name ; Changed = featured(Name, Kept) )
    ;   Changed = Category
    ).

%!  forget_sorts(+Rulebook) is det.

forget_sorts(Rulebook) :-
    retractall(subtypes(_, Rulebook, _)),
    retractall(atom_sort(_, Rulebook, _)),
    retractall(hybrid(Rulebook)),
    retractall(unifying(Rulebook)).
