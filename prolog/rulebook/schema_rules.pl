:- module(ccg_schema_rules,
          [ note_schemas/3,             % +Rulebook, +Atoms, +Lexicon
            known_atom/4,               % +Rulebook, +Atom, -Features, -Arity
            widens_rule/3,              % +Rulebook, +Schema, +Category
            schema_parts/2,             % +Schemas, -Parts
            rule_instance/4,            % +Schema, +Input, -Output, -Plan
            forget_schemas/1            % +Rulebook
          ]).
:- encoding(utf8).
:- use_module('../categories/matching').
:- autoload('../categories/schemas', [ schema_variants/2, variant_slots/2, fits/2, fixed_part/2, variant_instance/4 ]).

/** <module> A grammar's unary rules that are schemas, and what schemas need of the whole lexicon

A variable in a rule's input is bound by the item that the rule takes. One that only the output has is bound
by a part of one of the lexicon's categories, as in type raising. So the rule has finitely many results,
and they can be tabled. A sentence that derives another such category gets a rulebook whose lexicon has that too.
*/

:- dynamic atom_facts/4, lexicon_part/2.

%!  note_schemas(+Rulebook, +Atoms, +Lexicon) is det.
%
%   Atoms has [Atom, Features, Arity], as for known_atom/4. Lexicon has the text of a schema for each of the
%   grammar's categories.

note_schemas(Rulebook, Atoms, Lexicon) :-
    forall(member([Atom, Features, Arity], Atoms), assertz(atom_facts(Atom, Rulebook, Features, Arity))),
    schema_parts(Lexicon, Parts),
    forall(member(Part, Parts), assertz(lexicon_part(Rulebook, Part))).

%!  schema_parts(+Schemas, -Parts) is det.
%
%   Parts has each part of these schemas' variants that has no variable, once.

schema_parts(Schemas, Parts) :-
    sort(Schemas, Distinct),
    findall(Key-Part,
            ( member(Text, Distinct),
              schema_variants(Text, Variants),
              member(Variant, Variants),
              fixed_part(Variant, Part),
              variant_sha1(Part, Key)
            ),
            Found),
    sort(1, @<, Found, Keyed),
    pairs_values(Keyed, Parts).

%!  known_atom(+Rulebook, +Atom, -Features, -Arity) is semidet.
%
%   Features are all that Atom has anywhere in the grammar. Its type takes Arity arguments.

known_atom(Rulebook, Atom, Features, Arity) :-
    atom_facts(Atom, Rulebook, Features, Arity).

%!  rule_instance(+Schema, +Input, -Output, -Plan) is nondet.
%
%   The rule whose Schema is the text of `Output/Input` takes Input to Output.

rule_instance(Schema, Input, Output, Plan) :-
    ground_shape(Input),
    b_getval(ccglog_rulebook, Rulebook),
    schema_variants(Schema, Variants),
    member(Variant, Variants),
    Variant = variant(Pattern, Bindings, _),
    (   Pattern = slash(_, _, Made, Taken)
    ->  findall(Bindings, ( fits(Taken, Input), from_lexicon(Rulebook, Made) ), Found),
        sort(Found, Distinct),
        member(Bindings, Distinct)
    ;   true
    ),
    variant_instance(Variant, known_atom(Rulebook), slash(_, _, Output, Sought), Plan),
    match(Sought, Input).

% Run backwards or on an open category, such a rule proposes nothing.
ground_shape(Category) :-
    shape(Category, Shape),
    ground(Shape).

from_lexicon(Rulebook, Pattern) :-
    variant_slots(variant(Pattern, _, _), Slots),
    maplist(lexicon_fits(Rulebook), Slots).

lexicon_fits(Rulebook, slot(_, Pattern)) :-
    lexicon_part(Rulebook, Category),
    fits(Pattern, Category).

%!  widens_rule(+Rulebook, +Schema, +Category) is semidet.
%
%   Category could bind a variable that only the rule's output has, and no part of the lexicon has its shape.

widens_rule(Rulebook, Schema, Category) :-
    schema_variants(Schema, Variants),
    \+ \+ ( member(Variant, Variants),
            variant_slots(Variant, Slots),
            member(slot(_, Pattern), Slots),
            Variant = variant(slash(_, _, _, Taken), _, _),
            Pattern \== Taken,
            fits(Pattern, Category)
          ),
    shape(Category, Shape),
    \+ ( lexicon_part(Rulebook, Part), shape(Part, Shape) ).

%!  forget_schemas(+Rulebook) is det.

forget_schemas(Rulebook) :-
    retractall(atom_facts(_, Rulebook, _, _)),
    retractall(lexicon_part(Rulebook, _)).
