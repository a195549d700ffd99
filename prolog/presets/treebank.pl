% The preset treebank: what CCGbank and the Parallel Meaning Bank use besides application, B and B2.
% Unary rules run in the order written, so a bare noun may go on to be raised. A cost is in the units of
% A*: 1 weighs as much as a supertag that is ten times less likely.

% B2 as it is built in, but for a bound that the banks keep to. Without it categories grow with each
% use, and the search drowns in them when a sentence is hard.
'>B2'  :: X/^Y : F, (Y/^Z)<>W : G  ==>  (X/Z)<>W : B^C^F@(G@B@C)  :- at_most(2, X).
'>Bx2' :: X/+Y : F, (Y\+Z)<>W : G  ==>  (X\Z)<>W : B^C^F@(G@B@C)  :- at_most(2, X).

:- mirror('>B2', '<B2').
:- mirror('>Bx2', '<Bx2').

% A noun needs no determiner.
bare :: n : N  ==>  np : N.

% Reduced relatives: a flight [delayed by fog], [United diverted], [to catch]. The PMB attaches them to
% the noun, and CCGbank to the noun phrase.
rel :: S\np : P       ==>  M : N^that@P@N                :- form(S, [pss, ng, adj, to]), adnominal(M).
rel :: S/np : P       ==>  M : N^that@P@N                :- form(S, [dcl]), adnominal(M).
rel :: (S\np)/np : P  ==>  M : N^that@(X^P@X@someone)@N  :- form(S, [to]), adnominal(M).

% Clauses as adverbs: we left [to catch it]; [running late], we left.
adv :: S\np : P  ==>  cat("(s[?s]\\np[?n])\\(s[?s]\\np[?n])") : V^X^with@(P@X)@(V@X)  :- adverbial(S).
adv :: S\np : P  ==>  cat("s[?s]/s[?s]") : Q^with@(P@someone)@Q                       :- adverbial(S).

% The same in the rarer places: we[, running late,] left; we left and they stayed[, leaving two].
advr :: S\np : P  ==>  cat("(s[?s]\\np[?n])/(s[?s]\\np[?n])") : V^X^with@(P@X)@(V@X)  :- adverbial(S).
advr :: S\np : P  ==>  cat("s[?s]\\s[?s]") : Q^with@(P@someone)@Q                      :- adverbial(S).

% Clauses as noun phrases: [flying] is safe; [to fly] is human.
nom :: S\np : P  ==>  np : P@someone  :- form(S, [ng, to]).

% Type raising of NP and PP: a subject over its verb phrase, and an object over its verb. The subject's
% slash is harmonic, or crossed composition would let it stand after the verb.
'>T' :: named(X, np) : A                ==>  S/^(S\X) : P^P@A  :- sentence(S).
'<T' :: named(X, one_of([np, pp])) : A  ==>  V\(V/X) : P^P@A   :- verb_result(V).

% The same in the other word orders, which English seldom has: objects before the verb, subjects after it.
'>To' :: named(X, one_of([np, pp])) : A  ==>  V/(V\X) : P^P@A  :- verb_phrase(V).
'>To' :: named(X, one_of([np, pp])) : A  ==>  S/(S\X) : P^P@A  :- sentence(S).
'<Ts' :: named(X, one_of([np, pp])) : A  ==>  S\(S/X) : P^P@A  :- sentence(S).

% Coordination in two steps, as the banks have it: "and Y" is a Y that looks left for another.
conj :: conj : C, X : R  ==>  X\X : L^As^C@(R@As)@(L@As)  :- conjunct(X, R, As), at_most(4, X).

% The PMB tags a comma between conjuncts as conj. CCGbank leaves it a comma.
list :: one_of([',', ';']) : C, X : R  ==>  X\X : L^As^C@(R@As)@(L@As)  :- conjunct(X, R, As), at_most(2, X).

% After a mark, a noun phrase is in apposition to the one before it: Kim[, the pilot].
appos :: one_of([',', ':', ';', '.', lrb]) : _, np : A  ==>  cat("np[?n]\\np[?n]") : B^alias@A@B.

% An aside is joined to the rest by a mark alone: we left[; it was late]; [I think,] we left.
aside :: one_of([',', ':', ';', '.', lrb]) : _, named(X, one_of([np, s, s\np])) : A  ==>  M : LF
    :- remark(X), following(X, A, M, LF).
intro :: named(X, one_of([np, s, s\np])) : A, one_of([',', ':', ';', rrb]) : _  ==>  M : LF
    :- remark(X), leading(A, M, LF).

% Punctuation joins a neighbour and adds no meaning. A phrase takes its marks before it is raised.
rp :: X : A, one_of(['.', ',', ':', ';', lrb, rrb, lqu, rqu]) : _  ==>  X : A  :- \+ raised(A).
lp :: one_of(['.', ',', ':', ';', lrb, rrb, lqu, rqu]) : _, X : A  ==>  X : A  :- \+ raised(A).

% A cost that a sentence must pay widens its search, so the common rules are cheap and the rare ones dear.
:- cost(rel, 0.3).
:- cost(adv, 0.7).
:- cost(advr, 2.0).
:- cost(nom, 1.0).
:- cost(list, 1.0).
:- cost(aside, 0.7).
:- cost(intro, 1.3).
:- cost('>T', 0.8).
:- cost('<T', 0.25).
:- cost('<B', 0.5).
:- cost('>To', 4.0).
:- cost('<Ts', 4.0).
:- cost('>Bx', 3.0).
:- cost('>B2', 2.5).
:- cost('<B2', 3.0).
:- cost('>Bx2', 4.0).
:- cost('<Bx2', 2.0).

:- family('T', ['>To', '<Ts']).
:- family(conj, [conj, list]).
:- family(change, [bare, rel, adv, advr, nom]).
:- family(punctuation, [lp, rp]).

% A sentence of unknown form is none of these.
form(S, Forms) :- same(S, s), feature(S, f, Form), nonvar(Form), memberchk(Form, Forms).

raised(Phrase) :- made_by(Phrase, Rule), memberchk(Rule, ['>T', '<T', '>To', '<Ts']).

adverbial(S) :- form(S, [pss, ng, to, adj]).

remark(X) :- ( arity(X, 0) -> true ; same(X, one_of([cat("s[dcl]\\np"), cat("s[b]\\np")])) ).

following(_, A, cat("s[?s]\\s[?s]"), Q^aside@A@Q).
following(_, A, cat("(s[?s]\\np[?n])\\(s[?s]\\np[?n])"), V^Y^aside@A@(V@Y)).
following(X, A, cat("np[?n]\\np[?n]"), B^aside@A@B) :- \+ same(X, np).

leading(A, cat("s[?s]/s[?s]"), Q^aside@A@Q).
leading(A, cat("(s[?s]\\np[?n])/(s[?s]\\np[?n])"), V^Y^aside@A@(V@Y)).

adnominal(cat("n[?n]\\n[?n]")).
adnominal(cat("np[?n]\\np[?n]")).

sentence(S)    :- match(S, cat("s[?s]")).
verb_phrase(V) :- match(V, cat("s[?s]\\np")).

verb_result(V) :- verb_phrase(V).
verb_result(V) :- match(V, cat("(s[?s]\\np)/np")).
verb_result(V) :- match(V, cat("(s[?s]\\np)/pp")).

% Both conjuncts get all the arguments that X takes.
conjunct(X, LF, Arguments) :-
    \+ raised(LF),
    arity(X, N),
    \+ ( N =:= 0, same(X, one_of([conj, '.', ',', ':', ';', lrb, rrb, lqu, rqu])) ),
    length(Arguments, N).

at_most(Most, X) :- arity(X, N), N =< Most.
