% D composes into the result of the primary functor's argument.
% The slash after X copies a slash that stands before no shared variable, so it is named: M is its
% modality, and allows/2 is what /^ and /+ check.

'>D'   :: X/^(Y<>Z) : F, slash(/, M, Y, W) : G
      ==> slash(/, M, X, W<>Z) : H^F@(C^G@(H@C))                         :- allows(harmonic, M).
'>Dx'  :: X/+(Y<>Z) : F, slash(\, M, Y, W) : G
      ==> slash(\, M, X, W<>Z) : H^F@(C^G@(H@C))                         :- allows(crossing, M).

'>D2'  :: slash(/, M, X, Y<>Z) : F, (Y/^W)<>Q : G
      ==> slash(/, M, X, W<>Z)<>Q : B^H^F@(C^G@B@(H@C))                  :- allows(harmonic, M).
'>Dx2' :: slash(/, M, X, Y<>Z) : F, (Y\+W)<>Q : G
      ==> slash(/, M, X, W<>Z)<>Q : B^H^F@(C^G@B@(H@C))                  :- allows(crossing, M).

'>D3'  :: slash(/, M, X, Y<>Z) : F, ((Y/^W)<>Q)<>R : G
      ==> (slash(/, M, X, W<>Z)<>Q)<>R : A^B^H^F@(C^G@A@B@(H@C))         :- allows(harmonic, M).
'>Dx3' :: slash(/, M, X, Y<>Z) : F, ((Y\+W)<>Q)<>R : G
      ==> (slash(/, M, X, W<>Z)<>Q)<>R : A^B^H^F@(C^G@A@B@(H@C))         :- allows(crossing, M).

:- mirror('>D', '<D').
:- mirror('>Dx', '<Dx').
:- mirror('>D2', '<D2').
:- mirror('>Dx2', '<Dx2').
:- mirror('>D3', '<D3').
:- mirror('>Dx3', '<Dx3').
