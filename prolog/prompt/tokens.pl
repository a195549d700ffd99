:- module(ccg_tokens,
          [ sentence_tokens/2           % +Sentence, -Tokens
          ]).
:- encoding(utf8).
:- use_module('../categories/names').

/** <module> Splitting a sentence, as ccglog/grammar/tokens.py does
*/

%!  sentence_tokens(+Sentence, -Tokens) is det.
%
%   Sentence is text or a list of words. Each of Tokens is plain(Text) or quoted(Text).

sentence_tokens(Sentence, Tokens) :-
    (   is_list(Sentence)
    ->  must_be(list(atomic), Sentence),
        maplist(listed, Sentence, Tokens)
    ;   clean(Sentence, Codes),
        once(phrase(tokens(Tokens), Codes))
    ).

listed(Word, Token) :-
    clean(Word, Codes),
    ( ( string(Word) ; memberchk(0' , Codes) ) -> token(quoted, Codes, Token) ; token(plain, Codes, Token) ).

tokens(Tokens) --> ( " " ; "\n" ), !, tokens(Tokens).
tokens([Token|Tokens]) -->
    (   "\"", all_but(`"\n`, Codes), "\"" -> { Kind = quoted }
    ;   any_of(`“”„`), all_but(`"“”„\n`, Codes), any_of(`"“”`) -> { Kind = quoted }
    ;   all_but(` \n`, Codes), { Codes \== [], Kind = plain }
    ),
    { token(Kind, Codes, Token) },
    tokens(Tokens).
tokens([]) --> [].

any_of(Codes) --> [Code], { memberchk(Code, Codes) }.

all_but(Ends, [Code|Codes]) --> [Code], { \+ memberchk(Code, Ends) }, !, all_but(Ends, Codes).
all_but(_, []) --> [].

token(Kind, Codes, Token) :-
    string_codes(String, Codes),
    normalize_space(atom(Spaced), String),
    straight(Spaced, Text),
    Token =.. [Kind, Text].

% Removes the differences that an editor adds and a reader cannot see.
clean(Text, Codes) :-
    atom_codes(Text, Written),
    findall(Code, ( member(Each, Written), ( stands_for(Each, Plain) -> member(Code, Plain) ; Code = Each ) ), Codes).

stands_for(Code, ``) :- memberchk(Code, `\uFEFF\u200B\u2060\u00AD\u200E\u200F`) ; between(0x202A, 0x202E, Code).
stands_for(Code, ` `) :- memberchk(Code, `\t\v\f\u00A0\u1680\u202F\u205F\u3000`) ; between(0x2000, 0x200A, Code).
stands_for(Code, `\n`) :- memberchk(Code, `\r\u0085\u2028\u2029`).
stands_for(Code, Plain) :-
    nth0(Place, `ﬀﬁﬂﬃﬄ∖⧵∕∗≔𝜆`, Code),
    nth0(Place, [`ff`, `fi`, `fl`, `ffi`, `ffl`, `\\`, `\\`, `/`, `*`, `:=`, `λ`], Plain).
