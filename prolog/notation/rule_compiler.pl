:- module(ccg_rule_compiler,
          [ compile_rule/3,             % +Clause, +Side, -Rule
            rule_parts/6                % +Clause, -Name, -Premises, -Result, -LF, -Body
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module(goals).
:- use_module(meanings).
:- use_module(notation).
:- use_module(results).
:- use_module(spines, []).

/** <module> From the rule notation to plain patterns

A clause `Name :: Premises ==> Result : LF :- Body` compiles to

    rule(Patterns, Guards, Links, Premises, Level, Result, meaning(LF, Text), Body)

Each category variable is in Patterns once, so unification checks only structure. Guards has, for
each premise, the goals that check it alone. Links has link(I-A, J-B, Goal) for each two occurrences of a variable:
A in premise I must match B in premise J. Text is bound if Body cannot change LF.
*/

%!  rule_parts(+Clause, -Name, -Premises, -Result, -LF, -Body) is semidet.
%
%   Clause is a rule, and Premises a list of Category:LF. Fails for any other clause, and throws for
%   one that is meant as a rule but is not.

rule_parts(Clause, _, _, _, _, _) :-
    ( subsumes_term((::(_, _) => _), Clause) ; subsumes_term((::(_, _) --> _), Clause) ),
    user_error("the arrow of a rule is ==>", []).
rule_parts(Clause, Name, Premises, Result, LF, Body) :-
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    nonvar(Head),
    ( Head = ::(_, _) ; Head = ==>(_, _) ),
    !,
    (   subsumes_term(::(_, ==>(_, _:_)), Head),
        Head = ::(Name, ==>(Conjunction, Result:LF)),
        atom(Name),
        premise_list(Conjunction, Premises)
    ->  true
    ;   user_error("expected name :: Category : LF, ... ==> Category : LF", [])
    ),
    (   Premises = [_, _, _, _|_]
    ->  user_error("a rule has one, two or three premises", [])
    ;   true
    ).

premise_list(Conjunction, [Category:LF|Premises]) :-
    nonvar(Conjunction),
    (   Conjunction = (First, Rest)
    ->  premise_list(First, [Category:LF]),
        premise_list(Rest, Premises)
    ;   Conjunction = Category:LF,
        Premises = []
    ).

%!  compile_rule(+Clause, +Side, -Rule) is det.
%
%   Side is `as_written` or `mirrored`. A mirror image has its premises in reverse order and its
%   directions reversed, but copies the same occurrences as the original.

compile_rule(Clause, Side, rule(Patterns, Guards, Links, Holders, Level, Result, Meaning, Body)) :-
    copy_term(Clause, Copy),
    read_literals(Copy, Read),
    rule_parts(Read, _, Premises0, Result0, LF, Body0),
    turned(Side, Premises0-Result0-Body0, Premises-Result1-Written),
    length(Premises, Arity),
    numlist(1, Arity, Ascending),
    in_order(Side, Ascending, Positions),
    foldl(premise, Premises, Positions, Compiled, Notes, []),
    in_order(Side, Compiled, Ordered),
    maplist(compiled_premise, Ordered, Patterns, Guards, Holders),
    leveled(Result1, Level, Result2),
    compile_result(Result2, Premises-Written, Notes, Result, Spines, Asking),
    matching_goal(Asking, Matching),
    links(Notes, Links),
    meaning(LF, Written, Ordered, Meaning),
    convlist(premise_spine, Notes, PremiseSpines),
    foldl(before(open_spine), PremiseSpines, Matching, Completed),
    reverse(Spines, InnerFirst),
    foldl(before(given_spine), InnerFirst, Completed, Prepared),
    foldl(after(open_spine), InnerFirst, Prepared, Body).

premise_spine(Spine, Spine) :- Spine = spine(_, _, _).

before(Name, spine(Category, Core, Arguments), Body, (ccg_spines:Goal, Body)) :-
    Goal =.. [Name, Category, Core, Arguments].

after(Name, Spine, Body, (Body, Goal)) :-
    before(Name, Spine, true, (Goal, true)).

turned(as_written, Parts, Parts).
turned(mirrored, Premises0-Result0-Body0, Premises-Result-Body) :-
    mirror_category(Premises0-Result0, Premises-Result),
    mirror_body(Body0, Body).

in_order(as_written, List, List).
in_order(mirrored, List, Reversed) :- reverse(List, Reversed).

compiled_premise(compiled(Pattern, Guards, Holder, _), Pattern, Guards, Holder).

% The notes record each occurrence of a variable, and the slash that stands before it.
premise(Written:LF, Position, compiled(Pattern, Guards, premise(Position, _), LF), Notes0, Notes) :-
    (   nonvar(Written),
        Written = any(Category)
    ->  Guards = Checks
    ;   Category = Written,
        Guards = [\+ meta_category(Pattern)|Checks]
    ),
    pattern(Category, Position-given, Pattern, Checks, [], Notes0, Notes).

pattern(Variable, Position-Role, Pattern, Checks, Checks) -->
    { var(Variable) },
    !,
    [occurs(Variable, Position, Role, Pattern)].
pattern(named(Name, Written), Place, Pattern, Checks0, Checks) -->
    !,
    (   { var(Name) }
    ->  [names(Name, Pattern)]
    ;   { user_error("named(Name, Category) needs a variable as its name", []) }
    ),
    pattern(Written, Place, Pattern, Checks0, Checks).
pattern(spine(Core, Arguments), Place, Pattern, [ccg_spines:given_spine(Pattern, X, Y)|Checks0], Checks) -->
    !,
    [spine(Pattern, X, Y)],
    pattern(Core, Place, X, Checks0, Checks),
    (   { var(Arguments) }
    ->  pattern(Arguments, Place, Y, [], [])
    ;   { user_error("spine(Core, Arguments) needs a variable for its arguments", []) }
    ).
pattern(ending(Head), Place, Pattern, [ccg_spines:ending(Pattern, Name)|Checks0], Checks) -->
    !,
    pattern(Head, Place, Name, Checks0, Checks).
pattern(seeking(Direction, Head), Place, Pattern, [ccg_spines:seeking(Pattern, Direction, Name)|Checks0], Checks) -->
    !,
    pattern(Head, Place, Name, Checks0, Checks).
pattern(Written, Position-Role, slash(Direction, Mode, X, Y), Checks0, Checks) -->
    { premise_slash(Written, Direction, Mode, Result, Argument, Checks0, Checks1) },
    !,
    [slash_before(Argument, Direction, Mode)],
    (   { nonvar(Argument), Argument = named(Name, Inner) }
    ->  [slash_before(Name, Direction, Mode), slash_before(Inner, Direction, Mode)]
    ;   []
    ),
    pattern(Result, Position-Role, X, Checks1, Checks2),
    pattern(Argument, Position-sought, Y, Checks2, Checks).
pattern(one_of(Written), _, Pattern, [( member(Literal, Literals), match(Literal, Pattern) )|Checks], Checks) -->
    !,
    { must_be(list, Written), maplist(notation_category, Written, Literals) }.
pattern(Written, _, Written, Checks, Checks) -->
    { Written = words(_) ; Written = meta(_) },
    !.
pattern(Written, _, Pattern, [match(Literal, Pattern)|Checks], Checks) -->
    { notation_category(Written, Literal) }.

premise_slash(slash(Direction, Mode, X, Y), Direction, Mode, X, Y, Checks, Checks) :-
    !,
    notation_category(slash(Direction, Mode, _, _), _).
premise_slash(#(Written, Named), Direction, Mode, X, Y, Checks0, Checks) :-
    !,
    notation_category(#(/(_, _), Named), _),
    ( var(Named) -> Mode = Named, Checks0 = Checks1 ; Checks0 = [Mode == Named|Checks1] ),
    nonvar(Written),
    premise_slash(Written, Direction, Mode, X, Y, Checks1, Checks).
premise_slash(Written, Direction, Mode, X, Y, Checks0, Checks) :-
    written_slash(Written, Stated, Needed, X, Y),
    ( Stated == either -> true ; Direction = Stated ),
    ( Needed == any -> Checks0 = Checks ; Checks0 = [allows(Needed, Mode)|Checks] ).

leveled(Written, Level, Result) :-
    (   nonvar(Written),
        Written = level(Level, Result)
    ->  true
    ;   Level = phrase,
        Result = Written
    ).

% Matching is not transitive, so each occurrence of a variable must match every other.
% The variable then stands for the first.
links(Notes, Links) :-
    include(subsumes_term(occurs(_, _, _, _)), Notes, Occurrences),
    pairs(Occurrences, Links, []),
    bind_to_first(Occurrences),
    maplist(bind_name, Notes).

pairs([]) --> [].
pairs([First|Later]) --> foldl(link(First), Later), pairs(Later).

link(occurs(Variable, I, FirstRole, A), occurs(Other, J, Role, B)) -->
    (   { Variable == Other }
    ->  { FirstRole-Role == given-sought -> Goal = match(B, A) ; Goal = match(A, B) },
        [link(I-A, J-B, Goal)]
    ;   []
    ).

bind_to_first([]).
bind_to_first([occurs(Variable, _, _, First)|Later]) :-
    exclude(occurrence_of(Variable), Later, Others),
    Variable = First,
    bind_to_first(Others).

bind_name(Note) :-
    (   Note = names(Name, Pattern),
        \+ unify_with_occurs_check(Name, Pattern)
    ->  user_error("a name in named/2 must be a variable of its own", [])
    ;   ignore(Note = names(Same, Same))
    ).

meaning(LF, Body, Premises, meaning(LF, Text)) :-
    (   maplist(hold_premise_lf, Premises)
    ->  true
    ;   user_error("the LF of each premise must be a variable of its own, since the chart holds no LFs to match", [])
    ),
    length(Premises, Arity),
    findall(Fixed,
            ( maplist(without_marks, Premises),
              meaning_is_fixed(LF, Body),
              meaning_text(LF, Arity, Fixed)
            ),
            Found),
    ignore(Found = [Text]).

hold_premise_lf(compiled(_, _, Holder, LF)) :- var(LF), LF = Holder.

without_marks(compiled(_, _, premise(_, none), _)).
