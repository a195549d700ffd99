% D composes into the result of the primary functor's argument.
% #M says which slash of the premises hands its modality to the slash after X.

'>D'   :: X/^(Y<>Z) : F,   Y/^W#M : G          ==>  X/(W<>Z)#M : H^F@(C^G@(H@C)).
'>Dx'  :: X/+(Y<>Z) : F,   Y\+W#M : G          ==>  X\(W<>Z)#M : H^F@(C^G@(H@C)).
'>D2'  :: X/^(Y<>Z)#M : F, (Y/^W)<>Q : G       ==>  (X/(W<>Z)#M)<>Q : B^H^F@(C^G@B@(H@C)).
'>Dx2' :: X/+(Y<>Z)#M : F, (Y\+W)<>Q : G       ==>  (X/(W<>Z)#M)<>Q : B^H^F@(C^G@B@(H@C)).
'>D3'  :: X/^(Y<>Z)#M : F, ((Y/^W)<>Q)<>R : G  ==>  ((X/(W<>Z)#M)<>Q)<>R : A^B^H^F@(C^G@A@B@(H@C)).
'>Dx3' :: X/+(Y<>Z)#M : F, ((Y\+W)<>Q)<>R : G  ==>  ((X/(W<>Z)#M)<>Q)<>R : A^B^H^F@(C^G@A@B@(H@C)).

:- mirror('>D', '<D').
:- mirror('>Dx', '<Dx').
:- mirror('>D2', '<D2').
:- mirror('>Dx2', '<Dx2').
:- mirror('>D3', '<D3').
:- mirror('>Dx3', '<Dx3').
