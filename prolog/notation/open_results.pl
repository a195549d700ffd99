:- module(ccg_open_results,
          [ looked_up/6                 % +Result, +Premises, +Body, -Filled, -NewBody, -Notes
          ]).
:- encoding(utf8).
:- use_module(notation).

/** <module> Results with a variable that nothing binds

In `X ==> T/(T\X)` and in `X/Y ==> (X/Z)/(Y/Z)` the result seeks a functor that is partly open. The lexicon
fills it: the rule is compiled as if its body began by asking raising.pl for such a functor.
*/

%!  looked_up(+Result, +Premises, +Body, -Filled, -NewBody, -Notes) is det.
%
%   Filled is Result with a variable for each such functor, which NewBody binds. Notes say which slashes
%   copy the functor's modality, as in rule_compiler.pl.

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
