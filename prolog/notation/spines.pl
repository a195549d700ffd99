:- module(ccg_spines,
          [ spine/3,                    % ?Category, ?Core, ?Arguments
            given_spine/3,              % ?Category, ?Core, ?Arguments
            open_spine/3,               % ?Category, ?Core, ?Arguments
            ending/2,                   % @Category, -Head
            seeking/3,                  % @Category, +Direction, -Head
            match_and_copy/2            % ?Known, ?Pattern
          ]).
:- encoding(utf8).
:- use_module('../categories/matching').

/** <module> Any number of further arguments

A rule writes spine(Core, Arguments) for Core with none or more arguments around it, which is
Steedman's `$`. Arguments is the same category with `$` in the place of Core: in `(s\np)/pp`, the Core
`s` has the Arguments `($\np)/pp`. So they can be matched, indexed and counted as any category can.
*/

%!  spine(?Category, ?Core, ?Arguments) is nondet.
%
%   Builds Category if Arguments is known, and else takes it apart in every way.

spine(Category, Core, Arguments) :-
    (   nonvar(Arguments)
    ->  around(Arguments, Core, Built),
        match_and_copy(Category, Built)
    ;   split(Category, Core, Arguments)
    ).

around(Arguments, Core, Category) :-
    (   nonvar(Arguments),
        Arguments = slash(Direction, Mode, Inner, Argument)
    ->  Category = slash(Direction, Mode, Result, Argument),
        around(Inner, Core, Result)
    ;   Category = Core
    ).

split(Category, Core, $) :-
    ( Core = Category -> true ; match_and_copy(Category, Core) ).
split(Category, Core, slash(Direction, Mode, Inner, Argument)) :-
    nonvar(Category),
    Category = slash(Direction, Mode, Result, Argument),
    split(Result, Core, Inner).

%!  given_spine(?Category, ?Core, ?Arguments) is nondet.
%!  open_spine(?Category, ?Core, ?Arguments) is nondet.
%
%   As spine/3, but the first does nothing if Category is open, and the second only then does anything.
%   A rule takes apart all that it was given before it builds the rest, so it runs in either direction.

given_spine(Category, Core, Arguments) :-
    ( var(Category) -> true ; spine(Category, Core, Arguments) ).

open_spine(Category, Core, Arguments) :-
    ( var(Category) -> spine(Category, Core, Arguments) ; true ).

%!  match_and_copy(?Known, ?Pattern) is semidet.
%
%   The categories match, and each modality that Pattern leaves open becomes that of Known.

match_and_copy(Known, Pattern) :-
    match(Known, Pattern),
    copy_modalities(Known, Pattern).

copy_modalities(Known, Pattern) :-
    (   nonvar(Known),
        Known = slash(_, Mode, X1, Y1),
        Pattern = slash(_, Copy, X2, Y2)
    ->  ignore(Copy = Mode),
        copy_modalities(X1, X2),
        copy_modalities(Y1, Y2)
    ;   true
    ).

%!  ending(@Category, -Head) is semidet.
%
%   Head is the name of the atom that is the last result of Category.

ending(Category, Head) :-
    nonvar(Category),
    (   Category = slash(_, _, Result, _)
    ->  ending(Result, Head)
    ;   Category = featured(Name, _)
    ->  Head = Name
    ;   atom(Category),
        Head = Category
    ).

%!  seeking(@Category, +Direction, -Head) is nondet.
%
%   Category can next take, in Direction, something that ends in Head: by its outer slash, or a member of its outer set.

seeking(Category, Direction, Head) :-
    nonvar(Category),
    Category = slash(Own, Mode, Result, Argument),
    (   ( Own == Direction -> true ; Own == '|' ),
        ending(Argument, Head)
    ;   subsumes_term(marked(_, _, joined), Mode),
        seeking(Result, Direction, Head)
    ).
