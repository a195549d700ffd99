:- module(ccg_names,
          [ folded/2,                   % +Text, -Name
            straight/2                  % +Text, -Straight
          ]).
:- encoding(utf8).
:- autoload(library(unicode), [unicode_nfc/2, unicode_property/2]).

/** <module> How words and names are compared, as in ccglog/base/names.py
*/

%!  folded(+Text, -Name:atom) is det.
%
%   Name is Text in lower case and with plain apostrophes, whatever the locale.

folded(Text, Name) :-
    atom_codes(Text, Codes),
    (   max_list([0|Codes], Highest), Highest < 128
    ->  downcase_atom(Text, Name)
    ;   straight(Text, Straight),
        atom_codes(Straight, Mixed),
        lowered(Mixed, 0' , Lower),
        atom_codes(Name, Lower)
    ).

lowered([], _, []).
lowered([Code|Codes], Before, [Lower|More]) :-
    (   Code == 0'İ
    ->  Lower = 0'i
    ;   Code == 0'Σ, letter(Before), \+ ( Codes = [After|_], letter(After) )
    ->  Lower = 0'ς
    ;   unicode_property(Code, lowercase_mapping(Lower))
    ->  true
    ;   Lower = Code
    ),
    lowered(Codes, Code, More).

letter(Code) :- unicode_property(Code, category(Kind)), memberchk(Kind, ['Lu', 'Ll', 'Lt']).

%!  straight(+Text, -Straight:atom) is det.
%
%   Straight is Text with composed accents and plain apostrophes.

straight(Text, Straight) :-
    unicode_nfc(Text, Composed),
    split_string(Composed, "‘’", "", Parts),
    atomic_list_concat(Parts, '\'', Straight).
