% Substitution, S: both functors take the same argument Z.
% The result copies the first Z and its slash. That must be the secondary functor's, so these
% rules are written backwards and mirrored forwards.

'<S'   :: Y\^Z : G, (X\^Y)\^Z : F  ==>  X\Z : A^F@A@(G@A).
'<Sx'  :: Y/+Z : G, (X\+Y)/+Z : F  ==>  X/Z : A^F@A@(G@A).

% In the second degree the two slashes before Z point the same Way, whichever that is.
'<S2'  :: slash(Way, _, Y\^W, Z) : G, slash(Way, _, X\^Y, Z) : F  ==>  (X\W)<>Z : A^B^F@A@(G@A@B).
'<Sx2' :: slash(Way, _, Y/+W, Z) : G, slash(Way, _, X\+Y, Z) : F  ==>  (X/W)<>Z : A^B^F@A@(G@A@B).

:- mirror('<S', '>S').
:- mirror('<Sx', '>Sx').
:- mirror('<S2', '>S2').
:- mirror('<Sx2', '>Sx2').
