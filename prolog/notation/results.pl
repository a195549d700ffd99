:- module(ccg_results,
          [ compile_result/6,           % +Written, +Premises-Body, +Notes, -Result, -Spines, -NewBody
            occurrence_of/2             % @Variable, +Note
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module(notation).

/** <module> Compiling a rule's result

In `X ==> T/(T\X)` and in `X/Y ==> (X/Z)/(Y/Z)` the result seeks a functor that is partly open. The lexicon
fills it: the rule is compiled as if its body began by asking raising.pl for such a functor.
*/

%!  compile_result(+Written, +Premises-Body, +Notes, -Result, -Spines, -NewBody) is det.
%
%   Result is the category that Written stands for, once NewBody has run and Spines are built. Notes are
%   those that rule_compiler.pl took of the premises.

compile_result(Written, Premises-Body, Notes, Result, Spines, NewBody) :-
    looked_up(Written, Premises, Body, Filled, Asking, Copied),
    append(Notes, Copied, Slashes),
    result(Filled, Slashes, Result, Parts, []),
    check_bound(Filled, Premises-Asking),
    partition(subsumes_term(spine(_, _, _)), Parts, Spines, Merges),
    foldl(first, Merges, Asking, NewBody).

first(Goal, Body, (Goal, Body)).

%!  occurrence_of(@Variable, +Note) is semidet.

occurrence_of(Variable, occurs(Other, _, _, _)) :- Variable == Other.

% The list has what is still to be built: spines, the outermost first, and goals that merge occurrences.
result(Written, Notes, Result) -->
    (   { nonvar(Written), Written = spine(Core0, Arguments) }
    ->  [spine(Result, Core, Arguments)],
        result(Core0, Notes, Core)
    ;   { nonvar(Written), Written = unified(Variable) }
    ->  { occurrences(Variable, Notes, Occurrences) },
        [ccg_unification:merged(Occurrences, Result)]
    ;   {   written_slash(Written, Stated, Needed, X0, Y0)
        ->  result_slash(Stated-Needed, Y0, Notes, Direction, Mode)
        ;   nonvar(Written),
            Written = #(Functor, Mode)
        ->  written_slash(Functor, Stated, Needed, X0, Y0),
            result_slash(Stated-Needed, Y0, Notes, Direction, _)
        ;   nonvar(Written),
            Written = slash(Direction, Mode, X0, Y0)
        }
    ->  result(X0, Notes, X),
        result(Y0, Notes, Y),
        { notation_category(slash(Direction, Mode, X, Y), Result) }
    ;   { notation_category(Written, Result) }
    ).

occurrences(Variable, Notes, Occurrences) :-
    (   var(Variable),
        (   member(names(Name, Pattern), Notes), Name == Variable
        ->  member(occurs(Stated, _, _, Named), Notes), Named == Pattern
        ;   Stated = Variable
        ),
        include(occurrence_of(Stated), Notes, [First|Others])
    ->  maplist(arg(4), [First|Others], Occurrences)
    ;   user_error("unified(X) needs a variable of the premises", [])
    ).

result_slash(Stated-Needed, Argument, Notes, Direction, Mode) :-
    (   var(Argument),
        member(slash_before(Other, CopiedDirection, CopiedMode), Notes),
        Other == Argument
    ->  true
    ;   Stated == either
    ->  user_error("<> in a result must stand before a variable that has a slash in a premise", [])
    ;   CopiedMode = default
    ),
    ( Stated == either -> Direction = CopiedDirection ; Direction = Stated ),
    ( Needed == any -> Mode = CopiedMode ; Mode = Needed ).

check_bound(Result, Binders) :-
    (   category_variable(Result, Variable),
        \+ occurs_in(Binders, Variable)
    ->  user_error("the result has an unbound variable: it is in no premise, and not in the body", [])
    ;   true
    ).

% Filled has a variable for each open functor, which NewBody binds. Notes say which slashes copy its modality.
looked_up(Result, Premises, Body, Filled, NewBody, Notes) :-
    (   written_slash(Result, _, _, Inner, Sought)
    ->  (   written_slash(Sought, Stated, Needed, X, Y),
            (   has_free(X, Premises, Body)
            ->  Open = result, Copier = Functor
            ;   has_free(Y, Premises, Body),
                Open = argument, Copier = Y
            )
        ->  ( Stated == either -> true ; Direction = Stated ),
            ( Needed == any -> true ; Mode = Needed ),
            Notes = [slash_before(Copier, Direction, Mode)|More],
            inserted(ccg_raising:sought_functor(Open, slash(Direction, Mode, X, Y), Functor), Premises, Body, Asking)
        ;   Functor = Sought, Notes = More, Asking = Body
        ),
        looked_up(Inner, Premises, Asking, FilledInner, NewBody, More),
        compound_name_arity(Result, Slash, _),
        Filled =.. [Slash, FilledInner, Functor]
    ;   Filled = Result, NewBody = Body, Notes = []
    ).

has_free(Category, Premises, Body) :-
    category_variable(Category, Variable),
    \+ occurs_in(Premises, Variable),
    \+ may_bind(Body, Variable).

may_bind(Body, Variable) :-
    (   nonvar(Body),
        Body =.. [Name|Parts],
        memberchk(Name, [',', ;, ->, *->])
    ->  member(Part, Parts),
        may_bind(Part, Variable)
    ;   occurs_in(Body, Variable),
        \+ ( callable(Body),
             functor(Body, Name, _),
             memberchk(Name, [\+, not, \=, ==, \==, dif, same, differ, atomic_category, arity, feature]) )
    ).

% The look-up waits for the goals that bind other parts of its pattern.
inserted(Lookup, Premises, Body, Asking) :-
    (   term_variables(Lookup, Variables),
        member(Variable, Variables),
        \+ occurs_in(Premises, Variable),
        may_bind(Body, Variable)
    ->  (   nonvar(Body),
            Body = (First, Rest)
        ->  Asking = (First, Later),
            inserted(Lookup, Premises-First, Rest, Later)
        ;   Asking = (Body, Lookup)
        )
    ;   Asking = (Lookup, Body)
    ).
