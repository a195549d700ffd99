% Binding without variables, after Jacobson. A phrase with an unbound pronoun is a function from that pronoun's value.
% Her X^NP is X/pro here. No word is a pro, so nothing applies to one, and only these rules see it.

% z binds a pronoun in a verb's argument to the verb's subject.
z :: (X\A)/Y : F  ==>  (X\A)/(Y/pro) : G^V^F@(G@V)@V  :- A = np, Y \= pro.

% l lifts a subject, so that g can pass a pronoun up from its verb phrase.
l :: np : A  ==>  s/(s\np) : P^P@A.

% g, the Geach rule, passes a pronoun up from a functor's argument to its result.
g :: X/Y : F  ==>  (X/pro)/(Y/pro) : G^V^F@(G@V)  :- Y \= pro.
g :: X\Y : F  ==>  (X/pro)\(Y/pro) : G^V^F@(G@V).
