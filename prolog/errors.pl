:- module(ccg_errors,
          [ user_error/2,               % +Format, +Arguments
            rule_error/3,               % +Place, +Format, +Arguments
            at_place/2,                 % +Place, :Goal
            catch_ordinary/3,           % :Goal, ?Catcher, :Recovery
            error_text/2,               % +Error, -Text
            limit/2,                    % +Name, -Value
            set_limits/1                % +Limits
          ]).
:- encoding(utf8).
:- use_module(system_internals).
:- meta_predicate at_place(+, 0), catch_ordinary(0, ?, 0).

/** <module> Errors and limits

Everything that a user can cause is thrown as ccglog(Error), where Error is one of:

  - message(Text)
  - problems([problem(File:Line, Text), ...])
  - limit(Name, Context), for the limit that Python's `Limits` calls Name
  - interrupted
*/

%!  user_error(+Format, +Arguments)
%
%   Throws a message that belongs to no file.

user_error(Format, Arguments) :-
    format(string(Text), Format, Arguments),
    throw(ccglog(message(Text))).

%!  rule_error(+Place, +Format, +Arguments)
%
%   Throws a message about the clause at Place, which is File:Line.

rule_error(Place, Format, Arguments) :-
    format(string(Text), Format, Arguments),
    throw(ccglog(problems([problem(Place, Text)]))).

%!  at_place(+Place, :Goal) is nondet.
%
%   Calls Goal, and reports any error that it throws at Place.

at_place(Place, Goal) :-
    catch(Goal, Error, rethrow_at(Error, Place)).

rethrow_at(Error, Place) :-
    (   passes_through(Error)
    ->  throw(Error)
    ;   error_text(Error, Text),
        rule_error(Place, "~w", [Text])
    ).

%!  catch_ordinary(:Goal, ?Catcher, :Recovery) is nondet.
%
%   As catch/3, but it never catches a limit or an interrupt.

catch_ordinary(Goal, Catcher, Recovery) :-
    catch(Goal, Error, ( \+ passes_through(Error), Error = Catcher -> Recovery ; throw(Error) )).

passes_through(ccglog(Error)) :- Error \= message(_).
passes_through(inference_limit_exceeded).
passes_through(Stop) :- aborts(Stop).

%!  error_text(+Error, -Text:string) is det.
%
%   Text describes Error in one line.

error_text(ccglog(message(Text)), Text) :- !.
error_text(error(resource_error(_), _), "it ran out of memory; does a clause call itself for ever?") :- !.
error_text(error(existence_error(procedure, _:Predicate), _), Text) :-
    !,
    format(string(Text), "the predicate ~q is not defined", [Predicate]).
error_text(error(Formal, _), Text) :-
    catch(phrase(prolog:translate_message(error(Formal, _)), Lines), _, fail),
    !,
    with_output_to(string(Printed), print_message_lines(current_output, '', Lines)),
    normalize_space(string(Text), Printed).
error_text(Thrown, Text) :-
    format(string(Text), "it threw ~W", [Thrown, [quoted(true), max_depth(8)]]).

%!  limit(+Name, -Value) is det.
%
%   The bound in force. There is none unless set_limits/1 gave one.

limit(Name, Value) :-
    (   nb_current(ccglog_limits, Limits),
        memberchk(Name=Set, Limits)
    ->  Value = Set
    ;   Value = 1_000_000_000_000
    ).

%!  set_limits(+Limits:list) is det.
%
%   Sets bounds, each Name=Value, until backtracking.

set_limits(Limits) :-
    b_setval(ccglog_limits, Limits).

:- multifile prolog:message//1.

prolog:message(ccglog(message(Text))) --> ['~w'-[Text]].
prolog:message(ccglog(problems(Problems))) --> problems(Problems).

problems([]) --> [].
problems([problem(Place, Text)|Problems]) --> ['~w: ~w'-[Place, Text], nl], problems(Problems).
