% Coordination, Phi. Both conjuncts get all the arguments that X takes.

'<Phi>' :: X : L, conj : C, X : R  ==>  X : LF  :- arity(X, N), coordinated(N, C, R, L, LF).

coordinated(0, C, R, L, C@R@L).
coordinated(N, C, R, L, A^LF) :-
    succ(Fewer, N),
    coordinated(Fewer, C, R@A, L@A, LF).
