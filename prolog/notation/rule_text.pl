:- module(ccg_rule_text,
          [ rule_schema/2,              % +Rule, -Schema
            rule_clause_text/2,         % +Rule, -Text
            helper_texts/2              % +Rule, -Texts
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module(notation).
:- use_module(rule_compiler).
:- use_module('../rulebook/rule_files').
:- use_module('../rulebook/rule_store').

/** <module> Rules as text

A rule is shown as a schema, for reading, or as a clause that loads again. A mirror image is written out.
*/

%!  rule_schema(+Rule, -Schema) is det.
%
%   Schema is schema(Premises, Result, LF, Condition), all strings. Premises lists [Category, LF].

rule_schema(Rule, schema(PremiseTexts, ResultText, LFText, Condition)) :-
    written_rule(Rule, plain, rule(_, Premises, Written, LF, Body), Options),
    findall(Name-Pattern, ( sub_term(Part, Premises-Body), stands_for(Part, Name, Pattern) ), Names),
    foldl(spelt_out, Names, Written, Result),
    findall([A, B], ( member(Category:Own, Premises), text(category(Category), A), text(lf(Own), B) ), PremiseTexts),
    text(category(Result), ResultText),
    text(lf(LF), LFText),
    ( Body == true -> Condition = "" ; format(string(Condition), "~W", [Body, Options]) ).

% A schema shows the pattern that a name stands for: T/(T\X), not T/Functor.
stands_for(named(Name, Pattern), Name, Pattern).
stands_for(lexicon_functor(Pattern, Name), Name, Pattern).

spelt_out(Name-Pattern, Written, Result) :- renamed(Name, Pattern, Written, Result).

%!  rule_clause_text(+Rule, -Text:string) is det.

rule_clause_text(Rule, Text) :-
    written_rule(Rule, exact, rule(Name, Premises, Result, LF, Body), Options),
    maplist(item_text([priority(699)|Options]), [Result:LF|Premises], [Conclusion|Items]),
    atomic_list_concat(Items, ', ', Joined),
    ( Body == true -> Ending = "" ; format(string(Ending), "~n    :- ~W", [Body, Options]) ),
    ( memberchk(Name, [<, >]) -> Format = "'~w' :: ~w  ==>  ~w~w." ; Format = "~q :: ~w  ==>  ~w~w." ),
    format(string(Text), Format, [Name, Joined, Conclusion, Ending]).

item_text(Options, Category:LF, Text) :-
    format(string(Text), "~W : ~W", [Category, [portray_goal(ccg_rule_text:bracketed)|Options], LF, Options]).

% Prolog would write (X/Y)/Z as X/Y/Z, which no linguist does.
bracketed(Category, Options) :-
    written_slash(Category, _, _, Result, Argument),
    written_slash(Result, _, _, _, _),
    functor(Category, Slash, _),
    exclude(subsumes_term(priority(_)), Options, Inner),
    format("(~W)~w~W", [Result, [priority(999)|Inner], Slash, Argument, [priority(399)|Inner]]).

% Each variable comes out as '$VAR'(Name).
written_rule(Rule, Detail, rule(Name, Premises, Result, LF, Body), Options) :-
    rule(Rule, Module, Name, _, _),
    rule_source(Rule, source(Clause, Names, Side)),
    rule_parts(Clause, _, Premises0, Result0, LF, Body0),
    (   Side == mirrored
    ->  ( Detail == exact -> name_first_occurrences(Premises0, Premises1, Result0-Body0, Result1-Body1)
        ; Premises1-Result1-Body1 = Premises0-Result0-Body0
        ),
        mirror_category(Premises1-Result1, Reversed-Result),
        mirror_body(Body1, Body),
        reverse(Reversed, Premises)
    ;   Premises-Result-Body = Premises0-Result0-Body0
    ),
    maplist(name_variable, Names),
    Whole = Premises-Result-LF-Body,
    term_singletons(Whole, Anonymous),
    maplist(=('$VAR'('_')), Anonymous),
    term_variables(Whole, Unnamed),
    foldl(number_variable, Unnamed, 1, _),
    Options = [quoted(true), numbervars(true), spacing(next_argument), module(Module)].

name_variable(Name=Variable) :- ignore(Variable = '$VAR'(Name)).

number_variable('$VAR'(Name), Number, Next) :-
    atom_concat('Copied', Number, Name),
    Next is Number + 1.

% A mirror image copies the same occurrences as its original, though they are no longer the first.
name_first_occurrences(Premises0, Premises, Uses0, Uses) :-
    term_variables(Uses0, Variables),
    foldl(name_first, Variables, Premises0-Uses0, Premises-Uses).

name_first(Variable, Premises0-Uses0, Premises-Uses) :-
    (   include(holds(Variable), Premises0, [_, _|_])
    ->  once(( append(Before, [Category0:LF|After], Premises0), first_named(Variable, Name, Category0, Category) )),
        append(Before, [Category:LF|After], Premises),
        renamed(Variable, Name, Uses0, Uses)
    ;   Premises-Uses = Premises0-Uses0
    ).

holds(Variable, Category:_) :- \+ \+ first_named(Variable, _, Category, _).

first_named(Variable, Name, Category, named(Name, Variable)) :- Category == Variable.
first_named(Variable, Name, Category, Named) :-
    compound(Category),
    Category =.. [Functor|Parts],
    append(Before, [Part|After], Parts),
    \+ ( Functor == slash, After = [_, _|_] ),
    \+ ( Functor == named, Before == [] ),
    \+ ( memberchk(Functor, [spine, #]), After == [] ),
    Functor \== words,
    first_named(Variable, Name, Part, NamedPart),
    append(Before, [NamedPart|After], NamedParts),
    Named =.. [Functor|NamedParts].

renamed(Variable, Name, Term, Renamed) :-
    (   Term == Variable
    ->  Renamed = Name
    ;   compound(Term)
    ->  mapargs(renamed(Variable, Name), Term, Renamed)
    ;   Renamed = Term
    ).

text(Grammar, Text) :-
    once(call(Grammar, Pieces, [])),
    atomic_list_concat(Pieces, Atom),
    atom_string(Atom, Text).

category(Written) -->
    (   { functor_parts(Written, Result, Slash, Argument) }
    ->  operand(Result), Slash, operand(Argument)
    ;   { wrapped(Written, Inner) }
    ->  category(Inner)
    ;   leaf(Written)
    ).

operand(Written) -->
    (   { wrapped(Written, Inner) }
    ->  operand(Inner)
    ;   { functor_parts(Written, _, _, _) ; Written = cat(Text), atomic(Text), read_category(Text, slash(_, _, _, _)) }
    ->  ['('], category(Written), [')']
    ;   leaf(Written)
    ).

wrapped(any(Category), Category).
wrapped(unified(Category), Category).
wrapped(level(_, Category), Category).
wrapped(named(_, Category), Category).

functor_parts(slash(Direction, Mode, X, Y), X, [Sign, Mark], Y) :-
    ( atom(Direction) -> Sign = Direction ; Sign = '|' ),
    ( memberchk(Mode-Mark, [harmonic-(^), crossing-(+), star-(*), double-Sign]) -> true ; Mark = '' ).
functor_parts(#(Written, Mode), X, Slash, Y) :-
    (   atom(Mode),
        written_slash(Written, Direction, _, X, Y)
    ->  functor_parts(slash(Direction, Mode, X, Y), X, Slash, Y)
    ;   functor_parts(Written, X, Slash, Y)
    ).
functor_parts(Written, X, Slash, Y) :-
    written_slash(Written, Stated, Mode, X, Y),
    ( Stated == either -> Direction = '$VAR'('_') ; Direction = Stated ),
    functor_parts(slash(Direction, Mode, X, Y), X, Slash, Y).

leaf('$VAR'(Name)) --> !, [Name].
leaf(spine(Core, _)) --> !, operand(Core), [$].
leaf(ending(Head)) --> !, operand(Head), [$].
leaf(seeking(Direction, Head)) --> !, ['_', Direction], operand(Head), [$].
leaf(one_of(Categories)) --> !, ['{'], foldl(listed, Categories), [' }'].
leaf(meta(_)) --> !, ['@X'].
leaf(words('$VAR'(Name))) --> !, ['"', Name, '"'].
leaf(words(Words)) --> { catch(atomic_list_concat(Words, ' ', Joined), error(_, _), fail) }, !, ['"', Joined, '"'].
leaf(cat(Text)) --> !, leaf(Text).
leaf(Other) --> { format(atom(Text), "~W", [Other, [numbervars(true)]]) }, [Text].

listed(Category) --> [' '], category(Category).

lf(Variable^Body) --> !, [\], lf(Variable), ( { Body = _^_ } -> [] ; ['.'] ), lf(Body).
lf(@(Function, Argument)) -->
    !,
    ( { Function = _^_ } -> ['('], lf(Function), [')'] ; lf(Function) ),
    ( { Argument = _^_ ; Argument = @(_, _) } -> [' ('], lf(Argument), [')'] ; [' '], lf(Argument) ).
lf('$VAR'(Name)) --> !, { downcase_atom(Name, Lower) }, [Lower].
lf(String) --> { string(String) }, !, ['"', String, '"'].
lf(Atomic) --> { atomic(Atomic) }, !, [!, Atomic].
lf(Other) --> leaf(Other).

%!  helper_texts(+Rule, -Texts:list(string)) is det.
%
%   Texts has the definition of each predicate in the file of Rule that its body can reach, and the
%   directives that bear on it.

helper_texts(Rule, Texts) :-
    rule(Rule, Module, Name, _, _),
    rule_source(Rule, source(Clause, _, _)),
    rule_parts(Clause, _, _, _, _, Body),
    findall(Directive,
            ( member(Directive, [repeat(Name, _), forbid(_)]), declared(Module, Directive) ),
            Directives),
    reached([Body|Directives], Module, [], Predicates),
    msort(Predicates, Sorted),
    maplist(definition_text(Module), Sorted, Definitions),
    findall(Text, ( member(Directive, Directives), format(string(Text), ":- ~q.~n", [Directive]) ), Texts, Definitions).

reached([], _, Predicates, Predicates).
reached([Term|Terms], Module, Known, Predicates) :-
    findall(Name/Arity,
            ( sub_term(Part, Term),
              callable(Part),
              functor(Part, Name, _),  % a closure has fewer arguments than its predicate
              helper(Module, Name/Arity, _),
              \+ memberchk(Name/Arity, Known)
            ),
            Found),
    sort(Found, New),
    findall(Body, ( member(Predicate, New), helper(Module, Predicate, (_ :- Body)) ), Bodies, Terms),
    append(New, Known, More),
    reached(Bodies, Module, More, Predicates).

helper(Module, Name/Arity, (Head :- Body)) :-
    \+ memberchk(Name, [halt, abort, catch]),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Module)),
    predicate_property(Module:Head, dynamic),
    functor(Loaded, Name, Arity),
    clause(Module:Loaded, Goals, Reference),
    ( written_helper(Reference, Written) -> (Head :- Body) = Written ; (Head :- Body) = (Loaded :- Goals) ).

definition_text(Module, Predicate, Text) :-
    with_output_to(string(Text),
                   forall(helper(Module, Predicate, Clause),
                          portray_clause(current_output, Clause, [module(Module)]))).
