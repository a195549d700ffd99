:- module(ccg_heads,
          [ next_head/4,                % +Heads, +Start, +End, -Least
            side_prices/5               % +Heads, +Start, +End, -Left, -Right
          ]).
:- encoding(utf8).
:- set_prolog_flag(optimise, true).

/** <module> The prices of attachments

Where two phrases combine, the first word of the left one heads the first word of the right one, whatever the
rule (Yoshikawa, Noji and Matsumoto 2017). So an item needs no head of its own.

Heads is `none`, which these predicates do not take, or heads(Row1, Row2, ...) with a row for each word after word 0.
A row has Head-Excess for each earlier word that may head it, the cheapest first.

The word after an item cannot have its head inside the item, but for the item's first word. The least that it can
then cost is part of the item's excess. No rule makes that bound smaller, so the search stays optimal.
*/

%!  next_head(+Heads, +Start, +End, -Least) is semidet.
%
%   Least is the bound for an item from Start to End. It fails if the next word can have no head.

next_head(Heads, Start, End, Least) :-
    (   arg(End, Heads, Row)
    ->  up_to(Row, Start, _, Least, _)
    ;   Least = 0
    ).

%!  side_prices(+Heads, +Start, +End, -Left, -Right) is det.
%
%   An item's excess rises by Left if it is the left input of a rule, since it then heads the next word, and by
%   Right if it is the right input, since an earlier word then does. Either may be `never`.

side_prices(Heads, Start, End, Left, Right) :-
    (   arg(End, Heads, Row)
    ->  up_to(Row, Start, Head, Least, Dearer),
        (   Head == Start
        ->  Left = 0,
            ( up_to(Dearer, Start, _, Price, _) -> Right is Price - Least ; Right = never )
        ;   Right = 0,
            ( memberchk(Start-Price, Dearer) -> Left is Price - Least ; Left = never )
        )
    ;   Left = 0, Right = 0
    ).

up_to([Word-Price|Row], Latest, Head, Least, Dearer) :-
    (   Word =< Latest
    ->  Head = Word, Least = Price, Dearer = Row
    ;   up_to(Row, Latest, Head, Least, Dearer)
    ).
