:- module(ccg_goals,
          [ matching_goal/2,            % +Goal, -Matching
            matching_clause/2,          % +Clause, -Matching
            check_lf_tests/3            % +Premises, +Body, +Clauses
          ]).
:- encoding(utf8).
:- use_module(inspection).
:- use_module(notation).
:- use_module(unification).

/** <module> The Prolog in a rule file

Bodies and helpers are rewritten as they are loaded, so that a category means in them what it means in a premise.
*/

%!  matching_goal(+Goal, -Matching) is det.
%
%   Matching is Goal with the comparisons of unification.pl.

matching_goal(Goal, Matching) :-
    (   var(Goal)
    ->  Matching = ( ccg_goals:when_called(Goal, Called), Called )
    ;   Goal = call(Inner)
    ->  Matching = call(Called),
        matching_goal(Inner, Called)
    ;   Goal =.. [Name|Arguments],
        comparison(Name, Replacement)
    ->  Compared =.. [Replacement|Arguments],
        Matching = ccg_unification:Compared
    ;   compound(Goal),
        compound_name_arity(Goal, Name, Arity),
        memberchk(Name/Arity, [atom/1, atomic/1, compound/1, functor/3, (=..)/2])
    ->  Matching = ccg_inspection:inspect(Goal)
    ;   goal_arguments(Goal, Kinds)
    ->  Goal =.. [Name|Arguments],
        maplist(matching_argument, Kinds, Arguments, Changed),
        Matching =.. [Name|Changed]
    ;   Matching = Goal
    ).

when_called(Goal, Matching) :- must_be(callable, Goal), matching_goal(Goal, Matching).

matching_argument(data, Term, Term).
matching_argument(goal, Goal, Matching) :- matching_goal(Goal, Matching).
matching_argument(closure, Closure, Matching) :- ( var(Closure) -> Matching = Closure ; matching_goal(Closure, Matching) ).

comparison(=, unifies).
comparison(\=, differs).
comparison(==, identical).
comparison(\==, not_identical).
comparison(=@=, variant).
comparison(subsumes_term, covers).

% The same as meta_predicate declares, but known without loading a library.
goal_arguments(Goal, Kinds) :-
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    length(Kinds, Arity),
    (   memberchk(Name, [',', ;, ->, *->, \+, not, once, ignore, forall])
    ->  maplist(=(goal), Kinds)
    ;   Name/Arity == catch/3
    ->  Kinds = [goal, data, goal]
    ;   (   memberchk(Name, [call, maplist, include, exclude, partition, foldl, convlist])
        ->  Kinds = [closure|Others]
        ;   memberchk(Name, [findall, bagof, setof, aggregate_all, limit, distinct, ^, >>]),
            Kinds = [data, closure|Others]
        ),
        maplist(=(data), Others)
    ).

%!  matching_clause(+Clause, -Matching) is det.
%
%   Matching is the helper Clause with matching_goal/2 for its body, and unifies/2 for its head.

matching_clause((Guarded => Goals), Matching) :-
    !,
    ( Guarded = (Stated, Guard) -> true ; Stated = Guarded, Guard = true ),
    Stated =.. [Name|Patterns],
    same_length(Patterns, Arguments),
    Head =.. [Name|Arguments],
    matching_clause((Head :- subsumes_term(Patterns, Arguments), Arguments = Patterns, Guard, !, Goals), Matching).
matching_clause(Written, (Head :- Body)) :-
    read_literals(string, Written, Clause),
    ( Clause = (Stated :- Goals) -> true ; Stated = Clause, Goals = true ),
    must_be(callable, Stated),
    Stated =.. [Name|Patterns],
    matching_goal(Goals, Last),
    head_arguments(Patterns, [], Arguments, Last, Body),
    Head =.. [Name|Arguments].

head_arguments([], _, [], Body, Body).
head_arguments([Pattern|Patterns], Earlier, [Argument|Arguments], Last, Body) :-
    (   ( Pattern == [] ; var(Pattern), \+ occurs_in(Earlier, Pattern) )
    ->  Argument = Pattern,
        Body = Later
    ;   Body = ( ccg_unification:unifies(Argument, Pattern), Later )
    ),
    head_arguments(Patterns, [Pattern|Earlier], Arguments, Last, Later).

% Body calls Goal, which is no control structure.
sub_goal(Body, Goal) :-
    nonvar(Body),
    (   goal_arguments(Body, Kinds)
    ->  nth1(Place, Kinds, Kind),
        Kind \== data,
        arg(Place, Body, Inner),
        sub_goal(Inner, Goal)
    ;   Goal = Body
    ).

%!  check_lf_tests(+Premises, +Body, +Clauses) is det.
%
%   Throws if Body tests the LF of one of Premises, itself or through the helpers among Clauses.

check_lf_tests(Premises, Body, Clauses) :-
    ( member(_:LF, Premises), var(LF), tests(Body, LF, Clauses, []) -> no_lfs ; true ).

tests(Body, LF, Clauses, Seen) :-
    sub_goal(Body, Goal),
    compound(Goal),
    arg(Place, Goal, Argument),
    Argument == LF,
    compound_name_arity(Goal, Name, Arity),
    compound_name_arity(Head, Name, Arity),
    (   helper_clause(Clauses, Head, HelperBody)
    *-> \+ memberchk(Name/Arity-Place, Seen),
        arg(Place, Head, Parameter),
        ( nonvar(Parameter) -> true ; tests(HelperBody, Parameter, Clauses, [Name/Arity-Place|Seen]) )
    ;   Goal = (A = B)
    ->  ( nonvar(A) ; nonvar(B) )
    ;   memberchk(Name, [ \=, ==, \==, =@=, \=@=, dif, member, memberchk, same, match, differ, feature, arity,
                          atomic_category, atom, atomic, string, number, compound, functor, =.., sub_term ])
    ).

helper_clause(Clauses, Head, Body) :-
    member(Clause, Clauses),
    nonvar(Clause),
    ( Clause = (Stated :- _) -> true ; Stated = Clause ),
    subsumes_term(Head, Stated),
    copy_term(Clause, Copy),
    ( Copy = (Head :- Body) -> true ; Copy = Head, Body = true ).
