:- module(ccg_request_rulebooks,
          [ preload/1,                  % -Reply
            create/2,                   % +Options, -Reply
            supply_functors/3,          % +Rulebook, +Texts, -Reply
            supply_arities/3,           % +Rulebook, +Pairs, -Reply
            switches/2,                 % +Rulebook, -Reply
            release/2                   % +Rulebooks, -Reply
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module('../rulebook/lexicon').
:- use_module('../rulebook/rulebook').
:- use_module('../deduction/signs').
:- use_module(parsing, []).

/** <module> Requests that make and drop a parser's rules
*/

%!  preload(-Reply) is det.
%
%   Loads what nearly every run needs.

preload([]) :-
    open_rulebook([], Rulebook),
    close_rulebook(Rulebook).

%!  create(+Options, -Reply) is det.
%
%   Options are those of open_rulebook/2. Reply is [Rulebook, NeedsWords, NeedsFunctors, NeedsTypes], the
%   last three each 1 or 0.

create(Options, [Rulebook, NeedsWords, NeedsFunctors, NeedsTypes]) :-
    open_rulebook(Options, Rulebook),
    ( has_singletons(Rulebook) -> NeedsWords = 1 ; NeedsWords = 0 ),
    ( needs_functors(Rulebook) -> NeedsFunctors = 1 ; NeedsFunctors = 0 ),
    ( needs_types(Rulebook) -> NeedsTypes = 1 ; NeedsTypes = 0 ).

%!  supply_functors(+Rulebook, +Texts, -Reply) is det.
%
%   Texts are the categories of all the grammar's entries.

supply_functors(Rulebook, Texts, []) :-
    convlist(read_category, Texts, Categories),
    note_lexicon(Rulebook, Categories).

%!  supply_arities(+Rulebook, +Pairs, -Reply) is det.
%
%   Pairs has [Text, Arity] for atomic categories, as note_atom_arity/3 takes them.

supply_arities(Rulebook, Pairs, []) :-
    forall(( member([Text, Arity], Pairs), read_category(Text, Atom) ),
           note_atom_arity(Rulebook, Atom, Arity)).

%!  switches(+Rulebook, -Reply) is det.
%
%   Reply has [Name, Family, "on" or "off"] for each rule. A grammar's own rule has the family "".

switches(Rulebook, Reply) :-
    findall(Record,
            ( rule_switch(Rulebook, Name, Family, Status),
              ( Family == [] -> Shown = '' ; Shown = Family ),
              maplist(atom_string, [Name, Shown, Status], Record)
            ),
            Records),
    list_to_set(Records, Reply).

%!  release(+Rulebooks, -Reply) is det.
%
%   Only dropping all tables gives their memory back, and that slows every parser for a moment. So the
%   tables of released rulebooks wait until there are enough of them.

release(Rulebooks, []) :-
    maplist(close_rulebook, Rulebooks),
    length(Rulebooks, Count),
    flag(ccglog_released, Before, Before + Count),
    (   Before + Count >= 32
    ->  set_flag(ccglog_released, 0),
        forget_signs
    ;   true
    ).
