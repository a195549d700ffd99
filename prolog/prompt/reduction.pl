:- module(ccg_reduction,
          [ normal_lf/2                 % +LF, -Normal
          ]).
:- encoding(utf8).
:- op(150, yfx, @).
:- use_module('../errors').
:- use_module('../categories/names').

/** <module> LFs at the Prolog prompt

An LF is written as in rule files. Only ccglog.pl needs this: under Python, the
forest builds the LFs.
*/

%!  normal_lf(+LF, -Normal) is det.
%
%   Normal is the beta-normal form of LF, with a new variable for each lambda. Throws if there seems to be none.

normal_lf(LF, Normal) :-
    call_with_inference_limit(normal(closure(LF, []), Normal), 5_000_000, Outcome),
    (   Outcome == inference_limit_exceeded
    ->  user_error("the LF does not reach a normal form", [])
    ;   true
    ).

% An argument waits, with the values of its variables, until it is needed. So nothing is captured, and an
% argument that is discarded need have no normal form.
normal(Value, Normal) :- head(Value, [], Normal).

head(bound(Variable), Arguments, Normal) :- foldl(applied, Arguments, Variable, Normal).
head(closure(LF, Scope), Arguments, Normal) :-
    (   var(LF)
    ->  once(( member(Variable-Value, Scope), Variable == LF )),
        head(Value, Arguments, Normal)
    ;   LF = Function@Supplied
    ->  ( is_list(Supplied) -> Several = Supplied ; Several = [Supplied] ),
        foldl(waiting(Scope), Several, All, Arguments),
        head(closure(Function, Scope), All, Normal)
    ;   LF = Variables^Body,
        is_list(Variables)
    ->  ( Variables = [First|Others] -> Lambda = First^Others^Body ; Lambda = Body ),
        head(closure(Lambda, Scope), Arguments, Normal)
    ;   LF = Variable^Body
    ->  (   Arguments = [Value|Later]
        ->  head(closure(Body, [Variable-Value|Scope]), Later, Normal)
        ;   Normal = New^Inner,
            head(closure(Body, [Variable-bound(New)|Scope]), [], Inner)
        )
    ;   ( atom(LF) -> folded(LF, Constant) ; Constant = LF ),
        foldl(applied, Arguments, Constant, Normal)
    ).

waiting(Scope, Argument, [closure(Argument, Scope)|Later], Later).

applied(Value, Function, Function@Argument) :- normal(Value, Argument).
