:- module(ccg_notation,
          [ rule_operator/3,            % ?Priority, ?Type, ?Name
            written_slash/5,            % +Term, -Direction, -Modality, -Result, -Argument
            notation_category/2,        % +Notation, -Category
            read_literals/2,            % +Term, -Read
            read_literals/3,            % :Test, +Term, -Read
            atom_parts/3,               % @Category, -Name, -Features
            category_variable/2,        % @Notation, -Variable
            occurs_in/2,                % @Term, @Variable
            mirror_category/2,          % +Notation, -Mirrored
            mirror_body/2,              % +Goal, -Mirrored
            mapargs/3                   % :Goal, +Term, -Mapped
          ]).
:- encoding(utf8).
:- meta_predicate mapargs(2, +, -), read_literals(1, +, -).
:- use_module('../categories/category_text').
:- use_module('../errors').
:- use_module('../tables').

/** <module> How rules write categories

A rule writes `(s\np)/^X` or cat("np[case=nom]"). This module turns that into the terms that
matching.pl describes.
*/

%!  rule_operator(?Priority, ?Type, ?Name) is nondet.
%
%   The operators under which rule files are read.

rule_operator(1150, xfx, ::).
rule_operator(1100, xfx, ==>).
rule_operator(700, xfx, :).
rule_operator(450, xfx, #).
rule_operator(400, yfx, [\, /^, \^, /+, \+, <>]).
rule_operator(150, yfx, @).

slash_operator(/,  /, any).
slash_operator(\,  \, any).
slash_operator(/^, /, harmonic).
slash_operator(\^, \, harmonic).
slash_operator(/+, /, crossing).
slash_operator(\+, \, crossing).
slash_operator(<>, either, any).

%!  written_slash(+Term, -Direction, -Modality, -Result, -Argument) is semidet.
%
%   Term is written with a slash operator. Direction may be `either`, and Modality `any`.

written_slash(Term, Direction, Mode, Result, Argument) :-
    compound(Term),
    compound_name_arguments(Term, Operator, [Result, Argument]),
    slash_operator(Operator, Direction, Mode).

%!  notation_category(+Notation, -Category) is det.
%
%   Category is what Notation stands for. Parts that are categories already stay as they are, and
%   so do variables. Throws if Notation is no category.

notation_category(Open, Category) :-
    var(Open),
    !,
    Category = Open.
notation_category(slash(Direction, Mode, X0, Y0), Category) :-
    (   subsumes_term(marked(_, _, _), Mode)
    ->  true
    ;   possibly(Direction, [/, \]),
        possibly(Mode, [default, harmonic, crossing, star, double])
    ),
    !,
    notation_category(X0, X),
    notation_category(Y0, Y),
    Category = slash(Direction, Mode, X, Y).
notation_category(Notation, Category) :-
    (   leaf_category(Notation, Leaf)
    ->  Category = Leaf
    ;   written_slash(Notation, Written, Needed, X, Y)
    ->  ( Written == either -> true ; Direction = Written ),
        ( Needed == any -> Mode = default ; Mode = Needed ),
        notation_category(slash(Direction, Mode, X, Y), Category)
    ;   Notation = #(Functor, Mode),
        written_slash(Functor, Written, _, X, Y)
    ->  ( Written == either -> true ; Direction = Written ),
        notation_category(slash(Direction, Mode, X, Y), Category)
    ;   copy_term(Notation, Shown),
        numbervars(Shown, 23, _),
        user_error("~W is not a category; write one that Prolog cannot spell as text, as in cat(\"np[case=nom]\")",
                   [Shown, [quoted(true), numbervars(true), max_depth(6)]])
    ).

possibly(Value, Choices) :-
    ( var(Value) -> true ; memberchk(Value, Choices) ).

leaf_category(featured(Name, Features), featured(Name, Features)) :- atom(Name), is_list(Features).
leaf_category(words(Words), words(Words)).
leaf_category(dollar(Arguments), dollar(Arguments)).
leaf_category(meta(Atomic), meta(Atomic)).
leaf_category(cat(Text), Category) :- literal(Text, Category, _).
leaf_category(Atomic, Category) :- ( atom(Atomic) ; number(Atomic) ), atom_category(Atomic, Category).

atom_category(Atomic, Category) :-
    category_name(Atomic, Name),
    ( sub_atom(Name, 0, 1, _, @) -> Category = meta(Name) ; Category = Name ).

tabled category_name(Atomic, Name) :- written_name(Atomic, Name).

literal(Text, Category, Variables) :-
    (   compound(Text)
    ->  Category = Text
    ;   atomic(Text),
        read_category(Text, Read, Variables)
    ->  Category = Read
    ;   atomic(Text),
        sub_atom(Text, _, _, _, '\n')
    ->  user_error("cannot read the category in cat(~q); inside quotes, a backslash is written twice", [Text])
    ;   user_error("cannot read the category in cat(~q)", [Text])
    ).

%!  read_literals(+Term, -Read) is det.
%!  read_literals(:Test, +Term, -Read) is det.
%
%   Read is Term with the text of each cat/1 read, if Test holds of it. They all share their feature variables.

read_literals(Term, Read) :-
    read_literals(atomic, Term, Read).

read_literals(Test, Term, Read) :-
    literals_read(Test, _Variables, Term, Read).

literals_read(Test, Variables, Term, Read) :-
    (   \+ compound(Term)
    ->  Read = Term
    ;   Term = cat(Text),
        call(Test, Text)
    ->  literal(Text, Category, Variables),
        ( compound(Category) -> Read = cat(Category) ; Read = Category )
    ;   mapargs(literals_read(Test, Variables), Term, Read)
    ).

%!  atom_parts(@Category, -Name, -Features) is semidet.

atom_parts(Category, Name, Features) :-
    ( atom(Category) -> Name = Category, Features = [] ; nonvar(Category), Category = featured(Name, Features) ).

%!  category_variable(@Notation, -Variable) is nondet.
%
%   Variable is in Notation, and is no feature's value.

category_variable(Term, Variable) :-
    (   var(Term)
    ->  Variable = Term
    ;   compound(Term),
        Term \= cat(_),
        arg(_, Term, Part),
        category_variable(Part, Variable)
    ).

%!  occurs_in(@Term, @Variable) is semidet.

occurs_in(Term, Variable) :-
    term_variables(Term, Variables),
    once(( member(Other, Variables), Other == Variable )).

%!  mirror_category(+Notation, -Mirrored) is det.
%
%   Mirrored is Notation with every stated direction reversed.

mirror_category(Notation, Mirrored) :-
    (   \+ compound(Notation)
    ->  Mirrored = Notation
    ;   Notation = slash(Direction, Mode, X, Y)
    ->  ( atom(Direction) -> opposite(Direction, Opposite) ; Opposite = Direction ),
        mirror_category(X-Y, MirroredX-MirroredY),
        Mirrored = slash(Opposite, Mode, MirroredX, MirroredY)
    ;   written_slash(Notation, Direction, Mode, X, Y)
    ->  opposite(Direction, Opposite),
        once(slash_operator(Operator, Opposite, Mode)),
        mirror_category(X-Y, MirroredX-MirroredY),
        Mirrored =.. [Operator, MirroredX, MirroredY]
    ;   mapargs(mirror_category, Notation, Mirrored)
    ).

opposite(/, \).
opposite(\, /).
opposite(either, either).

%!  mirror_body(+Goal, -Mirrored) is det.
%
%   Mirrored is Goal with the categories mirrored that it writes out. Division and Name/Arity stay.

mirror_body(Goal, Mirrored) :-
    (   (   \+ compound(Goal)
        ;   Goal = _/Arity, integer(Arity)
        ;   functor(Goal, Name, 2), memberchk(Name, [is, =:=, =\=, <, >, =<, >=])
        )
    ->  Mirrored = Goal
    ;   ( written_slash(Goal, _, _, _, _) ; Goal = slash(_, _, _, _) )
    ->  mirror_category(Goal, Mirrored)
    ;   mapargs(mirror_body, Goal, Mirrored)
    ).

%!  mapargs(:Goal, +Term, -Mapped) is nondet.
%
%   As in library(terms), which takes longer to load than all of this.

mapargs(Goal, Term, Mapped) :-
    compound_name_arguments(Term, Name, Arguments),
    maplist(Goal, Arguments, MappedArguments),
    compound_name_arguments(Mapped, Name, MappedArguments).
