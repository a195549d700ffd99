% Coordination, Phi. Both conjuncts get all the arguments that X takes, so those must agree with both.

'<Phi>' :: X : L, conj : C, X : R  ==>  unified(X) : As^C@(R@As)@(L@As)  :- arity(X, N), length(As, N).
