:- module(ccg_stacks,
          [ stack/3,                    % +Category, -Head, -Arguments
            unstacked/3,                % +Arguments, +Head, -Category
            unify_categories/2,         % +A, +B
            unify_stacks/2,             % +Arguments, +Arguments
            unify_arguments/2,          % +Argument, +Argument
            set_member/4,               % +Argument, +Members, -Member, -Rest
            set_of/2,                   % +Members, -Argument
            marks_agree/2,              % +Mode, +Mode
            slash_fits/2,               % +Slash, +Wanted
            slashes_fit/2               % +Arguments, +Wanted
          ]).
:- encoding(utf8).
:- use_module(indices).

/** <module> Unifying categories that keep their $, | and sets

Such a category is a head and a stack of arguments, the outermost first. An argument is one of:

  - argument(Slash, Category)
  - set(Members), of two or more of those, to be taken in any order
  - dollar(Slash, Arguments), whose Arguments are unbound until it is unified

A Slash is by(Direction, Modality, Ability). Modality may be a variable, and Ability is `any`, `inert`, `active`,
or `raised`, which is active too. Where the order of two categories matters, it is as in OpenCCG.
*/

%!  stack(+Category, -Head, -Arguments) is det.

stack(Category, Head, Arguments) :-
    (   Category = slash(Direction, Mode, Result, Y)
    ->  Arguments = [Argument|Inner],
        (   atom(Mode) -> Slash = by(Direction, Mode, any), Place = alone
        ;   Mode = marked(Modality, Ability, Place), Slash = by(Direction, Modality, Ability)
        ),
        (   Y = dollar(Own)
        ->  Argument = dollar(Slash, Own),
            stack(Result, Head, Inner)
        ;   Place == alone
        ->  Argument = argument(Slash, Y),
            stack(Result, Head, Inner)
        ;   Argument = set([argument(Slash, Y)|Members]),
            stack(Result, Head, [Next|Inner]),
            ( Next = set(Members) -> true ; Members = [Next] )
        )
    ;   Head = Category,
        Arguments = []
    ).

%!  unstacked(+Arguments, +Head, -Category) is det.

unstacked([], Head, Head).
unstacked([Argument|Arguments], Head, Category) :-
    unstacked(Arguments, Head, Result),
    added(Argument, Result, Category).

added(argument(Slash, Y), Result, Category) :- functor_with(Slash, alone, Result, Y, Category).
added(dollar(Slash, Own), Result, Category) :- functor_with(Slash, alone, Result, dollar(Own), Category).
added(set([argument(Slash, Y)|Members]), Result, Category) :-
    set_of(Members, Rest),
    added(Rest, Result, Inner),
    functor_with(Slash, joined, Inner, Y, Category).

functor_with(by(Direction, Modality, Ability), Place, X, Y, slash(Direction, Mode, X, Y)) :-
    (   Place == alone, Ability == any, Direction \== '|', nonvar(Modality), plain(Modality)
    ->  Mode = Modality
    ;   Ability == raised, nonvar(Modality)
    ->  Mode = marked(Modality, active, Place)
    ;   Mode = marked(Modality, Ability, Place)
    ).

plain(default).
plain(star).
plain(harmonic).
plain(crossing).
plain(double).

%!  set_of(+Members, -Argument) is det.

set_of(Members, Argument) :-
    ( Members = [Argument] -> true ; Argument = set(Members) ).

%!  unify_categories(+A, +B) is semidet.

unify_categories(A, B) :-
    (   A = slash(_, _, _, _)
    ->  unify_functor(A, B)
    ;   B = slash(_, _, _, _)
    ->  unify_functor(B, A)
    ;   unify_atoms(A, B)
    ).

unify_functor(A, B) :-
    stack(A, HeadA, Own),
    stack(B, HeadB, Other),
    unify_stacks(Own, Other),
    unify_atoms(HeadA, HeadB).

%!  unify_stacks(+Own, +Other) is semidet.
%
%   A $ stands only for the innermost arguments. Two sets never unify, but a set does with a row of arguments.

unify_stacks(Own, Other) :-
    (   \+ memberchk(dollar(_, _), Other)
    ->  matched(Own, Other)
    ;   \+ memberchk(dollar(_, _), Own)
    ->  matched(Other, Own)
    ;   Own = [Dollar]
    ->  stands_for(Dollar, Other)
    ;   Other = [Dollar]
    ->  stands_for(Dollar, Own)
    ;   maplist(unify_arguments, Own, Other)
    ).

matched([], []).
matched([Argument|Own], Other) :-
    (   Argument = dollar(_, _)
    ->  Own == [],
        stands_for(Argument, Other)
    ;   Other = [set(Members)|Inner]
    ->  set_member(Argument, Members, Member, Rest),
        unify_arguments(Argument, Member),
        matched(Own, [Rest|Inner])
    ;   Other = [Next|Inner],
        unify_arguments(Argument, Next),
        matched(Own, Inner)
    ).

%!  set_member(+Argument, +Members, -Member, -Rest) is semidet.
%
%   Member is the first that would unify with Argument, and Rest is the argument that the others make.

set_member(argument(Slash, Category), Members, Member, Rest) :-
    select(Member, Members, Others),
    Member = argument(Own, Candidate),
    slash_fits(Slash, Own),
    \+ \+ unify_categories(Candidate, Category),
    !,
    set_of(Others, Rest).

stands_for(dollar(Slash, Own), Arguments) :-
    var(Own),
    slashes_fit(Arguments, Slash),
    unify_with_occurs_check(Own, Arguments).

%!  unify_arguments(+A, +B) is semidet.

unify_arguments(argument(Slash, A), argument(Other, B)) :-
    slash_fits(Slash, Other),
    arg(2, Slash, Modality),
    arg(2, Other, OtherModality),
    ( ( var(Modality) ; var(OtherModality) ) -> Modality = OtherModality ; true ),
    ( A = slash(_, _, _, _) -> unify_functor(A, B) ; unify_atoms(A, B) ).
unify_arguments(dollar(Slash, Own), Other) :-
    (   Other = dollar(_, _)
    ->  last_dollar(dollar(Slash, Own), A),
        last_dollar(Other, B),
        ( arg(2, A, Same), arg(2, B, Other2), Same == Other2 -> true ; stands_for(A, [B]) -> true ; stands_for(B, [A]) )
    ;   stands_for(dollar(Slash, Own), [Other])
    ).

last_dollar(Dollar, Last) :-
    (   arg(2, Dollar, Own), nonvar(Own), Own = [Next], Next = dollar(_, _)
    ->  last_dollar(Next, Last)
    ;   Last = Dollar
    ).

%!  slashes_fit(+Arguments, +Wanted) is semidet.

slashes_fit([], _).
slashes_fit([Argument|Arguments], Wanted) :-
    ( Argument = set(Members) -> slashes_fit(Members, Wanted) ; arg(1, Argument, Slash), slash_fits(Slash, Wanted) ),
    slashes_fit(Arguments, Wanted).

%!  slash_fits(+Slash, +Wanted) is semidet.
%
%   The two would unify. Nothing is bound.

slash_fits(by(Direction, Modality, Ability), by(WantedDirection, WantedModality, WantedAbility)) :-
    ( Direction == WantedDirection ; Direction == '|' ; WantedDirection == '|' ),
    ( Ability == any ; WantedAbility == any ; Ability == WantedAbility ; Ability \== inert, WantedAbility \== inert ),
    (   Modality == WantedModality ; Modality == default ; WantedModality == default
    ;   var(Modality) ; var(WantedModality) ; modality_fits(Modality, WantedModality)
    ),
    !.

%!  marks_agree(+Mode, +Other) is semidet.
%
%   As slash_fits/2, for the rules of a file, which see the modes of slash/4.

marks_agree(Mode, Other) :-
    maplist(mode_slash, [Mode, Other], [A, B]),
    slash_fits(A, B).

mode_slash(Mode, by('|', Modality, Ability)) :-
    ( Mode = marked(Modality, Ability, _) -> true ; Modality-Ability = Mode-any ).

% Baldridge's lattice. That `crossing_left` does not fit `crossing` is OpenCCG's own reading of it.
modality_fits(harmonic, right).
modality_fits(harmonic, left).
modality_fits(right, harmonic).
modality_fits(right, crossing).
modality_fits(right, crossing_right).
modality_fits(left, harmonic).
modality_fits(left, crossing).
modality_fits(left, crossing_left).
modality_fits(crossing, right).
modality_fits(crossing, left).
modality_fits(crossing, crossing_right).
modality_fits(crossing, crossing_left).
modality_fits(crossing_right, right).
modality_fits(crossing_right, crossing).
modality_fits(crossing_left, left).
