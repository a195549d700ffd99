:- module(ccg_facts,
          [ use_rules/1,                % +Spec
            use_rules/2,                % +Spec, +Files
            current_rulebook/1,         % -Rulebook
            sentence_entries/3,         % +Sentence, -Length, -Entries
            goal_texts/2,               % ?Goal, -Texts
            unary_lf/2,                 % +Number, -LF
            notation_text/2,            % +Notation, -Text
            category_notation/2         % +Category, -Notation
          ]).
:- encoding(utf8).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../categories/category_text').
:- use_module('../errors').
:- use_module('../categories/names').
:- use_module('../notation/notation').
:- use_module('../rulebook/rulebook').
:- use_module(tokens).

/** <module> A grammar that is Prolog facts

`ccglog convert -o g.pl` writes ccg_word/5, ccg_unary/5 and ccg_setting/2. This module does with them
what Python does with a Grammar.
*/

:- dynamic
    chosen/2,                           % Spec, Files
    opened/2.                           % Version, Rulebook

fact(Fact) :-
    current_predicate(_, user:Fact),
    user:Fact.

%!  use_rules(+Spec) is det.
%!  use_rules(+Spec, +Files:list) is det.
%
%   From now on, use the rules of Spec, such as 'basic,+T', and those in the `.pl` Files.

use_rules(Spec) :-
    use_rules(Spec, []).

use_rules(Spec, Paths) :-
    must_be(list, Paths),
    maplist(rule_file, Paths, Files),
    open_rulebook([rules(Spec), files(Files)], Trial),
    close_rulebook(Trial),
    retractall(chosen(_, _)),
    assertz(chosen(Spec, Files)).

rule_file(Path, file(Path, Text)) :-
    (   file_name_extension(_, meta, Path)
    ->  user_error("compile ~w first: ccglog rules --rules none --rule-file ~w --format prolog", [Path, Path])
    ;   read_file_to_string(Path, Text, [encoding(utf8), bom(true)])
    ).

%!  current_rulebook(-Rulebook) is det.
%
%   Rulebook has the rules that were chosen, or the grammar's own. It is made anew when the facts change.

current_rulebook(Rulebook) :-
    (   fact(ccg_word(_, _, _, _, _))
    ->  true
    ;   user_error("there is no lexicon; consult a file that ccglog convert -o FILE.pl wrote", [])
    ),
    findall(Generation,
            ( member(Head, [user:ccg_word(_, _, _, _, _), user:ccg_unary(_, _, _, _, _), user:ccg_setting(_, _), chosen(_, _)]),
              predicate_property(Head, last_modified_generation(Generation))
            ),
            Version),
    (   opened(Version, Known)
    ->  Rulebook = Known
    ;   forall(retract(opened(_, Old)), close_rulebook(Old)),
        new_rulebook(Rulebook),
        assertz(opened(Version, Rulebook))
    ).

new_rulebook(Rulebook) :-
    findall(Setting, fact(ccg_setting(rules, Setting)), Settings),
    (   chosen(Spec, Files)
    ->  true
    ;   fact(ccg_setting('rule-file', Name))
    ->  user_error("this grammar needs the rules in ~w; load them with use_rules/2", [Name])
    ;   last([basic|Settings], Spec),
        Files = []
    ),
    findall(unary(Name, Input, Output, facts:0, Times),
            ( call_nth(fact(ccg_unary(Name, From, To, _, _)), Number),
              categories([From, To], [Input, Output]),
              ( fact(ccg_repeat(Number, Times)) -> true ; Times = 1 )
            ),
            Unary),
    findall(Category, ( fact(ccg_word(_, _, Written, _, _)), categories([Written], [Category]) ), Categories),
    findall(Words, ( sub_term(Part, Categories-Unary), nonvar(Part), Part = words(Words) ), Singletons),
    open_rulebook([rules(Spec), files(Files), unary(Unary), singletons(Singletons)], Rulebook),
    ( needs_functors(Rulebook) -> note_lexicon(Rulebook, Categories) ; true ).

categories(Notations, Categories) :-
    read_literals(Notations, Read),
    maplist(notation_category, Read, Categories).

%!  unary_lf(+Number, -LF) is det.

unary_lf(Number, LF) :-
    findall(Each, fact(ccg_unary(_, _, _, Each, _)), LFs),
    nth1(Number, LFs, LF).

%!  sentence_entries(+Sentence, -Length, -Entries) is det.
%
%   Entries has entry(Start, End, Word, Words, CategoryText, LF) for each fact that covers some tokens.

sentence_entries(Sentence, Length, Entries) :-
    sentence_tokens(Sentence, Tokens),
    length(Tokens, Length),
    findall(entry(Start, End, Word, Words, Text, LF),
            ( append(Before, Rest, Tokens),
              covering(Rest, Covered, ccg_word(Word, _, Category, LF, _)),
              length(Before, Start),
              End is Start + Covered,
              notation_text(Category, Text),
              folded(Word, Folded),
              atomic_list_concat(Words, ' ', Folded)
            ),
            Entries).

covering([plain(Text)|_], 1, Entry) :-
    folded(Text, Word),
    arg(1, Entry, Word),
    fact(Entry).
covering(Tokens, Covered, Entry) :-
    ( Tokens = [quoted(_)|_] -> true ; findall(Value, fact(ccg_setting(quotes, Value)), Values), last(Values, optional) ),
    fact(Entry),
    arg(1, Entry, Word),
    string(Word),
    straight(Word, Text),
    (   Tokens = [quoted(Text)|_]
    ->  Covered = 1
    ;   atomic_list_concat(Words, ' ', Text),
        findall(plain(Each), member(Each, Words), Run),
        append(Run, _, Tokens),
        length(Run, Covered)
    ).

%!  goal_texts(?Goal, -Texts) is det.
%
%   Texts spell Goal, or the grammar's own goals if it is unbound.

goal_texts(Goal, Texts) :-
    (   var(Goal)
    ->  findall(Text, fact(ccg_setting(goal, Text)), Texts)
    ;   notation_text(Goal, Text),
        Texts = [Text]
    ).

%!  notation_text(+Notation, -Text:string) is det.
%
%   Text is the category in `.ccg` notation. A string is taken to be that already.

notation_text(Notation, Text) :-
    (   string(Notation)
    ->  Text = Notation
    ;   categories([Notation], [Category]),
        category_text(Category, Text)
    ).

%!  category_notation(+Category, -Notation) is det.
%
%   Notation is Category as a rule file writes it: with operators, or as cat(Text) if they cannot say it.

category_notation(Category, Notation) :-
    (   with_operators(Category, Written)
    ->  Notation = Written
    ;   category_text(Category, Text),
        Notation = cat(Text)
    ).

with_operators(Atom, Atom) :- atom(Atom).
with_operators(slash(Direction, Mode, X0, Y0), Written) :-
    memberchk(Mode-Mark, [default-'', harmonic-(^), crossing-(+)]),
    atom_concat(Direction, Mark, Operator),
    with_operators(X0, X),
    with_operators(Y0, Y),
    Written =.. [Operator, X, Y].
