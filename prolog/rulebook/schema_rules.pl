:- module(ccg_schema_rules,
          [ note_schemas/3,             % +Rulebook, +Features, +Lexicon
            atom_features/3,            % +Rulebook, +Atom, -Names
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
and they do not depend on the sentence.
*/

:- dynamic features_of/3, lexicon_part/2.

%!  note_schemas(+Rulebook, +Features, +Lexicon) is det.
%
%   Features has [Atom, Names] for each atom that has any. Lexicon has the text of a schema for each of the
%   grammar's categories.

note_schemas(Rulebook, Features, Lexicon) :-
    forall(member([Atom, Names], Features), assertz(features_of(Atom, Rulebook, Names))),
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

%!  atom_features(+Rulebook, +Atom, -Names) is semidet.
%
%   Names are all the features that Atom has anywhere in the grammar.

atom_features(Rulebook, Atom, Names) :-
    features_of(Atom, Rulebook, Names).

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
    variant_instance(Variant, atom_features(Rulebook), slash(_, _, Output, Sought), Plan),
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

%!  forget_schemas(+Rulebook) is det.

forget_schemas(Rulebook) :-
    retractall(features_of(_, Rulebook, _)),
    retractall(lexicon_part(Rulebook, _)).
