% Coordination, Phi. Both conjuncts get all the arguments that X takes, so those must agree with both.
% They are counted by the type of X (Partee and Rooth), so that two nouns make a predicate.

'<Phi>' :: X : L, conj : C, X : R  ==>  unified(X) : As^C@(R@As)@(L@As)  :- type_arity(X, N), length(As, N).
