:- module(ccg_meanings,
          [ meaning_text/3,             % +LF, +Arity, -Text
            meaning_is_fixed/2,         % +LF, +Body
            lambda_advice/1,            % -Text
            plain_application/1         % @LF
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../errors').

/** <module> The LF of a rule

The chart holds no LFs. While a rule runs, the LF of its Nth premise is premise(N, Marks), and the
rule's own LF is sent to Python as a function of the premises, in `.ccg` notation. The LF entry(N)
stands for that of the grammar's Nth unary rule. A list binds, or supplies, several arguments at once.
*/

%!  meaning_text(+LF, +Arity, -Text:string) is det.
%
%   Text is LF as a function of Arity premises. Throws if LF is no lambda term.

meaning_text(LF, Arity, Text) :-
    arg(Arity, binders('\\p1', '\\p1\\p2', '\\p1\\p2\\p3'), Binders),
    ( acyclic_term(LF) -> true ; user_error("the LF contains itself", []) ),
    term(LF, [], Pieces, []),
    atomic_list_concat([Binders, '.'|Pieces], Atom),
    atom_string(Atom, Text).

term(Variable, Scope) -->
    { var(Variable) },
    !,
    (   { member(Bound-Name, Scope), Bound == Variable }
    ->  [Name]
    ;   { user_error("the LF has a variable that no premise, lambda or body binds", []) }
    ).
term(premise(Index, _), _) --> !, [p, Index].
term(entry(_), _) --> !, [entry].
term(Written, _) -->
    { written_lambda(Written) },
    !,
    { lambda_advice(Advice), user_error(Advice, []) }.
term(Variable^Body, Scope) -->
    { var(Variable) },
    !,
    { length(Scope, Depth), variable_name(Depth, Name) },
    ['(\\', Name, '.'], term(Body, [Variable-Name|Scope]), [')'].
term(Variables^Body, Scope) -->
    { is_list(Variables) },
    !,
    { reverse(Variables, Reversed), foldl(abstracted, Reversed, Body, Lambda) },
    term(Lambda, Scope).
term(@(Function, Arguments), Scope) -->
    { is_list(Arguments) },
    !,
    { foldl(applied, Arguments, Function, Application) },
    term(Application, Scope).
term(@(Function, Argument), Scope) -->
    !,
    ['('], term(Function, Scope), [' '], term(Argument, Scope), [')'].
term(String, _) --> { string(String), \+ sub_string(String, _, _, _, "\"") }, !, ['"', String, '"'].
term(Atomic, _) -->
    { atom(Atomic) ; number(Atomic) },
    { written_name(Atomic, Name), \+ sub_atom(Name, _, _, _, ' ') },
    !,
    [!, Name].
term(Atom, Scope) --> { atom(Atom), upcase_atom(Atom, Upper), atom_string(Upper, String) }, !, term(String, Scope).
term(_^_, _) --> !, { user_error("a lambda in the LF must bind a new variable, as in V^Body", []) }.
term(Other, _) -->
    { compound(Other) -> compound_name_arity(Other, Name, _), format(atom(Shown), "~q(...)", [Name]) ; Shown = Other },
    { user_error("~w is not an LF: write f@A@B for f(A, B), and V^Body for a lambda", [Shown]) }.

% Prolog reads λx as an atom, and λx.f as a term.
written_lambda(Term) :-
    (   atom(Term)
    ->  atom_chars(Term, [λ|Rest]), forall(member(Letter, Rest), Letter @< '\x80\')
    ;   compound(Term), compound_name_arguments(Term, Name, [First|_]),
        ( Name == (\) ; memberchk(Name, [^, '.', dict]), nonvar(First), written_lambda(First) )
    ).

abstracted(Variable, Body, Variable^Body).

applied(Argument, Function, @(Function, Argument)).

variable_name(Depth, Name) :-
    (   sub_atom(xyzw, Depth, 1, _, Letter)
    ->  Name = Letter
    ;   atom_concat(v, Depth, Name)
    ).

%!  meaning_is_fixed(+LF, +Body) is semidet.
%
%   Body cannot change LF: they share no variable. The premises' LFs must be bound already.

meaning_is_fixed(LF, Body) :-
    term_variables(LF, Own),
    term_variables(Body, Others),
    \+ ( member(A, Own), member(B, Others), A == B ).

%!  lambda_advice(-Text) is det.

lambda_advice("write λx.f x as X^F@X: a variable has a capital, ^ binds it, and @ applies").

%!  plain_application(@LF) is semidet.
%
%   LF only applies one premise to the other.

plain_application(LF) :-
    subsumes_term(@(premise(_, _), premise(_, _)), LF).
