:- encoding(utf8).
:- use_module('../../prolog/categories/category_text').
:- use_module('../../prolog/deduction/combination').
:- use_module('../../prolog/deduction/exhaustive').
:- use_module('../../prolog/categories/matching').
:- use_module('../../prolog/rulebook/rulebook').
:- use_module('../../prolog/deduction/signs').
:- use_module('../../prolog/deduction/agenda').

matches(SoughtText, GivenText) :-
    read_category(SoughtText, Sought),
    read_category(GivenText, Given),
    match(Sought, Given).

:- begin_tests(matching).

matching("np[a=1]", "np").
matching("np[a=1]", "np[b=2]").
matching("s[a=?x]/np[b=?x]", "s[a=1]/np[b=2]").
matching("s/^np", "s/np").
matching("s//np", "s/*np").
matching("np", "np[!sg]").
matching("np[!sg]", "np[!sg,!fem]").

clashing("np[a=1]", "np[a=2]").
clashing("s[a=?x]/np[a=?x]", "s[a=1]/np[a=2]").
clashing("s/np", "s\\np").
clashing("s/^np", "s/+np").
clashing("@x", "@x").
clashing("\"up\"", "up").
clashing("np[!sg]", "np").

test(match, forall(matching(A, B))) :- matches(A, B).
test(clash, [forall(clashing(A, B)), fail]) :- matches(A, B).

test(equal_shapes, forall(matching(A, B))) :-
    maplist(read_category, [A, B], Categories),
    maplist(shape, Categories, [Shape, Shape]).

:- end_tests(matching).

:- begin_tests(category_text).

test(reads_back, [forall(member(Text, ["(s[a=?x]\\np[a=?x])//|.|", "a/*\"b c\"", "*/(*\\+não)"])), Written == Text]) :-
    read_category(Text, Category),
    category_text(Category, Written).

test(refuses, [forall(member(Text, ["", "s/", "(s", "s[a=]", "s np"])), fail]) :-
    read_category(Text, _).

:- end_tests(category_text).

:- begin_tests(tables).
:- use_module('../../prolog/tables').

tabled doubled(Number, Double) :- flag(doublings, Count, Count + 1), Double is 2 * Number.

test(once_until_forgotten, Before-After == 1-2) :-
    doubled(3, 6), \+ doubled(3, 7), get_flag(doublings, Before),
    forget_signs,
    doubled(3, 6), get_flag(doublings, After).

:- end_tests(tables).

:- begin_tests(agenda).

test(cheapest_first, Excesses == [0, 1, 1, 2, 5]) :-
    findall(item(0, 1, 0, Excess, none), member(Excess, [5, 1, 0, 2, 1]), Items),
    empty_agenda(Empty),
    add_items(Items, 0, Empty, Agenda),
    length(Taken, 5),
    foldl([Item, Before, After]>>take_cheapest(Before, Item, After), Taken, Agenda, Empty),
    maplist(arg(4), Taken, Excesses).

:- end_tests(agenda).

:- begin_tests(exhaustive).

last_column(Spec, Texts, Items) :-
    open_rulebook([rules(Spec)], Rulebook),
    findall(seed(Start, End, Sign),
            ( nth1(End, Texts, Text), Start is End - 1, word_sign(Rulebook, Text, [], Sign) ),
            Seeds),
    length(Texts, Length),
    fill_chart(Rulebook, Length, Seeds, Chart),
    chart_items(Chart, Length, Column),
    findall(Text-Starts, ( member(Sign-Starts, Column), sign_record(Sign, [_, Text|_]) ), Found),
    msort(Found, Items).

test(starts_are_bit_sets, Items == ["a"-0b0111, "a"-0b1000]) :-
    last_column(app, ['a/a', 'a/a', 'a/a', a], Items).

test(rules_are_switched, App-Basic == ["b/c"-0b10]-["a/c"-0b01, "b/c"-0b10]) :-
    last_column(app, ['a/b', 'b/c'], App),
    last_column(basic, ['a/b', 'b/c'], Basic).

:- end_tests(exhaustive).
