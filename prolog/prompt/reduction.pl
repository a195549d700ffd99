:- module(ccg_reduction,
          [ normal_lf/2,                % +LF, -Normal
            read_meaning/2              % +Text, -LF
          ]).
:- encoding(utf8).
:- op(150, yfx, @).
:- use_module('../errors').

/** <module> LFs at the Prolog prompt

An LF is `V^Body`, `F@A` or a constant, as in rule files. Only ccglog.pl needs this: under Python, the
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
    ;   LF = Function@Argument
    ->  head(closure(Function, Scope), [closure(Argument, Scope)|Arguments], Normal)
    ;   LF = Variable^Body
    ->  (   Arguments = [Value|Later]
        ->  head(closure(Body, [Variable-Value|Scope]), Later, Normal)
        ;   Normal = New^Inner,
            head(closure(Body, [Variable-bound(New)|Scope]), [], Inner)
        )
    ;   foldl(applied, Arguments, LF, Normal)
    ).

applied(Value, Function, Function@Argument) :- normal(Value, Argument).

%!  read_meaning(+Text, -LF) is det.
%
%   LF is the term that meaning_text/3 wrote as Text.

read_meaning(Text, LF) :-
    string_chars(Text, Letters),
    once(phrase(term(LF, []), Letters)).

term(Variable^Body, Scope) --> [\], name(Name), ( ['.'] -> [] ; [] ), term(Body, [Name-Variable|Scope]).
term(LF, Scope) --> ['('], term(First, Scope), ( [' '] -> term(Second, Scope), { LF = First@Second } ; { LF = First } ), [')'].
term(Constant, _) --> [!], name(Constant).
term(String, _) --> ['"'], up_to('"', Letters), { string_chars(String, Letters) }.
term(Variable, Scope) --> name(Name), { memberchk(Name-Variable, Scope) }.

name(Name) --> ['|'], up_to('|', Letters), !, { atom_chars(Name, Letters) }.
name(Name) --> letters([First|Rest]), { atom_chars(Name, [First|Rest]) }.

letters([Letter|Letters]) --> [Letter], { \+ sub_atom('\\.() ', _, 1, _, Letter) }, !, letters(Letters).
letters([]) --> [].

up_to(End, []) --> [End], !.
up_to(End, [Letter|Letters]) --> [Letter], up_to(End, Letters).
