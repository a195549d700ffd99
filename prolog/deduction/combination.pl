:- module(ccg_combination,
          [ word_sign/4,                % +Rulebook, +Text, +Words, -Sign
            combination/4,              % +Rulebook, +Left, +Right, -Results
            combination/5,              % +Rulebook, +Left, +Right, +Using, -Results
            may_join/4,                 % +Rule, +Lefts, +RightContent, -Left
            rule_hooks/4,               % +Rulebook, +Side, +Sign, -Hooked
            unary_results/3,            % +Rulebook, +Sign, -Results
            unary_closure/3,            % +Rulebook, +Sign, -Signs
            hooks/4,                    % +Rulebook, +Side, +Sign, -Hooks
            answers_goal/2              % +Goals, +Sign
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../errors').
:- use_module(inference).
:- use_module('../rulebook/lexicon').
:- use_module('../categories/matching').
:- use_module('../rulebook/rule_store').
:- use_module('../rulebook/rulebook').
:- use_module(signs).
:- use_module('../system_internals').
:- use_module('../tables').

/** <module> What signs make together

Nothing here depends on a position in a sentence, so all of it is tabled across sentences. Both search
strategies are built on it. A result is result(Sign, Step, Price), and the step to a partial sign is 0.
*/

%!  word_sign(+Rulebook, +Text, +Words, -Sign) is det.
%
%   Sign is that of an entry with the category Text that spans Words.

word_sign(Rulebook, Text, Words, Sign) :-
    ( Words == [] -> Mark = none ; words_mark(Rulebook, Words, Mark) ),
    marked_word_sign(Text, Mark, Sign).

tabled marked_word_sign(Text, Words, Sign) :-
    must_read(Text, Category),
    intern_sign(sign(Category, marks(word, Words, free, 0)), Sign).

must_read(Text, Category) :-
    ( read_category(Text, Category) -> true ; user_error("cannot read the category ~w", [Text]) ).

%!  answers_goal(+Goals:list(atom), +Sign) is semidet.
%
%   The category of Sign matches one of Goals, or there are none.

answers_goal(Goals, Sign) :-
    goal_verdict(Goals, Sign, true).

tabled goal_verdict(Goals, Sign, Verdict) :-
    (   sign(Sign, sign(Category, _)),
        ( Goals == [] ; member(Text, Goals), must_read(Text, Goal), match(Goal, Category) )
    ->  Verdict = true
    ;   Verdict = false
    ).

%!  hooks(+Rulebook, +Side, +Sign, -Hooks:list(integer)) is det.
%
%   Two signs can combine only if the `left` hooks of the first and the `right` hooks of the second
%   have a member in common. A hook is a hash of a rule's name and the shapes that its premises share.

tabled hooks(Rulebook, Side, Sign, Hooks) :-
    hooked_rules(Rulebook, Side, Sign, Hooked),
    pairs_keys(Hooked, Found),
    sort(Found, Hooks).

%!  rule_hooks(+Rulebook, +Side, +Sign, -Hooked:list(pair)) is det.
%
%   Hooked has Hook-Rule for each hook, with the clause that it comes from.

tabled rule_hooks(Rulebook, Side, Sign, Hooked) :-
    hooked_rules(Rulebook, Side, Sign, Hooked).

hooked_rules(Rulebook, Side, Sign, Hooked) :-
    b_setval(ccglog_rulebook, Rulebook),
    sign(Sign, Content),
    findall(Hook-Rule,
            ( joinable(Content, Rulebook, Side, place(Rule, Name, Split), Categories),
              rule_join(Rule, Split, Side, Categories, Shared),
              shapes(Shared, Shapes),
              term_hash(hook(Name, Split, Shapes), Hook)
            ),
            Hooked).

shapes([], []).
shapes([Category|Categories], [Shape|Shapes]) :- shape(Category, Shape), shapes(Categories, Shapes).

joinable(sign(Category, Marks), Rulebook, Side, Place, [Category]) :-
    ( arg(2, Marks, none) -> Spelt = false ; Spelt = true ),
    places(Rulebook, Side, Spelt, Places),
    member(Place, Places).
joinable(partial(Rule, Second, Third), _, right, place(Rule, Name, 1), [B, C]) :-
    rule(Rule, _, Name, _, _),
    sign(Second, sign(B, _)),
    sign(Third, sign(C, _)).

% Where in the rules a sign can stand, if it is `Spelt` or not: if it remembers its words.
tabled places(Rulebook, Side, Spelt, Places) :-
    findall(place(Rule, Name, Split),
            ( joining_rule(Rulebook, Arity, Rule),
              rule(Rule, _, Name, _, _),
              Last is Arity - 1,
              ( Side == left -> between(1, Last, Split), Position = Split ; Split = Last, Position = Arity ),
              \+ ( Spelt == false, asks_for_words(Rule, Position) )
            ),
            Places).

% A body that starts by asking for a premise's words fails for the many signs that have none.
asks_for_words(Rule, Position) :-
    clause(rule_fits(Rule, _, _, conclusion(_, _, _, Body)), _),
    ( nonvar(Body), Body = (First, _) -> true ; First = Body ),
    subsumes_term(words(premise(Position, _), _), First).

%!  combination(+Rulebook, +Left, +Right, -Results) is det.
%
%   Results are all that the rules make of two adjacent signs.

combination(Rulebook, Left, Right, Results) :-
    combination(Rulebook, Left, Right, using(all), Results).

%!  combination(+Rulebook, +Left, +Right, +Using, -Results) is det.
%
%   The same, where Using is using(Rules), and no clause outside the list Rules can join the two.

tabled combination(Rulebook, Left, Right, using(Rules), Results) :-
    b_setval(ccglog_rulebook, Rulebook),
    sign(Left, LeftContent),
    sign(Right, RightContent),
    findall(Result, joined(RightContent, LeftContent, Left-Right, Rulebook-Rules, Result), Found),
    priced(Found, Rulebook, Results).

%!  may_join(+Rule, +Lefts, +RightContent, -Left) is nondet.
%
%   Lefts has Left-Content. A quick test leaves out those that Rule cannot join to the sign on the right.

may_join(Rule, Lefts, Right, Left) :-
    (   Right = sign(B, _), rule(Rule, _, _, 2, _)
    ->  member(Left-sign(A, _), Lefts),
        \+ \+ rule_fits(Rule, [A, B], _, _)
    ;   member(Left-sign(_, _), Lefts)
    ).

% The numbers of signs and steps depend on earlier sentences, so they must not decide the order.
priced(Found, Rulebook, Results) :-
    (   Found = [_, _|_]
    ->  map_list_to_pairs(description, Found, Described),
        sort(Described, Sorted),
        pairs_values(Sorted, Ordered)
    ;   Ordered = Found
    ),
    maplist(priced_result(Rulebook), Ordered, Results).

description(Sign-Step, Name-Meaning-Entry-Record) :-
    ( step(Step, Name, Meaning, Entry) -> true ; Name-Meaning-Entry = ""-""-0 ),
    sign_record(Sign, [_|Record]).

priced_result(Rulebook, Sign-Step, result(Sign, Step, Price)) :-
    step_price(Rulebook, Step, Price).

joined(sign(B, Marks2), sign(A, Marks1), Left-Right, Rulebook-Rules, Result) :-
    (   ( Rules == all -> true ; member(Rule, Rules) ),
        joining_rule(Rulebook, 2, Rule),
        derived(Rulebook, Rule, [A, B], [Marks1, Marks2], Result)
    ;   joining_rule(Rulebook, 3, Rule),
        \+ \+ rule_fits(Rule, [_, A, B], _, _),
        intern_sign(partial(Rule, Left, Right), Partial),
        Result = Partial-0
    ).
joined(partial(Rule, Second, Third), sign(A, Marks1), _, Rulebook-_, Result) :-
    sign(Second, sign(B, Marks2)),
    sign(Third, sign(C, Marks3)),
    derived(Rulebook, Rule, [A, B, C], [Marks1, Marks2, Marks3], Result).

derived(Rulebook, Rule, Categories, Marks, Sign-Step) :-
    conclude(Rulebook, Rule, Categories, Marks, concluded(Category, Level, Kind, Step)),
    origin(Rulebook, Rule, Kind, Marks, Restricted),
    ( remembered_rule(Rulebook, Rule, Name) -> Origin = Restricted+Name ; Origin = Restricted ),
    joined_words(Rulebook, Marks, Words),
    result_sign(Rule, sign(Category, marks(Level, Words, Origin, 0)), Sign).

% Eisner's normal form: what a forward rule other than application makes is not the left input of a
% forward rule, and likewise backwards.
origin(Rulebook, Rule, Kind, Marks, Origin) :-
    (   normal_form(Rulebook),
        rule(Rule, _, Name, Arity, _),
        direction(Name, Direction)
    ->  ( Direction == forward -> Marks = [Primary|_] ; last(Marks, Primary) ),
        \+ arg(3, Primary, Direction),
        \+ arg(3, Primary, Direction+_),
        ( Kind == other, Arity == 2 -> Origin = Direction ; Origin = free )
    ;   Origin = free
    ).

direction(Name, forward) :- sub_atom(Name, 0, 1, _, >).
direction(Name, backward) :- sub_atom(Name, 0, 1, _, <), \+ sub_atom(Name, _, 1, 0, >).

joined_words(Rulebook, Marks, Words) :-
    maplist(arg(2), Marks, Parts),
    (   memberchk(none, Parts)
    ->  Words = none
    ;   append(Parts, Spanned),
        words_mark(Rulebook, Spanned, Words)
    ).

result_sign(Rule, Content, Sign) :-
    arg(1, Content, Category),
    limit(category_size, Largest),
    term_cells(Category, Cells),        % about as many as it has letters
    (   Cells =< Largest
    ->  true
    ;   throw(ccglog(limit(category_size, "a derived category keeps growing")))
    ),
    intern_sign(Content, ccg_combination:check_closed(Rule, Category), Sign).

check_closed(Rule, Category) :-
    (   closed(Category)
    ->  true
    ;   rule(Rule, _, Name, _, Place),
        rule_error(Place, "the rule ~w leaves part of its result unbound", [Name])
    ).

closed(Category) :-
    nonvar(Category),
    (   Category = slash(Direction, Mode, X, Y)
    ->  atom(Direction), nonvar(Mode), closed(X), closed(Y)
    ;   Category = words(Words)
    ->  ground(Words)
    ;   true
    ).

%!  unary_results(+Rulebook, +Sign, -Results) is det.
%
%   Results are what the unary rules make of Sign in one step. Only stages later than the one that
%   made Sign apply, so chains of them end.

tabled unary_results(Rulebook, Sign, Results) :-
    findall(Result, unary_result(Rulebook, Sign, Result), Found),
    priced(Found, Rulebook, Results).

unary_result(Rulebook, Input, Sign-Step) :-
    sign(Input, sign(A, Marks)),
    Marks = marks(InputLevel, Words, _, Done),
    unary_rule(Rulebook, A, Done, Stage, Rule),
    conclude(Rulebook, Rule, [A], [Marks], concluded(Category, Stated, _, Step)),
    ( InputLevel == word -> Level = word ; Level = Stated ),
    result_sign(Rule, sign(Category, marks(Level, Words, free, Stage)), Sign).

%!  unary_closure(+Rulebook, +Sign, -Signs) is det.
%
%   Signs is the ordered set of Sign and all that unary rules make of it.

tabled unary_closure(Rulebook, Sign, Signs) :-
    unary_results(Rulebook, Sign, Results),
    findall(Reached,
            ( member(result(Next, _, _), Results), unary_closure(Rulebook, Next, Closure), member(Reached, Closure) ),
            Found),
    sort([Sign|Found], Signs).
