% Coordination, Phi. Both conjuncts get all the arguments that X takes.

'<Phi>' :: X : L, conj : C, X : R  ==>  X : As^C@(R@As)@(L@As)  :- arity(X, N), length(As, N).
