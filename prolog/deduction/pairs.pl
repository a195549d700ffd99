:- module(ccg_pairs,
          [ hook_bits/4,                % +Rulebook, +Sign, +Side, -Hooks
            pair_results/4              % +Rulebook, +Left, +Right, -Results
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).
:- use_module(combination).
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').
:- use_module('../tables').

/** <module> Which pairs of signs best-first search need try

A new pair costs as much as ten steps of the search, so most are ruled out by their hooks. The rules that a grammar
makes dear, such as the higher degrees of composition, fit many pairs and are seldom within reach.
*/

% A rule is dear if it costs at least this.
dear_price(2_000_000_000_000).

%!  hook_bits(+Rulebook, +Sign, +Side, -Hooks) is det.
%
%   Hooks is hooks(Cheap, Dear, All). All has those of rule_hooks/4 as a bit set, and Cheap those of the rules
%   whose price is below Dear.

tabled hook_bits(Rulebook, Sign, Side, Hooks) :-
    rule_hooks(Rulebook, Side, Sign, Hooked),
    foldl(set_hook(Rulebook), Hooked, 0-0, Cheap-All),
    dear_price(Dear),
    Hooks = hooks(Cheap, Dear, All).

set_hook(Rulebook, Hook-Rule, Cheap0-All0, Cheap-All) :-
    hook_bit(Rulebook, Hook, Bit),
    All is All0 \/ 1 << Bit,
    ( is_dear(Rulebook, Rule, true) -> Cheap = Cheap0 ; Cheap is Cheap0 \/ 1 << Bit ).

tabled is_dear(Rulebook, Rule, Verdict) :-
    rule(Rule, _, Name, _, _),
    rule_cost(Rulebook, Name, Cost),
    dear_price(Dear),
    ( Cost * 1.0e12 >= Dear -> Verdict = true ; Verdict = false ).

% Later hooks share bits, which only lets a few more pairs be tried. The first, which most signs have, do not.
tabled hook_bit(Rulebook, _Hook, Bit) :-
    next_number(hook(Rulebook), Count),
    Bit is min(Count, 256 + Count mod 1792).

%!  pair_results(+Rulebook, +Left, +Right, -Results) is det.
%
%   As combination/4. Only the rules whose hooks the two signs share are tried.

tabled pair_results(Rulebook, Left, Right, Results) :-
    rule_hooks(Rulebook, left, Left, Offered),
    rule_hooks(Rulebook, right, Right, Sought),
    findall(Rule, ( member(Hook-Rule, Sought), memberchk(Hook-_, Offered) ), Found),
    sort(Found, Rules),
    ( Rules == [] -> Results = [] ; combination(Rulebook, Left, Right, using(Rules), Results) ).
