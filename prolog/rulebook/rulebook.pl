:- module(ccg_rulebook,
          [ open_rulebook/2,            % +Options, -Rulebook
            close_rulebook/1,           % +Rulebook
            available_rule/3,           % ?Rulebook, ?Rule, ?Status
            rule_switch/4,              % +Rulebook, -Name, -Family, -Status
            joining_rule/3,             % +Rulebook, ?Arity, -Rule
            forbidden/3,                % +Rulebook, +Rule, +Premises
            remembered_rule/3,          % +Rulebook, +Rule, -Name
            note_lexicon/2,             % +Rulebook, +Categories
            rule_cost/3,                % +Rulebook, +Name, -Cost
            normal_form/1,              % +Rulebook
            needs_types/1,              % +Rulebook
            needs_functors/1            % +Rulebook
          ]).
:- encoding(utf8).
:- use_module('../categories/category_text').
:- use_module(lexicon).
:- use_module(rule_files).
:- use_module(rule_store).
:- use_module(schema_rules).
:- use_module(selection).
:- reexport(stages, [unary_rule/5]).
:- use_module(stages).
:- use_module('../categories/sorts').

/** <module> The rules of one parser

A rulebook is an integer that stands for the built-in rules, rule files and grammar rules that one
parser has, and which of them are on. Built-in rules are loaded once and shared.
*/

%!  available_rule(?Rulebook, ?Rule, ?Status) is nondet.
%
%   Rule is a clause that Rulebook has. Status is `on` or `off`.

%!  joining_rule(+Rulebook, ?Arity, -Rule) is nondet.
%
%   Rule is on, and has two or three premises.

%!  remembered_rule(+Rulebook, +Rule, -Name) is semidet.
%
%   Some body asks whether an item was made by Rule.

%!  normal_form(+Rulebook) is semidet.
%
%   Rulebook keeps only derivations in Eisner's normal form.

:- dynamic
    available_rule/3,
    joining_rule/3,
    normal_form/1,
    remembered_rule/3,
    loaded/1,
    prohibition/3,                      % Rulebook, Place, Module:Predicate
    grammar_of/2,                       % Rulebook, Module
    owned/2,                            % Rulebook, Module
    shared_file/2.                      % File, Module

%!  open_rulebook(+Options, -Rulebook) is det.
%
%   Options are:
%
%     - rules(Spec), by default `basic`
%     - normal_form(Boolean)
%     - files(List) of file(Name, Text)
%     - unary(List) of unary(Name, InputText, OutputText, File:Line), the grammar's rules in order. One that is a schema
%       is schema(Name, SchemaText, File:Line). Either may have a last argument, the times that it can repeat.
%     - schemas(Features, Lexicon), as for note_schemas/3, if the grammar has schemas or hierarchies
%     - subtypes(List) of [Value, Subtypes], and sorted_atoms(List) of [Name, CategoryText]
%     - singletons(List), the words of each singleton category
%     - hybrid(Sorts, Distributed), as for note_hybrid/3, if the grammar's meanings are in hybrid logic. Then a
%       unary rule is hybrid(Name, PairText, File:Line), and the built-in rules are those of hybrid/rules.pl.

open_rulebook(Options, Rulebook) :-
    flag(ccglog_rulebook, Rulebook, Rulebook + 1),
    catch(fill_rulebook(Options, Rulebook), Error, ( close_rulebook(Rulebook), throw(Error) )).

fill_rulebook(Options, Rulebook) :-
    maplist(given(Options), [rules(Spec)-basic, files(Files)-[], unary(Unary)-[], singletons(Runs)-[]]),
    b_setval(ccglog_rulebook, Rulebook),
    forall(member(Option, Options), ignore(note_option(Option, Rulebook))),
    ( hybrid(Rulebook) -> hybrid_modules(BuiltIn) ; built_in_modules(BuiltIn) ),
    ( Files == [], \+ preset_file(Spec, _) -> true ; in_rule_scope(body_lists), in_rule_scope(raising) ),
    findall(Module, ( preset_file(Spec, File), shared_module(File, Module) ), PresetModules),
    maplist(own_file(Rulebook), Files, UserModules),
    append(PresetModules, UserModules, Added),
    grammar_module(Rulebook, Unary, Grammar),
    append(BuiltIn, Added, Modules),
    assertz(grammar_of(Rulebook, Grammar)),
    findall(Rule, ( rule(Rule, Grammar, _, _, _) ; unreplaced(Modules, Rule) ), Rules),
    switch_on(Rulebook, Spec, Rules, Grammar, Added),
    forall(needs_functors(Rulebook), in_rule_scope(raising)),
    findall(Rule, available_rule(Rulebook, Rule, on), On),
    stage_unary_rules(Rulebook, Grammar, On),
    forall(( member(Module, Added), declared(Module, forbidding(Predicate, Place)) ),
           assertz(prohibition(Rulebook, Place, Module:Predicate))),
    forall(( member(Module, Modules), declared(Module, asked_for(Name)), joining_rule(Rulebook, _, Rule), rule(Rule, _, Name, _, _) ),
           assertz(remembered_rule(Rulebook, Rule, Name))),
    forall(( member(Words, Runs) ; active_declaration(Rulebook, words(Words)) ),
           note_singleton(Rulebook, Words)),
    forall(memberchk(normal_form(true), Options), assertz(normal_form(Rulebook))).

given(Options, Option-Default) :-
    ( memberchk(Option, Options) -> true ; arg(1, Option, Default) ).

note_option(schemas(Features, Lexicon), Rulebook) :-
    note_unifying(Rulebook),
    note_schemas(Rulebook, Features, Lexicon).
note_option(hybrid(Sorts, Distributed), Rulebook) :-
    in_rule_scope('../hybrid/combinators'),
    note_hybrid(Rulebook),
    ccg_conclusions:note_hybrid(Rulebook, Sorts, Distributed).
note_option(subtypes(Values), Rulebook) :-
    forall(member([Name, Members], Values), note_subtypes(Rulebook, Name, Members)).
note_option(sorted_atoms(Atoms), Rulebook) :-
    forall(( member([Name, Text], Atoms), read_category(Text, Atom) ), note_sorted_atom(Rulebook, Name, Atom)).

% The default rules need neither of these files, and start sooner without them.
in_rule_scope(File) :-
    module_property(ccg_rulebook, file(Here)),
    file_directory_name(Here, Own),
    atomic_list_concat([Own, '/../notation/', File], Path),
    ( loaded(File) -> true ; ccg_rule_scope:use_module(Path), assertz(loaded(File)) ).

built_in_modules(Modules) :-
    module_property(ccg_rulebook, file(Here)),
    file_directory_name(Here, Own),
    atom_concat(Own, '/../rules/', Folder),
    directory_files(Folder, Entries),
    msort(Entries, Sorted),
    findall(Module,
            ( member(Entry, Sorted),
              file_name_extension(_, pl, Entry),
              atom_concat(Folder, Entry, File),
              shared_module(File, Module)
            ),
            Modules).

hybrid_modules([Module]) :-
    module_property(ccg_combinators, file(Combinators)),
    file_directory_name(Combinators, Folder),
    atom_concat(Folder, '/rules.pl', File),
    shared_module(File, Module).

shared_module(File, Module) :-
    (   shared_file(File, Known)
    ->  Module = Known
    ;   setup_call_cleanup(open(File, read, In, [encoding(utf8)]), read_string(In, _, Text), close(In)),
        file_base_name(File, Name),
        new_rule_module(Module),
        load_rule_text(Module, Name, Text),
        assertz(shared_file(File, Module))
    ).

own_module(Rulebook, Module) :-
    new_rule_module(Module),
    assertz(owned(Rulebook, Module)).

own_file(Rulebook, file(Name, Text), Module) :-
    own_module(Rulebook, Module),
    load_rule_text(Module, Name, Text).

grammar_module(Rulebook, Unary, Module) :-
    own_module(Rulebook, Module),
    forall(( nth1(Number, Unary, Stated), repeated(Stated, Rule, Times), grammar_clause(Rule, Number, Place, Clause) ),
           add_rule_clause(Module, Place, Clause, Times)).

repeated(unary(Name, Input, Output, Place, Times), unary(Name, Input, Output, Place), Times) :- !.
repeated(schema(Name, Schema, Place, Times), schema(Name, Schema, Place), Times) :- !.
repeated(hybrid(Name, Pair, Place, Times), hybrid(Name, Pair, Place), Times) :- !.
repeated(Rule, Rule, 1).

% The plan of an instance travels in its step's LF.
grammar_clause(unary(Name, Input, Output, Place), Number, Place,
               ::(Name, ==>(cat(Input):A, cat(Output): @(entry(Number), A)))).
grammar_clause(schema(Name, Schema, Place), Number, Place,
               ( ::(Name, ==>(Input:A, Output: @(entry(Number), @(Plan, A)))) :-
                     ccg_schema_rules:rule_instance(Schema, Input, Output, Plan) )).
grammar_clause(hybrid(Name, Pair, Place), Number, Place,
               ( ::(Name, ==>(Input:A, Output: @(entry(Number), @(Indices, A)))) :-
                     ccg_combinators:changed(Pair, Input, Output, Indices) )).

% A file's rule replaces any rule of that name in an earlier file.
unreplaced([Module|Later], Rule) :-
    (   rule(Rule, Module, Name, _, _),
        \+ ( member(Other, Later), rule(_, Other, Name, _, _) )
    ;   unreplaced(Later, Rule)
    ).

switch_on(Rulebook, Spec, Rules, Grammar, Added) :-
    maplist(name_and_family(Grammar), Rules, Available),
    findall(Name, ( member(Module, [Grammar|Added]), rule(_, Module, Name, _, _) ), AddedNames),
    select_names(Spec, Available, AddedNames, Names),
    forall(( member(Rule, Rules), rule(Rule, _, Name, Arity, _) ),
           (   memberchk(Name, Names)
           ->  assertz(available_rule(Rulebook, Rule, on)),
               forall(Arity > 1, assertz(joining_rule(Rulebook, Arity, Rule)))
           ;   assertz(available_rule(Rulebook, Rule, off))
           )).

%!  rule_switch(+Rulebook, -Name, -Family, -Status) is nondet.
%
%   A clause of the rule Name is `on` or `off`. Family is [] for a grammar's own rule.

rule_switch(Rulebook, Name, Family, Status) :-
    grammar_of(Rulebook, Grammar),
    available_rule(Rulebook, Rule, Status),
    name_and_family(Grammar, Rule, Name-Family).

name_and_family(Grammar, Rule, Name-Family) :-
    rule(Rule, Module, Name, _, _),
    (   Module == Grammar
    ->  Family = []
    ;   shared_file(_, BuiltIn),
        rule(_, BuiltIn, Name, _, _)
    ->  rule_family(BuiltIn, Name, Family)
    ;   rule_family(Module, Name, Family)
    ).

%!  forbidden(+Rulebook, +Rule, +Premises) is semidet.
%
%   A file's `forbid` directive rules out this use of Rule. Premises lists Category:LF.

forbidden(Rulebook, Rule, Premises) :-
    prohibition(Rulebook, Place, Module:Predicate),
    rule(Rule, _, Name, _, _),
    run_code(Place, "the predicate ~w"-[Predicate], call(Module:Predicate, Name, Premises)).

%!  note_lexicon(+Rulebook, +Categories) is det.
%
%   Categories are those of all the grammar's entries. Features may also come from the results of rules.

note_lexicon(Rulebook, Categories) :-
    note_functors(Rulebook, Categories),
    findall(Result,
            ( available_rule(Rulebook, Rule, on), once(rule_fits(Rule, _, _, conclusion(_, Result, _, _))) ),
            All, Categories),
    note_features(Rulebook, All).

active_declaration(Rulebook, Declaration) :-
    findall(Active, active_module(Rulebook, Active), Listed),
    list_to_set(Listed, Modules),
    member(Module, Modules),
    declared(Module, Declaration).

active_module(Rulebook, Module) :-
    available_rule(Rulebook, Rule, on),
    rule(Rule, Module, _, _, _).

%!  needs_functors(+Rulebook) is semidet.
%
%   Some rule that is on looks for the lexicon's functors.

needs_functors(Rulebook) :-
    once(active_declaration(Rulebook, needs_functors)).

%!  needs_types(+Rulebook) is semidet.
%
%   Some rule that is on asks about the types of categories.

needs_types(Rulebook) :-
    once(active_declaration(Rulebook, needs_types)).

%!  rule_cost(+Rulebook, +Name, -Cost) is det.
%
%   Cost is the last that a file with a rule that is on declares for Name, or else 0.

rule_cost(Rulebook, Name, Cost) :-
    findall(Declared, active_declaration(Rulebook, cost(Name, Declared)), Costs),
    last([0|Costs], Cost).

%!  close_rulebook(+Rulebook) is det.

close_rulebook(Rulebook) :-
    retractall(available_rule(Rulebook, _, _)),
    retractall(joining_rule(Rulebook, _, _)),
    retractall(normal_form(Rulebook)),
    retractall(grammar_of(Rulebook, _)),
    forget_stages(Rulebook),
    retractall(remembered_rule(Rulebook, _, _)),
    retractall(prohibition(Rulebook, _, _)),
    forget_lexicon(Rulebook),
    forget_schemas(Rulebook),
    forall(hybrid(Rulebook), ccg_conclusions:forget_hybrid(Rulebook)),
    forget_sorts(Rulebook),
    forall(retract(owned(Rulebook, Module)), unload_rule_module(Module)).
