% Composition, B, to the third degree. In a crossed rule the two functors look opposite ways.

'>B'   :: X/^Y : F, Y/^Z : G           ==>  X/Z : C^F@(G@C).
'>Bx'  :: X/+Y : F, Y\+Z : G           ==>  X\Z : C^F@(G@C).
'>B2'  :: X/^Y : F, (Y/^Z)<>W : G      ==>  (X/Z)<>W : B^C^F@(G@B@C).
'>Bx2' :: X/+Y : F, (Y\+Z)<>W : G      ==>  (X\Z)<>W : B^C^F@(G@B@C).
'>B3'  :: X/^Y : F, ((Y/^Z)<>W)<>V : G ==>  ((X/Z)<>W)<>V : A^B^C^F@(G@A@B@C).
'>Bx3' :: X/+Y : F, ((Y\+Z)<>W)<>V : G ==>  ((X\Z)<>W)<>V : A^B^C^F@(G@A@B@C).

:- mirror('>B', '<B').
:- mirror('>Bx', '<Bx').
:- mirror('>B2', '<B2').
:- mirror('>Bx2', '<Bx2').
:- mirror('>B3', '<B3').
:- mirror('>Bx3', '<Bx3').
