:- module(ccg_rule_body,
          [ same/2,                     % +Category, +Category
            differ/2,                   % +Category, +Category
            match/2,                    % ?Sought, ?Given
            allows/2,                   % +Needed, ?Modality
            atomic_category/1,          % @Category
            arity/2,                    % +Category, -Arity
            feature/3,                  % +Category, ?Name, ?Value
            lexical/1,                  % +PremiseLF
            words/2,                    % +PremiseLF, ?Words
            lexicon_functor/2           % +Pattern, -Functor
          ]).
:- encoding(utf8).
:- use_module('../rulebook/lexicon').
:- use_module('../categories/matching', [match/2 as match_categories, allows/2, shape/2]).
:- use_module(notation).
:- use_module('../categories/sorts').

/** <module> What a rule's body may call

Every rule file sees these predicates. They take categories as rules write them.
*/

%!  same(+A, +B) is semidet.
%
%   The categories match. Nothing is bound.

same(A, B) :-
    \+ \+ match(A, B).

%!  differ(+A, +B) is semidet.
%
%   The categories do not match, or an open part of one could still be chosen so that they do not.

differ(A0, B0) :-
    notation_category(A0, A),
    notation_category(B0, B),
    (   same(A, B)
    ->  shape(A, ShapeA),
        shape(B, ShapeB),
        ShapeA \== ShapeB
    ;   true
    ).

%!  match(?Sought, ?Given) is semidet.
%
%   The categories match, and their variables are unified.

match(Sought0, Given0) :-
    notation_category(Sought0, Sought),
    notation_category(Given0, Given),
    match_categories(Sought, Given).

%!  atomic_category(@Category) is semidet.
%
%   Category is an atom, with or without features, or it is open and so could be one.

atomic_category(Notation) :-
    notation_category(Notation, Category),
    ( compound(Category) -> Category = featured(_, _) ; true ).

%!  arity(+Category, -Arity) is det.
%
%   Category takes Arity arguments: 2 for `(s\np)/np`.

arity(Notation, Arity) :-
    notation_category(Notation, Category),
    arguments(Category, 0, Arity).

arguments(Category, Counted, Arity) :-
    (   nonvar(Category),
        Category = slash(_, _, Result, _)
    ->  More is Counted + 1,
        arguments(Result, More, Arity)
    ;   Arity = Counted
    ).

%!  feature(+Category, ?Name, ?Value) is nondet.
%
%   The atom Category has the feature Name, and its value unifies with Value.

feature(Notation, Name, Value) :-
    notation_category(Notation, Category),
    nonvar(Category),
    Category = featured(_, Features),
    member(Name=Own, Features),
    values_meet(Value, Own).

%!  lexical(+PremiseLF) is semidet.
%
%   The premise that has this LF is a word, a unary result over one word, or the result of a rule
%   that gave it the level `lexical`.

lexical(premise(_, marks(Level, _, _, _))) :-
    Level \== phrase.

%!  words(+PremiseLF, ?Words:list(atom)) is semidet.
%
%   The premise that has this LF spans Words, in lower case. Items remember their words only if
%   a singleton category has them, or a call of words/2 spells them out.

words(premise(_, marks(_, Spanned, _, _)), Words) :-
    Spanned \== none,
    Words = Spanned.

%!  lexicon_functor(+Pattern, -Functor) is nondet.
%
%   Functor matches Pattern. It is the category of an entry, or a result within one, and its
%   argument is atomic. Where there is no lexicon, Functor is Pattern, open parts and all. If Pattern
%   leaves its modality open, it takes that of Functor. The argument of Functor also has the features of
%   Pattern's, or a raised noun phrase could escape agreement through a verb that has none.

lexicon_functor(Notation, Functor) :-
    notation_category(Notation, Pattern),
    b_getval(ccglog_rulebook, Rulebook),
    (   has_functors(Rulebook)
    ->  known_functor(Rulebook, Pattern, Found)
    ;   nonvar(Functor)
    ->  Found = Functor
    ;   Found = Pattern
    ),
    match_categories(Found, Pattern),
    Found = slash(Direction, Mode, Result, Argument),
    Pattern = slash(_, Stated, _, Own),
    with_features(Own, Argument, Narrowed),
    match_categories(Functor, slash(Direction, Mode, Result, Narrowed)),
    ignore(Stated = Mode),
    ignore(Mode = default).

with_features(Own, Argument, Narrowed) :-
    (   subsumes_term(featured(_, _), Own)
    ->  Own = featured(Name, Features),
        ( Argument = featured(_, Sought) -> true ; Sought = [] ),
        exclude(subsumes_term(_ = !), Features, Values),  % a demand would be turned on the functor
        append(Sought, Values, Both),
        sort(1, @<, Both, Merged),
        ( Merged == [] -> Narrowed = Name ; Narrowed = featured(Name, Merged) )
    ;   Narrowed = Argument
    ).
