:- module(ccg_rule_files,
          [ new_rule_module/1,          % -Module
            load_rule_text/3,           % +Module, +File, +Text
            add_rule_clause/3,          % +Module, +Place, +Clause
            declared/2,                 % ?Module, ?Declaration
            unload_rule_module/1        % +Module
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module('../notation/notation').
:- ccg_rule_scope:use_module('../notation/rule_body').
:- use_module('../notation/rule_compiler').
:- use_module(rule_store).
:- use_module('../notation/syntax_errors').
:- use_module('../system_internals').

/** <module> Loading rule files

A rule file is Prolog code with no header. It is read under the rule operators into a module of its
own, so that nothing in it reaches another parser. Besides rules and ordinary clauses it may hold:

  - `:- mirror(Name, MirrorName).` derives the mirror image of a rule in the file
  - `:- family(Family, Names).` lets one switch turn several rules on or off
  - `:- cost(Name, Cost).` is what best-first search pays for each use of a rule
  - `:- written_at(File, Line).` reports mistakes in later clauses at the text that they were generated from
*/

%!  declared(?Module, ?Declaration) is nondet.
%
%   Declaration is family/2 or cost/2 as written, words(Words) for words that a clause asks for, or
%   `needs_functors` if a clause calls lexicon_functor/2.

:- dynamic declared/2.

%!  new_rule_module(-Module) is det.
%
%   Module is new. It inherits the predicates of rule_body.pl, so a file may also define its own
%   under the same names.

new_rule_module(Module) :-
    flag(ccglog_rule_module, Number, Number + 1),
    atom_concat(ccg_rules_, Number, Module),
    set_module(Module:class(temporary)),
    set_module(Module:base(ccg_rule_scope)),
    forall(rule_operator(Priority, Type, Name), op(Priority, Type, Module:Name)),
    forall(member(Ending, [halt, halt(_), abort]), forbid(Module, Ending)),
    % A loop around catch(Goal, _, fail) would swallow the limit that should stop it.
    Module:redefine_system_predicate(catch(_, _, _)),
    assertz(Module:(catch(Goal, Catcher, Recovery) :-
                        ccg_errors:catch_ordinary(Module:Goal, Catcher, Module:Recovery))).

% These would end the program that holds the engine, and say nothing.
forbid(Module, Goal) :-
    functor(Goal, Name, _),
    Module:redefine_system_predicate(Goal),
    assertz(Module:(Goal :- ccg_errors:user_error("a rule file must not call ~w", [Name]))).

%!  unload_rule_module(+Module) is det.

unload_rule_module(Module) :-
    forget_rules(Module),
    retractall(declared(Module, _)),
    abolish_module_tables(Module),
    destroy_module(Module).

%!  load_rule_text(+Module, +File, +Text) is det.
%
%   Loads Text, the content of File. Throws all its mistakes at once.

load_rule_text(Module, File, Text) :-
    setup_call_cleanup(open_string(Text, In), read_items(In, Module, File-Text, here, Items), close(In)),
    convlist(mirror_declaration, Items, Mirrors),
    convlist(item_problem(Module, Items, Mirrors), Items, Problems),
    (   Problems == []
    ->  true
    ;   throw(ccglog(problems(Problems)))
    ).

read_items(In, Module, File-Text, Origin, Items) :-
    character_count(In, Start),
    catch(read_term(In, Term, [module(Module), term_position(Position), variable_names(Names)]),
          error(syntax_error(Cause), Context),
          true),
    (   nonvar(Cause)
    ->  character_count(In, End),
        syntax_problem(Cause, Context, Text, Start-End, Line, Message),
        place(Origin, File:Line, Place),
        Items = [problem(Place, Message)|More],
        read_items(In, Module, File-Text, Origin, More)
    ;   Term == end_of_file
    ->  Items = []
    ;   subsumes_term((:- written_at(_, _)), Term)
    ->  Term = (:- written_at(OriginFile, OriginLine)),
        read_items(In, Module, File-Text, OriginFile:OriginLine, Items)
    ;   stream_position_data(line_count, Position, Line),
        place(Origin, File:Line, Place),
        declare_operators(Term, Module),
        Items = [item(Place, Term, Names)|More],
        read_items(In, Module, File-Text, Origin, More)
    ).

place(Origin, Here, Place) :-
    ( Origin == here -> Place = Here ; Place = Origin ).

% Later terms are read before this one runs, and may need the operator.
declare_operators(Term, Module) :-
    (   subsumes_term((:- op(_, _, _)), Term)
    ->  Term = (:- op(Priority, Type, Name)),
        catch(op(Priority, Type, Module:Name), error(_, _), true)
    ;   subsumes_term((:- use_module(library(_))), Term)
    ->  Term = (:- Import),
        catch(Module:Import, error(_, _), true)
    ;   true
    ).

mirror_declaration(item(_, Term, _), Name-Mirror) :-
    subsumes_term((:- mirror(_, _)), Term),
    Term = (:- mirror(Name, Mirror)).

item_problem(_, _, _, problem(Place, Text), problem(Place, Text)).
item_problem(Module, Items, Mirrors, item(Place, Term, Names), Problem) :-
    catch(( at_place(Place, load_item(Term, Names, Module, Place, Items-Mirrors)) -> fail ),
          ccglog(problems([Problem])),
          true).

load_item(Term, _, _, _, _) :-
    var(Term),
    user_error("expected a clause, found a variable", []).
load_item((:- Directive), _, Module, Place, Items-_) :-
    !,
    must_be(callable, Directive),
    directive(Directive, Module, Place, Items).
load_item(Clause, Names, Module, Place, _-Mirrors) :-
    note_needs(Clause, Module),
    (   rule_parts(Clause, Name, _, _, _, _)
    ->  check_name(Name),
        add_rule(Module, Name, Place, source(Clause, Names, as_written)),
        forall(member(Name-Mirror, Mirrors), add_rule(Module, Mirror, Place, source(Clause, Names, mirrored)))
    ;   Clause = (_ --> _)
    ->  dcg_translate_rule(Clause, Translated),
        assertz(Module:Translated)
    ;   ( Clause = _:_ ; Clause = (_:_ :- _) )
    ->  user_error("a rule file cannot define a predicate in another module", [])
    ;   assertz(Module:Clause)
    ).

check_name(Name) :-
    (   split_string(Name, ",", " \t\n", [Whole]),
        atom_string(Name, Whole),
        Whole \== ""
    ->  true
    ;   user_error("~q cannot name a rule, since --rules could not switch it", [Name])
    ).

directive(mirror(Name, Mirror), _, _, Items) :-
    !,
    must_be(atom, Name),
    must_be(atom, Mirror),
    check_name(Mirror),
    (   member(item(_, Clause, _), Items),
        ( subsumes_term(::(Name, _), Clause) ; subsumes_term((::(Name, _) :- _), Clause) )
    ->  true
    ;   user_error("this file has no rule ~q to mirror", [Name])
    ).
directive(family(Family, Names), Module, _, _) :-
    !,
    must_be(atom, Family),
    must_be(list(atom), Names),
    assertz(declared(Module, family(Family, Names))).
directive(cost(Name, Cost), Module, _, _) :-
    !,
    must_be(atom, Name),
    must_be(between(0.0, inf), Cost),
    assertz(declared(Module, cost(Name, Cost))).
directive(module(_, _), _, _, _) :- !.
directive(op(Priority, Type, Name), Module, _, _) :-
    !,
    op(Priority, Type, Module:Name).
directive(Goal, Module, Place, _) :-
    limit(rule_inferences, Limit),
    (   call_with_inference_limit(Module:Goal, Limit, Outcome)
    ->  (   Outcome == inference_limit_exceeded
        ->  format(string(Context), "~w: the directive does not finish", [Place]),
            throw(ccglog(limit(rule_inferences, Context)))
        ;   true
        )
    ;   user_error("the directive failed", [])
    ).

note_needs(Term, Module) :-
    (   compound(Term)
    ->  forall(need(Term, Need), assertz(declared(Module, Need))),
        forall(arg(_, Term, Part), note_needs(Part, Module))
    ;   true
    ).

need(lexicon_functor(_, _), needs_functors).
need(words(_, Words), words(Words)) :- ground(Words), is_list(Words).
need(words(Words), words(Words)) :- ground(Words), is_list(Words).

%!  add_rule_clause(+Module, +Place, +Clause) is det.
%
%   Adds one rule that is a term already.

add_rule_clause(Module, Place, Clause) :-
    rule_parts(Clause, Name, _, _, _, _),
    at_place(Place, add_rule(Module, Name, Place, source(Clause, [], as_written))).

add_rule(Module, Name, Place, Source) :-
    Source = source(Clause, _, Side),
    compile_rule(Clause, Side, Compiled),
    store_rule(Module, Name, Place, Source, Compiled, _).
