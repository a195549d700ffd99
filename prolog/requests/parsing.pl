:- module(ccg_request_parsing,
          [ derivable/5,                % +Rulebook, +Length, +Seeds, +Goals, -Reply
            forest/5,                   % +Rulebook, +Length, +Seeds, +Goals, -Reply
            whole_chart/5               % +Rulebook, +Length, +Seeds, +Goals, -Reply
          ]).
:- encoding(utf8).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4, ord_list_to_assoc/2]).
:- use_module('../combination').
:- use_module('../exhaustive').
:- use_module('../inference').
:- use_module('../signs').

/** <module> Requests for exhaustive parsing

Seeds are seed(Start, End, CategoryText, Words). A chart is sent as

    [Roots, SeedSigns, Signs, Steps, Columns]

where Signs has [Productions|Record] as sign_record/2 gives it, a production is [Step, Child] or
[Step, Left, Right], Steps has [Step, Name, Meaning, Entry], and each column lists [Sign, Starts]. Python
finds the edges of an item by intersecting bit sets, so the reply grows with the signs, not the edges.
*/

%!  derivable(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Reply is 1 or 0.

derivable(Rulebook, Length, Seeds, Goals, Reply) :-
    deduce(Rulebook, Length, Seeds, Goals, parsed(_, _, Roots)),
    ( Roots == [] -> Reply = 0 ; Reply = 1 ).

%!  forest(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Reply is the chart, with only the signs that can be part of an answer.

forest(Rulebook, Length, Seeds, Goals, Reply) :-
    deduce(Rulebook, Length, Seeds, Goals, Parsed),
    Parsed = parsed(_, _, Roots),
    ( Roots == [] -> Reply = [[], [], [], [], []] ; reply(Rulebook, Parsed, Roots, Reply) ).

%!  whole_chart(+Rulebook, +Length, +Seeds, +Goals, -Reply) is det.
%
%   Reply is the chart with every item.

whole_chart(Rulebook, Length, Seeds, Goals, Reply) :-
    deduce(Rulebook, Length, Seeds, Goals, Parsed),
    Parsed = parsed(Chart, _, _),
    chart_signs(Chart, Signs),
    reply(Rulebook, Parsed, Signs, Reply).

deduce(Rulebook, Length, Written, Goals, parsed(Chart, Seeds, Roots)) :-
    maplist(seed(Rulebook), Written, Seeds),
    fill_chart(Rulebook, Length, Seeds, Chart),
    chart_roots(Chart, Goals, Roots).

seed(Rulebook, seed(Start, End, Text, Words), seed(Start, End, Sign)) :-
    word_sign(Rulebook, Text, Words, Sign).

chart_signs(Chart, Signs) :-
    findall(Sign, ( chart_items(Chart, _, Items), member(Sign-_, Items) ), All),
    sort(All, Signs).

reply(Rulebook, parsed(Chart, Seeds, Roots), Wanted, [Roots, SeedSigns, Signs, Steps, Columns]) :-
    maplist(arg(3), Seeds, SeedSigns),
    productions(Rulebook, Chart, Productions),
    empty_assoc(None),
    reach(Wanted, Productions, None, Reached, Signs),
    findall(Step, ( member([Own|_], Signs), member([Step|_], Own), Step > 0 ), Used),
    sort(Used, Distinct),
    maplist(step_record, Distinct, Steps),
    findall(Column, ( chart_items(Chart, _, Items), convlist(kept(Reached), Items, Column) ), Columns).

productions(Rulebook, Chart, Productions) :-
    findall([Left, Right], chart_pair(Chart, Left, Right), Pairs),
    findall([Sign], ( chart_signs(Chart, Signs), member(Sign, Signs) ), All, Pairs),
    sort(All, Inputs),
    findall(Sign-[Step|Children],
            ( member(Children, Inputs), results(Children, Rulebook, Results), member(Sign-Step, Results) ),
            Found),
    keysort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Productions).

results([Sign], Rulebook, Results) :- !, unary_results(Rulebook, Sign, Results).
results([Left, Right], Rulebook, Results) :- combination(Rulebook, Left, Right, Results).

reach([], _, Reached, Reached, []).
reach([Sign|Pending], Productions, Reached0, Reached, Records) :-
    (   get_assoc(Sign, Reached0, _)
    ->  reach(Pending, Productions, Reached0, Reached, Records)
    ;   put_assoc(Sign, Reached0, true, Reached1),
        ( get_assoc(Sign, Productions, Own) -> true ; Own = [] ),
        sign_record(Sign, Record),
        Records = [[Own|Record]|More],
        foldl(push_children, Own, Pending, Next),
        reach(Next, Productions, Reached1, Reached, More)
    ).

push_children([_Step|Children], Pending, Next) :-
    append(Children, Pending, Next).

step_record(Step, [Step, Name, Meaning, Entry]) :-
    step(Step, Name, Meaning, Entry).

kept(Reached, Sign-Starts, [Sign, Starts]) :-
    get_assoc(Sign, Reached, _).
