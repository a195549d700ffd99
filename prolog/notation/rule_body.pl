:- module(ccg_rule_body,
          [ same/2,                     % +Category, +Category
            differ/2,                   % +Category, +Category
            match/2,                    % ?Sought, ?Given
            allows/2,                   % +Needed, ?Modality
            atomic_category/1,          % @Category
            arity/2,                    % +Category, -Arity
            type_arity/2,               % +Category, -Arity
            feature/3,                  % +Category, ?Name, ?Value
            lexical/1,                  % +PremiseLF
            words/2,                    % +PremiseLF, ?Words
            made_by/2                   % +PremiseLF, ?Rule
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text', [written_name/2]).
:- use_module('../categories/matching', [match/2 as match_categories, allows/2, shape/2]).
:- use_module(notation).
:- use_module('../rulebook/lexicon', [atom_arity/3]).
:- use_module('../rulebook/rule_store').
:- use_module(unification).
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

differ(A, B) :-
    has_choices(A-B),
    !,
    \+ same(A, B).
differ(A0, B0) :-
    notation_category(A0, A),
    notation_category(B0, B),
    (   same(A, B)
    ->  shape(A, ShapeA),
        shape(B, ShapeB),
        ShapeA \== ShapeB
    ;   true
    ).

%!  match(?Sought, ?Given) is nondet.
%
%   The categories match, and their variables are unified. Only a spine or one_of/1 can match in several ways.

match(Sought0, Given0) :-
    (   has_choices(Sought0-Given0)
    ->  unifies(Given0, Sought0)
    ;   notation_category(Sought0, Sought),
        notation_category(Given0, Given),
        match_categories(Sought, Given)
    ).

has_choices(Term) :-
    compound(Term),
    Term \= featured(_, _),
    ( Term = spine(_, _) ; Term = one_of(_) ; Term = named(_, _) ; arg(_, Term, Part), has_choices(Part) ),
    !.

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
    arguments(Category, 0, Arity, _).

%!  type_arity(+Category, -Arity) is det.
%
%   An LF of Category takes Arity arguments. That is more than its arity if its last result stands for
%   a predicate: 1 for `n`, in a grammar whose nouns are of type <e,t>.

type_arity(Notation, Arity) :-
    notation_category(Notation, Category),
    arguments(Category, 0, Own, Result),
    b_getval(ccglog_rulebook, Rulebook),
    atom_arity(Rulebook, Result, More),
    Arity is Own + More.

arguments(Category, Counted, Arity, Last) :-
    (   nonvar(Category),
        Category = slash(_, _, Result, _)
    ->  More is Counted + 1,
        arguments(Result, More, Arity, Last)
    ;   Arity = Counted,
        Last = Category
    ).

%!  feature(+Category, ?Name, ?Value) is nondet.
%
%   The atom Category has the feature Name, and its value unifies with Value.

feature(Notation, Name, Value) :-
    notation_category(Notation, Category),
    nonvar(Category),
    Category = featured(_, Features),
    maplist(spelt, [Name, Value], [Feature, Stated]),
    member(Feature=Own, Features),
    values_meet(Stated, Own).

% As in a category's text, 3 is '3' and case does not count.
spelt(Written, Name) :-
    ( atomic(Written), Written \== ! -> written_name(Written, Name) ; Name = Written ).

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
    unifies(Spanned, Words).

%!  made_by(+PremiseLF, ?Rule) is semidet.
%
%   The premise that has this LF is a result of Rule. Items remember a rule of several premises only if
%   a call of made_by/2 spells it out.

made_by(premise(_, marks(_, _, Origin, Stage)), Rule) :-
    b_getval(ccglog_rulebook, Rulebook),
    ( Origin = _+Name -> Rule = Name ; once(stage_name(Rulebook, Stage, Rule)) ).
