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
    result_parts(Results, '', Parts, ['],', Left, ',', Right, ']']),
    atomics_to_string(['[['|Parts], Text).

tabled sign_text(Rulebook, Sign, Text) :-
    unary_results(Rulebook, Sign, Results),
    sign_record(Sign, Record),
    json_items(Record, Described),
    result_parts(Results, '', Parts, ['],', Described, ']']),
    atomics_to_string(['[['|Parts], Text).

result_parts([], _) --> [].
result_parts([result(Sign, Step, _)|Results], Separator) -->
    { step_text(Step, Details) },
    [Separator, '[', Sign, Details, ']'],
    result_parts(Results, ',').

tabled step_text(Step, Text) :-
    (   step(Step, Name, Meaning, Entry)
    ->  json_items([Name, Meaning, Entry], Items),
        string_concat(",", Items, Text)
    ;   Text = ""
    ).

% The list without its brackets.
json_items(List, Text) :-
    format(string(Whole), "~W", [List, [quoted(true), character_escapes_unicode(true)]]),
    sub_string(Whole, 1, _, 1, Text).
