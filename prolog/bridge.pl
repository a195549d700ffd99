:- module(ccg_bridge,
          [ serve/2,                    % +Request, -Reply
            interrupt/2                 % +Thread, +Job
          ]).
:- encoding(utf8).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(pairs)).
:- use_module(errors).
:- use_module('deduction/signs').
:- use_module(tables).

/** <module> The entry point for Python

One string comes in and one goes out. The request is request(Job, File, Goal, Limits): Goal, with one
more argument for the reply, is exported by requests/File.pl. A reply is made of lists, numbers and
strings, so that Prolog writes it as JSON.
*/

:- dynamic request_module/2.

%!  serve(+Request:string, -Reply:string) is det.
%
%   Reply is ["ok", Value], ["message", Text], ["problems", [[File, Line, Text], ...]],
%   ["limit", Name, Context] or ["interrupted"]. A Value that is one string is sent as it is, after
%   an equals sign. It never throws.

serve(Request, Text) :-
    catch(answer(Request, Reply), Error, failure(Error, Reply)),
    (   Reply = ["ok", Value],
        string(Value)
    ->  string_concat("=", Value, Text)
    ;   format(string(Text), "~W", [Reply, [quoted(true), character_escapes_unicode(true)]])
    ).

answer(Request, ["ok", Value]) :-
    term_string(request(Job, File, Goal, Limits), Request),
    handler(File, Module),
    set_limits(Limits),
    keep_tables_small,
    limit(inferences, Limit),
    b_setval(ccglog_job, Job),
    (   call_with_inference_limit(call(Module:Goal, Value), Limit, Outcome)
    ->  b_setval(ccglog_job, none)
    ;   user_error("the engine found no answer to its ~w request", [File])
    ),
    (   Outcome == inference_limit_exceeded
    ->  throw(ccglog(limit(inferences, "")))
    ;   true
    ).

handler(File, Module) :-
    (   request_module(File, Known)
    ->  Module = Known
    ;   module_property(ccg_bridge, file(Here)),
        file_directory_name(Here, Folder),
        atomic_list_concat([Folder, '/requests/', File, '.pl'], Path),
        use_module(Path, []),
        atom_concat(ccg_request_, File, Module),
        assertz(request_module(File, Module))
    ).

keep_tables_small :-
    table_bytes(Bytes),
    sign_count(Signs),
    (   ( Bytes > 100_000_000 ; Signs > 100_000 )
    ->  forget_signs
    ;   true
    ).

% Work that was cut short may have left half a sign, or the tables of an exploded chart.
failure(Error, Reply) :-
    forget_signs,
    (   Error = ccglog(Known)
    ->  report(Known, Reply)
    ;   Error == inference_limit_exceeded      % it can fire again while the first is being caught
    ->  report(limit(inferences, ""), Reply)
    ;   Error = error(resource_error(_), _)
    ->  report(message("the engine ran out of memory; try a shorter sentence or fewer rules"), Reply)
    ;   error_text(Error, Text),
        report(message(Text), Reply)
    ).

report(interrupted, ["interrupted"]).
report(message(Text), ["message", Text]).
report(limit(Name, Context), ["limit", Text, Context]) :-
    atom_string(Name, Text).
report(problems(Problems), ["problems", Records]) :-
    findall([Name, Line, Text], ( member(problem(File:Line, Text), Problems), atom_string(File, Name) ), Records).

%!  interrupt(+Thread, +Job) is det.
%
%   Stops Job in Thread, if that is still at work on it. Another thread calls this.

interrupt(Thread, Job) :-
    thread_signal(Thread, ccg_bridge:stop(Job)).

stop(Job) :-
    (   nb_current(ccglog_job, Job)
    ->  throw(ccglog(interrupted))
    ;   true
    ).
