% L composes into the primary functor's inner argument, and leaves its outer one, Z, for later.

'>L'  :: (X/^Y)<>Z : F, Y/^W : G  ==>  (X<>Z)/W : A^B^F@B@(G@A).
'>Lx' :: (X/+Y)<>Z : F, Y\+W : G  ==>  (X<>Z)\W : A^B^F@B@(G@A).

:- mirror('>L', '<L').
:- mirror('>Lx', '<Lx').
