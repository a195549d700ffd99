% For fragment.ccg. A unary rule runs on every span, but only a verb has a passive. Else the composed
% "wanted to marry" would have one too, and give "Bill was wanted to marry by Anna".

:- forbid(passive_of_a_phrase).

passive_of_a_phrase(Rule, [_ : Verb]) :- memberchk(Rule, [passive, by]), \+ lexical(Verb).
