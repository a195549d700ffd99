:- module(ccg_signs,
          [ intern_sign/2,              % +Content, -Sign
            intern_sign/3,              % +Content, +Check, -Sign
            sign/2,                     % +Sign, -Content
            sign_record/2,              % +Sign, -Record
            sign_count/1,               % -Count
            forget_signs/0
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../tables').

/** <module> Signs: all that a rule can see of an item

A sign is an integer that stands for one of:

  - sign(Category, marks(Level, Words, Origin, Stage))
  - partial(Rule, Second, Third), two signs on their way to a rule with three premises

Level is `word`, `lexical` or `phrase`. Words is a list, or `none` if no rule asks for them. Origin is
`forward` or `backward` after a rule that normal form restricts, else `free`; it is Origin+Rule if a body
asks which rule made the item. Stage is the place in
the order of the unary rule that made the item, or 0.

Signs are valid until forget_signs/0, which is called only between requests.
*/

%!  sign(+Sign, -Content) is det.
%
%   Each call has feature variables of its own.

:- dynamic sign/2.

%!  intern_sign(+Content, -Sign) is det.
%!  intern_sign(+Content, +Check, -Sign) is det.
%
%   The goal Check is called before a new sign is made.

intern_sign(Content, Sign) :-
    intern_sign(Content, true, Sign).

intern_sign(Content, Check, Sign) :-
    variant_sha1(Content, Key),
    numbered(Key, using(Content-Check), Sign).

tabled numbered(_Key, using(Content-Check), Sign) :-
    call(Check),
    flag(ccglog_sign, Sign, Sign + 1),
    assertz(sign(Sign, Content)).

%!  sign_record(+Sign, -Record) is det.
%
%   Record is [Sign, Text, Stage, Rest]. Text is the category in `.ccg` notation, or empty for a
%   partial sign. Rest is text that tells the sign from others with that category, and that is the
%   same on every run, as the integer is not.

tabled sign_record(Sign, Record) :-
    sign(Sign, Content),
    describe(Content, Description),
    Record = [Sign|Description].

describe(sign(Category, marks(Level, Words, Origin, Stage)), [Text, Stage, Rest]) :-
    category_text(Category, Text),
    format(string(Rest), "~w ~w ~w", [Level, Origin, Words]).
describe(partial(_, Second, Third), ["", 0, Rest]) :-
    sign_record(Second, [_|A]),
    sign_record(Third, [_|B]),
    format(string(Rest), "~w~w", [A, B]).

%!  sign_count(-Count) is det.

sign_count(Count) :-
    get_flag(ccglog_sign, Count).

%!  forget_signs is det.
%
%   Drops all signs, and the tables that mention them.

forget_signs :-
    forget_tables,
    retractall(sign(_, _)),
    flag(ccglog_sign, _, 0).
