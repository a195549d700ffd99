:- module(ccg_neighbours,
          [ neighbourhood/3,            % +Rulebook, +Signs, -Neighbourhood
            meet/4                      % +Neighbourhood, +Right, -Lefts, -Made
          ]).
:- encoding(utf8).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(combination).
:- use_module(signs).
:- use_module('../tables').

/** <module> What a sign makes with all the signs that end where it starts

The same set of signs ends at many places in many sentences, so the answer is kept for the whole set.
Only the signs that share a hook are tried, and only with the rules that the hook comes from.
*/

%!  neighbourhood(+Rulebook, +Signs, -Neighbourhood) is det.
%
%   Neighbourhood stands for the ordered set Signs.

neighbourhood(Rulebook, Signs, neighbourhood(Rulebook, Number, Signs, _Index)) :-
    term_hash(Signs, Hash),
    set_number(Hash, Rulebook, Signs, Number).

tabled set_number(_Hash, _Rulebook, _Signs, Number) :-
    next_number(neighbourhood, Number).

%!  meet(+Neighbourhood, +Right, -Lefts, -Made) is det.
%
%   Lefts are the signs that combine with Right. Made has Sign-Places for each result, unary results
%   too, in order of sign. Places are the places in the set, from 1, of the signs that give it.

meet(neighbourhood(Rulebook, Number, Signs, Index), Right, Lefts, Made) :-
    met(Number, Right, using(Rulebook-Signs-Index), Lefts-Made).

tabled met(_Number, Right, using(Rulebook-Signs-Index), Lefts-Made) :-
    ( var(Index) -> hook_index(Rulebook, Signs, Index) ; true ),
    b_setval(ccglog_rulebook, Rulebook),
    rule_hooks(Rulebook, right, Right, Hooks),
    sign(Right, Content),
    findall(Left-Rule,
            ( member(Hook-Rule, Hooks),
              get_assoc(Hook, Index, Hooked),
              may_join(Rule, Hooked, Content, Left)
            ),
            Found),
    grouped(Found, Candidates),
    findall(Left-(Sign-Place), made(Rulebook, Candidates, Right, Left-Place, Sign), Pairs),
    pairs_keys_values(Pairs, Combining, Results),
    sort(Combining, Lefts),
    grouped(Results, Made).

made(Rulebook, Candidates, Right, Left-Place, Sign) :-
    member((Left-Place)-Rules, Candidates),
    combination(Rulebook, Left, Right, using(Rules), Results),
    member(result(Result, _, _), Results),
    unary_closure(Rulebook, Result, Signs),
    member(Sign, Signs).

hook_index(Rulebook, Signs, Index) :-
    foldl(hooked(Rulebook), Signs, 1-Pairs, _-[]),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Index).

hooked(Rulebook, Sign, Place-Pairs, Next-More) :-
    Next is Place + 1,
    sign(Sign, Content),
    hooks(Rulebook, left, Sign, Hooks),
    foldl(under_hook((Sign-Place)-Content), Hooks, Pairs, More).

under_hook(Entry, Hook, [Hook-Entry|More], More).

grouped(Pairs, Groups) :-
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups).
