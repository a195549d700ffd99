:- module(ccg_request_instances,
          [ in_sentence/5,              % +Rulebook, +Length, +Seeds, +Goals, -Reply
            for_rules/5,                % +Rulebook, +Length, +Seeds, +Schemas, -Reply
            widening/4,                 % +Sign, +Rulebook, +Schema, -Texts
            in_lexicon/4                % +Rulebook, +Lexicon, +Schemas, -Reply
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../deduction/combination').
:- use_module('../errors').
:- use_module('../deduction/exhaustive').
:- use_module('../rulebook/schema_rules').
:- use_module('../categories/schemas').
:- use_module('../deduction/signs').
:- use_module('../categories/sorts').
:- use_module('../tables').

/** <module> Requests for the instances of schemas

A variable stands for what makes its word's argument one of the categories that the sentence can have:

  - a part of one of its words' categories, or of a goal
  - what the rules derive on the side where the word looks for that argument, or a result within that

The second kind depends on other words' instances. So the chart is filled again for as long as it offers more,
but at most once for each word that has a variable, which is as long as a chain of such words can be.

A reply lists [Number, Category, Plan] for each instance, where Number counts the schemas from 0.
*/

%!  in_sentence(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Seeds are seed(Start, End, SchemaText, Words), also for the entries that are no schemas. Goals are
%   schema texts too.

in_sentence(Rulebook, Length, Seeds, Goals, Reply) :-
    findall(Text, ( member(seed(_, _, Text, _), Seeds) ; member(Text, Goals) ), Texts),
    schema_parts(Texts, Parts),
    findall(Start, ( member(seed(Start, _, Text, _), Seeds), has_variable(Text) ), Starts),
    sort(Starts, Open),
    length(Open, Rounds),
    Sentence = sentence(Rulebook, Length, Seeds, Parts),
    instances(Sentence, [], First),
    rounds(Rounds, Sentence, First, Instances),
    findall([Number, Category, Plan],
            ( nth0(Number, Seeds, seed(_, _, Text, _)),
              \+ sub_atom(Text, 0, _, _, '\'cat\'('),
              nth0(Number, Instances, Own),
              or_last_resort(Rulebook, Text, Own, Category-Plan)
            ),
            Reply).

%!  in_lexicon(+Rulebook, +Lexicon, +Schemas, -Reply) is det.
%
%   The variables stand for parts of the schemas in Lexicon.

in_lexicon(Rulebook, Lexicon, Schemas, Reply) :-
    schema_parts(Lexicon, Parts),
    findall([Number, Category, Plan],
            ( nth0(Number, Schemas, Text),
              seed_instances(Rulebook, Parts, [], seed(0, 0, Text, []), Own),
              or_last_resort(Rulebook, Text, Own, Category-Plan)
            ),
            Reply).

%!  for_rules(+Rulebook, +Length, +Seeds, +Schemas, -Reply) is det.
%
%   Reply has the skeleton of each category that the sentence derives, that the lexicon lacks, and that one of the
%   rules with these Schemas could use. Seeds are as for parsing.

for_rules(Rulebook, Length, Seeds, Schemas, Reply) :-
    findall(seed(Start, End, Sign),
            ( member(seed(Start, End, Text, Words), Seeds), word_sign(Rulebook, Text, Words, Sign) ),
            Signs),
    fill_chart(Rulebook, Length, Signs, Chart),
    findall(Sign, ( chart_items(Chart, _, Items), member(Sign-_, Items) ), Found),
    sort(Found, Distinct),
    findall(Text,
            ( member(Sign, Distinct), member(Schema, Schemas), widening(Sign, Rulebook, Schema, Own), member(Text, Own) ),
            Texts),
    sort(Texts, Reply).

%!  widening(+Sign, +Rulebook, +Schema, -Texts) is det.
%
%   Texts are those for one sign and rule. What a unary rule makes is left out, or raising would feed on itself.

tabled widening(Sign, Rulebook, Schema, Texts) :-
    findall(Text,
            ( sign(Sign, sign(Whole, marks(_, _, _, 0))),
              result_within(Whole, Category),
              widens_rule(Rulebook, Schema, Category),
              skeleton(Category, Skeleton),
              category_text(Skeleton, Text)
            ),
            Texts).

has_variable(Text) :-
    schema_variants(Text, [variant(_, [_|_], _)|_]).

% A word that nothing in the sentence suits still has a category, for the chart and the explanations.
or_last_resort(Rulebook, Text, Instances, Instance) :-
    (   Instances == []
    ->  schema_variants(Text, [Variant|_]),
        last_resort(Variant, s),
        instance(Rulebook, Text, 1, Variant, Instance)
    ;   member(Instance, Instances)
    ).

rounds(Left, Sentence, Known, Instances) :-
    (   Left > 0,
        derived(Sentence, Known, Offers),
        instances(Sentence, Offers, More),
        More \== Known
    ->  Fewer is Left - 1,
        rounds(Fewer, Sentence, More, Instances)
    ;   Instances = Known
    ).

% Instances has the ordered set of Category-Plan for each seed.
instances(sentence(Rulebook, _, Seeds, Parts), Offers, Instances) :-
    maplist(seed_instances(Rulebook, Parts, Offers), Seeds, Instances),
    foldl(count_instances, Instances, 0, Count),
    length(Seeds, Own),
    within_limit(Count - Own).

count_instances(Instances, Before, Count) :-
    length(Instances, Length),
    Count is Before + Length.

within_limit(Count) :-
    limit(instances, Most),
    ( Count =< Most -> true ; throw(ccglog(limit(instances, ""))) ).

seed_instances(Rulebook, Parts, Offers, seed(Start, End, Text, _), Instances) :-
    schema_variants(Text, Variants),
    length(Variants, Count),
    within_limit(Count),
    findall(Instance,
            ( nth1(Number, Variants, Variant),
              Variant = variant(_, Bindings, _),
              variant_slots(Variant, Slots),
              maplist(filled(Parts, Offers, Start-End, Bindings), Slots),
              instance(Rulebook, Text, Number, Variant, Instance)
            ),
            Found),
    sort(Found, Instances).

filled(Parts, Offers, Span, Bindings, slot(Where, Pattern)) :-
    findall(Bindings, ( offered(Where, Span, Parts, Offers, Category), fits(Pattern, Category) ), Found),
    sort(Found, Distinct),
    member(Bindings, Distinct).

offered(_, _, Parts, _, Category) :-
    member(Category, Parts).
offered(Where, Span, _, Offers, Category) :-
    member(offer(Starts, Ends, Whole), Offers),
    reaches(Where, Span, Starts, Ends),
    result_within(Whole, Category).

reaches(/, _-End, Starts, _) :- Starts >> End =\= 0.
reaches(\, Start-_, _, Ends) :- lsb(Ends) =< Start.
reaches(next(/), _-End, Starts, _) :- getbit(Starts, End) =:= 1.
reaches(next(\), Start-_, _, Ends) :- getbit(Ends, Start) =:= 1.

result_within(Category, Category).
result_within(slash(_, _, Result, _), Category) :- result_within(Result, Category).

instance(Rulebook, Text, Number, Variant, Instance) :-
    arg(2, Variant, Bindings),
    variant_sha1(Text-Number-Bindings, Key),
    known_instance(Key, Rulebook, using(Variant), Instance).

tabled known_instance(_Key, Rulebook, using(Variant), Written-Plan) :-
    variant_instance(Variant, known_atom(Rulebook), Open, Plan),
    ( Variant = variant(fixed(_), _, _) -> Category = Open ; tidy_category(Rulebook, Open, Category) ),
    category_text(Category, Written),
    string_length(Written, Size),
    limit(category_size, Largest),
    ( Size =< Largest -> true ; throw(ccglog(limit(category_size, "the instances of a schema keep growing"))) ).

% Offers has offer(Starts, Ends, Category) for each sign of the chart, with its positions as bit sets.
derived(sentence(Rulebook, Length, Seeds, _), Instances, Offers) :-
    pairs_keys_values(Pairs, Seeds, Instances),
    findall(seed(Start, End, Sign),
            ( member(seed(Start, End, _, Words)-Own, Pairs),
              member(Written-_, Own),
              atom_string(Text, Written),
              word_sign(Rulebook, Text, Words, Sign)
            ),
            Signs),
    fill_chart(Rulebook, Length, Signs, Chart),
    findall(Sign-(Starts-End), ( chart_items(Chart, End, Items), member(Sign-Starts, Items) ), Found),
    keysort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    convlist(offer, Groups, Offers).

offer(Sign-Places, offer(Starts, Ends, Category)) :-
    sign(Sign, sign(Category, _)),
    foldl(with_place, Places, 0-0, Starts-Ends).

with_place(More-End, Starts0-Ends0, Starts-Ends) :-
    Starts is Starts0 \/ More,
    Ends is Ends0 \/ 1 << End.
