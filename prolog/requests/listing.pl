:- module(ccg_request_listing,
          [ rules/2                     % +Rulebook, -Reply
          ]).
:- encoding(utf8).
:- use_module('../notation/rule_compiler').
:- use_module('../rulebook/rule_store').
:- use_module('../notation/rule_text').
:- use_module('../rulebook/rulebook').

/** <module> The request that lists a parser's rules
*/

%!  rules(+Rulebook, -Reply) is det.
%
%   Reply has [Name, Status, File, Line, Entry, Premises, Result, LF, Condition, Clause, Helpers] for each
%   clause. Entry is the number of the grammar's unary rule, or 0.

rules(Rulebook, Records) :-
    findall(Record, ( available_rule(Rulebook, Rule, Status), record(Rule, Status, Record) ), Records).

record(Rule, Status, Record) :-
    rule(Rule, _, Name, _, File:Line),
    maplist(atom_string, [Name, Status, File], Strings),
    rule_source(Rule, source(Source, _, _)),
    rule_parts(Source, _, _, _, Meaning, _),
    ( subsumes_term(@(entry(_), _), Meaning) -> Meaning = @(entry(Entry), _) ; Entry = 0 ),
    rule_schema(Rule, schema(Premises, Result, LF, Condition)),
    rule_clause_text(Rule, Clause),
    helper_texts(Rule, Helpers),
    append(Strings, [Line, Entry, Premises, Result, LF, Condition, Clause, Helpers], Record).
