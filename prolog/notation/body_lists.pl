:- module(ccg_body_lists,
          [ member/2, memberchk/2, nth0/3, nth1/3, last/2, append/3, select/3, selectchk/3,
            subset/2, delete/3, subtract/3, intersection/3, dif/2
          ]).
:- encoding(utf8).
:- use_module(library(lists), []).
:- use_module(unification).

/** <module> The library's predicates that compare, as rule files see them

Each has its usual modes, but compares with unifies/2, so that `memberchk(X, [np, s\np])` holds of `np[case=nom]`.
*/

member(Element, List) :- lists:member(Each, List), unifies(Element, Each).

memberchk(Element, List) :- once(member(Element, List)).

nth0(Place, List, Element) :- lists:nth0(Place, List, Each), unifies(Element, Each).

nth1(Place, List, Element) :- lists:nth1(Place, List, Each), unifies(Element, Each).

last(List, Element) :- lists:last(List, Each), unifies(Element, Each).

append(Front, Back, Whole) :-
    (   Front = [], unifies(Back, Whole)
    ;   Front = [First|Rest], Whole = [Each|More], unifies(Each, First), append(Rest, Back, More)
    ).

select(Element, List, Rest) :- lists:select(Each, List, Rest), unifies(Element, Each).

selectchk(Element, List, Rest) :- once(select(Element, List, Rest)).

subset(Elements, List) :- maplist(in(List), Elements).

delete(List, Element, Rest) :- include(differs(Element), List, Rest).

subtract(List, Elements, Rest) :- exclude(in(Elements), List, Rest).

intersection(List, Elements, Both) :- include(in(Elements), List, Both).

in(List, Element) :- memberchk(Element, List).

dif(A, B) :- when(( nonvar(A), nonvar(B) ; ?=(A, B) ), differs(A, B)).
