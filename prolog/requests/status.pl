:- module(ccg_request_status,
          [ status/1                    % -Reply
          ]).
:- encoding(utf8).
:- use_module('../rulebook/rule_store').
:- use_module('../deduction/signs').
:- use_module('../tables').

/** <module> The request for the engine's own state
*/

%!  status(-Reply) is det.
%
%   Reply is [Version, TableBytes, Signs, RuleClauses].

status([Version, Bytes, Signs, Rules]) :-
    current_prolog_flag(version, Version),
    table_bytes(Bytes),
    sign_count(Signs),
    predicate_property(rule(_, _, _, _, _), number_of_clauses(Rules)).
