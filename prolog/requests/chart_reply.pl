:- module(ccg_chart_reply,
          [ chart_reply/6               % +Rulebook, +Columns, +Pairs, +SeedSigns, +Roots, -Text
          ]).
:- encoding(utf8).
:- use_module('../deduction/combination').
:- use_module('../deduction/inference').
:- use_module('../deduction/signs').
:- use_module('../tables').

/** <module> A chart as JSON for Python

    [Roots, SeedSigns, Columns, Signs, Joins]

A column is [Sign, Starts, Sign, Starts, ...]. Signs has [Results, Sign, Text, Stage, Rest], with the
results of unary rules and then the sign's record. Joins has [Results, Left, Right]. A result is
[Sign, RuleName, Meaning, Entry], or just [Sign] for a partial sign.

Python finds the edges of an item by intersecting bit sets, so the text grows with the signs and not
with the edges. The text for each sign and each pair is kept.
*/

%!  chart_reply(+Rulebook, +Columns, +Pairs, +SeedSigns, +Roots, -Text:string) is det.
%
%   Columns has the items of each end position, each Sign-Starts. Pairs has Left-Right for signs that
%   stand side by side and combine.

chart_reply(Rulebook, Columns, Pairs, SeedSigns, Roots, Text) :-
    flat_columns(Columns, Flat, Found, []),
    sort(Found, Signs),
    sort(Pairs, Joins),
    format(string(Positions), "[~w,~w,~w,[", [Roots, SeedSigns, Flat]),
    parts(Signs, Rulebook, '', Parts, ['],['|JoinParts]),
    parts(Joins, Rulebook, '', JoinParts, [']]']),
    atomics_to_string([Positions|Parts], Text).

flat_columns([], []) --> [].
flat_columns([Items|Columns], [Flat|More]) --> flat_items(Items, Flat), flat_columns(Columns, More).

flat_items([], []) --> [].
flat_items([Sign-Starts|Items], [Sign, Starts|Flat]) --> [Sign], flat_items(Items, Flat).

parts([], _, _) --> [].
parts([Subject|Subjects], Rulebook, Separator) -->
    { part(Rulebook, Subject, Part) },
    [Separator, Part],
    parts(Subjects, Rulebook, ',').

part(Rulebook, Subject, Part) :-
    ( Subject = Left-Right -> join_text(Rulebook, Left, Right, Part) ; sign_text(Rulebook, Subject, Part) ).

tabled join_text(Rulebook, Left, Right, Text) :-
    combination(Rulebook, Left, Right, Results),
    json_text(Results, [Left, Right], Text).

tabled sign_text(Rulebook, Sign, Text) :-
    unary_results(Rulebook, Sign, Results),
    sign_record(Sign, Record),
    json_text(Results, Record, Text).

json_text(Results, Rest, Text) :-
    maplist(result_record, Results, Records),
    format(string(Text), "~W", [[Records|Rest], [quoted(true), character_escapes_unicode(true)]]).

result_record(result(Sign, Step, _), [Sign|Details]) :-
    ( step(Step, Name, Meaning, Entry) -> Details = [Name, Meaning, Entry] ; Details = [] ).
