:- module(ccg_matching,
          [ match/2,                    % +Sought, +Given
            allows/2,                   % +Modality, ?Modality
            meta_category/1,            % @Category
            shape/2                     % +Category, -Shape
          ]).
:- encoding(utf8).
:- use_module(sorts).

/** <module> Matching categories

A category is one of:

  - `np`, a Prolog atom, for an atomic category without features
  - featured(np, [agr=V, case=nom]), features in order of name; a feature variable is a Prolog
    variable, and the value `!` demands that the given side have the feature too. For a value with
    subtypes, see sorts.pl
  - slash(Direction, Modality, Result, Argument), where Direction is `/` or `\` and Modality is
    `default`, `harmonic`, `crossing`, `star` or `double`
  - words([the, bucket]), a singleton
  - meta(Atomic), an atom that starts with `@`

Where meanings are in hybrid logic, Direction may be `|`, Argument may be dollar(Arguments), and Modality may be
marked(Modality, Ability, Place), as hybrid/stacks.pl reads them.

An unbound category is open, and matches anything.
*/

%!  match(?Sought, ?Given) is semidet.
%
%   The two categories match, and their feature variables are unified. The order matters only
%   to demanded features.

match(Sought, Given) :-
    (   ( var(Sought) ; var(Given) )
    ->  unify_with_occurs_check(Sought, Given)
    ;   atom(Sought)
    ->  ( Given = featured(Name, _) -> ( Name == Sought -> true ; match_sorted(Sought, Given) ) ; Given == Sought )
    ;   match_compound(Sought, Given)
    ).

% One of the two is an atom of a hierarchy, by the name that a rule gives it.
match_sorted(Sought, Given) :-
    (   sorted_atom(Sought, Sorted)
    ->  match(Sorted, Given)
    ;   sorted_atom(Given, Sorted),
        match(Sought, Sorted)
    ).

match_compound(slash(Direction, Mode1, X1, Y1), slash(Direction, Mode2, X2, Y2)) :-
    modalities_agree(Mode1, Mode2),
    match(X1, X2),
    match(Y1, Y2).
match_compound(featured(Name, Sought), Given) :-
    (   Given == Name
    ->  features(Sought, [])
    ;   Given = featured(Name, Features)
    ->  features(Sought, Features)
    ;   match_sorted(featured(Name, Sought), Given)
    ).
match_compound(words(Words), words(Words)).
match_compound(dollar(Arguments), dollar(Arguments)).

features([], _).
features([Name=Value|Sought], Given) :-
    (   memberchk(Name=Other, Given)
    ->  ( Value == Other -> true ; values_meet(Value, Other) )
    ;   Value \== !
    ),
    features(Sought, Given).

modalities_agree(A, B) :-
    (   ( A == B ; A == default ; B == default ; var(A) ; var(B) )
    ->  true
    ;   ( compound(A) ; compound(B) )
    ->  ccg_stacks:marks_agree(A, B)
    ;   memberchk(A-B, [star-double, double-star])
    ).

%!  allows(+Needed, ?Modality) is semidet.
%
%   A slash with Modality may be used where a rule asks for Needed.

allows(Needed, Mode) :-
    modalities_agree(Needed, Mode).

%!  meta_category(@Category) is semidet.
%
%   The outermost argument of Category is `@X`.

meta_category(Category) :-
    nonvar(Category),
    Category = slash(_, _, _, Argument),
    nonvar(Argument),
    Argument = meta(_).

%!  shape(+Category, -Shape) is det.
%
%   Shape is Category without features and modalities. Categories that match have equal shapes,
%   so shapes serve as index keys.

shape(Category, Shape) :-
    (   compound(Category)
    ->  compound_shape(Category, Shape)
    ;   Shape = Category
    ).

compound_shape(slash(Direction, _, X, Y), slash(Direction, XShape, YShape)) :-
    ( compound(X) -> compound_shape(X, XShape) ; XShape = X ),
    ( compound(Y) -> compound_shape(Y, YShape) ; YShape = Y ).
compound_shape(featured(Name, _), Name).
compound_shape(words(Words), words(Words)).
compound_shape(meta(_), meta).
compound_shape(dollar(_), $).
