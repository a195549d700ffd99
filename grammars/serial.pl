% A new combinator, for serial verbs: two verb phrases in a row share their subject, with no conjunction.
% X is any atom, so the rule joins whole verb phrases and never two modifiers.

serial :: X\np : F, X\np : G  ==>  X\np : A^then@(F@A)@(G@A)  :- atomic_category(X).
