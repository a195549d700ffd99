:- module(ccg_request_parsing,
          [ derivable/5,                % +Rulebook, +Length, +Seeds, +Goals, -Reply
            forest/5,                   % +Rulebook, +Length, +Seeds, +Goals, -Reply
            whole_chart/5               % +Rulebook, +Length, +Seeds, +Goals, -Reply
          ]).
:- encoding(utf8).
:- use_module(chart_reply).
:- use_module('../deduction/combination').
:- use_module('../deduction/exhaustive').

/** <module> Requests for exhaustive parsing

Seeds are seed(Start, End, CategoryText, Words). Goals are category texts; none means any.
*/

%!  derivable(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Reply is 1 or 0.

derivable(Rulebook, Length, Seeds, Goals, Reply) :-
    deduce(Rulebook, Length, Seeds, Goals, parsed(_, _, Roots)),
    ( Roots == [] -> Reply = 0 ; Reply = 1 ).

%!  forest(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Reply is the chart, as chart_reply/6 writes it. It is left empty if there is no answer.

forest(Rulebook, Length, Seeds, Goals, Reply) :-
    deduce(Rulebook, Length, Seeds, Goals, Parsed),
    (   Parsed = parsed(_, _, [])
    ->  chart_reply(Rulebook, [], [], [], [], Reply)
    ;   reply(Rulebook, Parsed, Reply)
    ).

%!  whole_chart(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Reply is the chart, whether or not there is an answer.

whole_chart(Rulebook, Length, Seeds, Goals, Reply) :-
    deduce(Rulebook, Length, Seeds, Goals, Parsed),
    reply(Rulebook, Parsed, Reply).

deduce(Rulebook, Length, Written, Goals, parsed(Chart, Seeds, Roots)) :-
    maplist(seed(Rulebook), Written, Seeds),
    fill_chart(Rulebook, Length, Seeds, Chart),
    chart_roots(Chart, Goals, Roots).

seed(Rulebook, seed(Start, End, Text, Words), seed(Start, End, Sign)) :-
    word_sign(Rulebook, Text, Words, Sign).

reply(Rulebook, parsed(Chart, Seeds, Roots), Reply) :-
    maplist(arg(3), Seeds, SeedSigns),
    chart_content(Chart, Columns, Pairs),
    chart_reply(Rulebook, Columns, Pairs, SeedSigns, Roots, Reply).
