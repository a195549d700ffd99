:- module(ccg_lexicon,
          [ note_functors/2,            % +Rulebook, +Categories
            note_features/2,            % +Rulebook, +Categories
            known_feature/4,            % +Rulebook, +Atom, ?Feature, ?Kind
            has_functors/1,             % +Rulebook
            known_functor/3,            % +Rulebook, +Pattern, -Functor
            note_atom_arity/3,          % +Rulebook, +Atom, +Arity
            atom_arity/3,               % +Rulebook, @Category, -Arity
            note_singleton/2,           % +Rulebook, +Words
            has_singletons/1,           % +Rulebook
            words_mark/3,               % +Rulebook, +Words, -Mark
            forget_lexicon/1            % +Rulebook
          ]).
:- encoding(utf8).
:- use_module('../categories/matching').
:- use_module('../categories/sorts').

/** <module> What rules know of the whole lexicon

The engine gets only the entries of a sentence's words. Three things need more: type raising looks for
functors and features, coordination asks which atoms stand for predicates, and items must know which runs
of words are worth remembering.
*/

:- dynamic
    has_functors/1,
    functor_seeking/4,                  % ArgumentShape, Rulebook, Hash, Functor
    atom_feature/4,                     % Atom, Rulebook, Feature, Kind
    predicate_atom/4,                   % Name, Rulebook, Features, Arity
    singleton_part/3.                   % Hash, Rulebook, Words

%!  has_functors(+Rulebook) is semidet.
%
%   note_functors/2 was called for Rulebook.

%!  note_functors(+Rulebook, +Categories) is det.
%
%   Records each category that is a functor, and each result within one. A double slash is left out: a raised
%   argument would no longer have to be lexical.

note_functors(Rulebook, Categories) :-
    assertz(has_functors(Rulebook)),
    forall(( member(Category, Categories),
             \+ meta_category(Category),
             spine_functor(Category, Functor)
           ),
           note_functor(Rulebook, Functor)).

spine_functor(Category, Functor) :-
    Category = slash(_, _, Result, _),
    ( Functor = Category ; spine_functor(Result, Functor) ).

note_functor(Rulebook, Functor) :-
    Functor = slash(_, Mode, _, Argument),
    shape(Argument, Name),
    variant_sha1(Functor, Hash),
    (   Mode \== double,
        Argument \= words(_),
        Argument \= meta(_),
        \+ functor_seeking(_, Rulebook, Hash, _)
    ->  assertz(functor_seeking(Name, Rulebook, Hash, Functor))
    ;   true
    ).

%!  known_functor(+Rulebook, +Pattern, -Functor) is nondet.
%
%   Functor is a recorded functor that might match Pattern.

known_functor(Rulebook, Pattern, Functor) :-
    \+ Pattern \= slash(_, _, _, _),
    (   nonvar(Pattern),
        arg(4, Pattern, Argument),
        nonvar(Argument)
    ->  shape(Argument, Name)
    ;   true
    ),
    functor_seeking(Name, Rulebook, _, Functor).

%!  note_features(+Rulebook, +Categories) is det.
%!  known_feature(+Rulebook, +Atom, ?Feature, ?Kind) is nondet.
%
%   Atom has Feature somewhere in Categories. Kind is `demand` if it is ever one, or else `value`.

note_features(Rulebook, Categories) :-
    findall(Name-Features, ( member(Category, Categories), atom_in(Category, Name, Features) ), Atoms),
    findall(Name-Feature-Kind,
            ( member(Name-Features, Atoms), member(Feature=Value, Features), ( Value == ! -> Kind = demand ; Kind = value ) ),
            Found),
    sort(Found, Sorted),
    sort(1, @<, Sorted, Distinct),
    forall(member(Name-Feature-Kind, Distinct), assertz(atom_feature(Name, Rulebook, Feature, Kind))),
    % Raising gives such a feature a variable, which must not outlast a functor that lacks the feature.
    (   member(Name-Features, Atoms),
        atom_feature(Name, Rulebook, Feature, value),
        \+ memberchk(Feature=_, Features)
    ->  note_unifying(Rulebook)
    ;   true
    ).

atom_in(Category, Name, Features) :-
    nonvar(Category),
    (   Category = slash(_, _, X, Y)
    ->  ( atom_in(X, Name, Features) ; atom_in(Y, Name, Features) )
    ;   atom(Category)
    ->  Name = Category, Features = []
    ;   Category = featured(Name, Features)
    ).

known_feature(Rulebook, Atom, Feature, Kind) :-
    atom_feature(Atom, Rulebook, Feature, Kind).

%!  note_atom_arity(+Rulebook, +Atom, +Arity) is det.
%
%   The LFs of atoms that have the name and the features of Atom take Arity arguments, unless an earlier
%   note covers them.

note_atom_arity(Rulebook, Atom, Arity) :-
    atom_parts(Atom, Name, Features),
    assertz(predicate_atom(Name, Rulebook, Features, Arity)).

%!  atom_arity(+Rulebook, @Category, -Arity) is det.
%
%   Arity is as noted, or else 0.

atom_arity(Rulebook, Category, Arity) :-
    (   nonvar(Category),
        atom_parts(Category, Name, Features),
        predicate_atom(Name, Rulebook, Needed, Noted),
        forall(member(Feature, Needed), ( member(Own, Features), Own == Feature ))
    ->  Arity = Noted
    ;   Arity = 0
    ).

atom_parts(Atom, Name, Features) :-
    ( Atom = featured(Name, Features) -> true ; Name = Atom, Features = [] ).

%!  note_singleton(+Rulebook, +Words) is det.
%
%   Items that span Words, or any part of them, will remember it.

note_singleton(Rulebook, Words) :-
    forall(( append(_, Suffix, Words),
             append([First|Rest], _, Suffix),
             words_mark(Rulebook, [First|Rest], none)
           ),
           ( term_hash([First|Rest], Hash),
             assertz(singleton_part(Hash, Rulebook, [First|Rest]))
           )).

%!  has_singletons(+Rulebook) is semidet.

has_singletons(Rulebook) :-
    once(singleton_part(_, Rulebook, _)).

%!  words_mark(+Rulebook, +Words, -Mark) is det.
%
%   Mark is Words if they are worth remembering, else `none`.

words_mark(Rulebook, Words, Mark) :-
    term_hash(Words, Hash),
    (   singleton_part(Hash, Rulebook, Words)
    ->  Mark = Words
    ;   Mark = none
    ).

%!  forget_lexicon(+Rulebook) is det.

forget_lexicon(Rulebook) :-
    retractall(has_functors(Rulebook)),
    retractall(functor_seeking(_, Rulebook, _, _)),
    retractall(atom_feature(_, Rulebook, _, _)),
    retractall(predicate_atom(_, Rulebook, _, _)),
    retractall(singleton_part(_, Rulebook, _)).
