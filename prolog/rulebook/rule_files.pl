:- module(ccg_rule_files,
          [ new_rule_module/1,          % -Module
            load_rule_text/3,           % +Module, +File, +Text
            add_rule_clause/4,          % +Module, +Place, +Clause, +Times
            declared/2,                 % ?Module, ?Declaration
            written_helper/2,           % ?Reference, ?Clause
            unload_rule_module/1        % +Module
          ]).
:- encoding(utf8).
:- use_module('../categories/names').
:- use_module('../errors').
:- use_module('../notation/notation').
:- ccg_rule_scope:use_module('../notation/rule_body').
:- use_module('../notation/goals').
:- use_module('../notation/rule_compiler').
:- use_module(rule_store).
:- autoload('../notation/syntax_errors', [syntax_problem/6]).
:- use_module('../system_internals').

/** <module> Loading rule files

A rule file is Prolog code with no header. It is read under the rule operators into a module of its
own, so that nothing in it reaches another parser. Besides rules and ordinary clauses it may hold:

  - `:- mirror(Name, MirrorName).` derives the mirror image of a rule in the file
  - `:- family(Family, Names).` lets one switch turn several rules on or off
  - `:- cost(Name, Cost).` is what best-first search pays for each use of a rule
  - `:- repeat(Name, Times).` lets a unary rule apply up to Times times in a row
  - `:- forbid(Predicate).` stops each use of any rule for which Predicate(RuleName, Premises) holds
  - `:- written_at(File, Line).` reports mistakes in later clauses at the text that they were generated from
*/

%!  declared(?Module, ?Declaration) is nondet.
%
%   Declaration is a directive as written, or else one of:
%
%     - words(Words) or asked_for(Rule), for what a clause asks of an item
%     - `needs_functors`, if a clause looks in the lexicon, or `needs_types`, if it calls type_arity/2
%     - forbidding(Predicate, Place), helper(Reference) or retracted(Name/Arity)

%!  written_helper(?Reference, ?Clause) is nondet.
%
%   The clause with Reference was written as Clause, which is Head :- Body.

:- dynamic declared/2, written_helper/2.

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
    forall(member(Ending, [halt, halt(_), abort]), disable(Module, Ending)),
    % A loop around catch(Goal, _, fail) would swallow the limit that should stop it.
    Module:redefine_system_predicate(catch(_, _, _)),
    assertz(Module:(catch(Goal, Catcher, Recovery) :-
                        ccg_errors:catch_ordinary(Module:Goal, Catcher, Module:Recovery))).

% These would end the program that holds the engine, and say nothing.
disable(Module, Goal) :-
    functor(Goal, Name, _),
    Module:redefine_system_predicate(Goal),
    assertz(Module:(Goal :- ccg_errors:user_error("a rule file must not call ~w", [Name]))).

%!  unload_rule_module(+Module) is det.

unload_rule_module(Module) :-
    forget_rules(Module),
    forall(declared(Module, helper(Reference)), retractall(written_helper(Reference, _))),
    retractall(declared(Module, _)),
    abolish_module_tables(Module),
    destroy_module(Module).

%!  load_rule_text(+Module, +File, +Text) is det.
%
%   Loads Text, the content of File. Throws all its mistakes at once.

load_rule_text(Module, File, Text) :-
    setup_call_cleanup(open_string(Text, In), read_items(In, Module, File-Text, here, Items), close(In)),
    forall(member(item(_, Term, _), Items), note_needs(Term, Module)),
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
    ;   subsumes_term((:- use_module(library(_))), Term),
        \+ in_scope(Term)
    ->  Term = (:- Import),
        catch(Module:Import, error(_, _), true)
    ;   true
    ).

% Every rule file sees these already, with the comparisons of body_lists.pl.
in_scope((:- Import)) :-
    compound(Import),
    compound_name_arguments(Import, use_module, [Library|_]),
    ( Library == library(lists) ; Library == library(dif) ).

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
    ( in_scope((:- Directive)) -> true ; directive(Directive, Module, Place, Items) ).
load_item(Clause, Names, Module, Place, Items-Mirrors) :-
    (   rule_parts(Clause, Name, Premises, _, _, Body)
    ->  check_name(Name),
        maplist(arg(2), Items, Clauses),
        check_lf_tests(Premises, Body, Clauses),
        add_rule(Module, Name, Place, source(Clause, Names, as_written), _),
        forall(member(Name-Mirror, Mirrors), add_rule(Module, Mirror, Place, source(Clause, Names, mirrored), _))
    ;   Clause = (_ --> _)
    ->  dcg_translate_rule(Clause, Translated),
        add_helper(Module, Translated)
    ;   ( Clause = _:_ ; Clause = (_:_ :- _) )
    ->  user_error("a rule file cannot define a predicate in another module", [])
    ;   add_helper(Module, Clause)
    ).

% A fact that the file may retract must stay as it is.
add_helper(Module, Clause) :-
    (   Clause \= (_ :- _),
        callable(Clause),
        functor(Clause, Name, Arity),
        declared(Module, retracted(Name/Arity))
    ->  assertz(Module:Clause)
    ;   matching_clause(Clause, Matching),
        assertz(Module:Matching, Reference),
        ( Clause = (_ :- _) -> Written = Clause ; Written = (Clause :- true) ),
        assertz(written_helper(Reference, Written)),
        assertz(declared(Module, helper(Reference)))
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
directive(repeat(Name, Times), Module, _, Items) :-
    !,
    (   \+ ( integer(Times), between(1, 100, Times) )
    ->  user_error("a rule repeats from 1 to 100 times, as in :- repeat(~q, 2)", [Name])
    ;   \+ ( member(item(_, Clause, _), Items), catch(rule_parts(Clause, Own, [_], _, _, _), ccglog(_), fail), Own == Name )
    ->  user_error("this file has no unary rule ~q to repeat", [Name])
    ;   forall(( Each = Name ; member(Item, Items), mirror_declaration(Item, Name-Each) ),
               assertz(declared(Module, repeat(Each, Times))))
    ).
directive(forbid(Predicate), Module, Place, _) :-
    !,
    must_be(atom, Predicate),
    assertz(declared(Module, forbid(Predicate))),
    assertz(declared(Module, forbidding(Predicate, Place))).
directive(module(_, _), _, _, _) :- !.
directive(op(Priority, Type, Name), Module, _, _) :-
    !,
    op(Priority, Type, Module:Name).
directive(Goal, Module, Place, _) :-
    ( run_code(Place, "the directive"-[], Module:Goal) -> true ; user_error("the directive failed", []) ).

note_needs(Term, Module) :-
    (   compound(Term)
    ->  forall(need(Term, Need), assertz(declared(Module, Need))),
        forall(arg(_, Term, Part), note_needs(Part, Module))
    ;   true
    ).

need(type_arity(_, _), needs_types).
need(lexicon_functor(_, _), needs_functors).
need(retract(Fact), retracted(Name/Arity)) :- callable(Fact), functor(Fact, Name, Arity).
need(retractall(Fact), Need) :- need(retract(Fact), Need).
need(made_by(_, Name), asked_for(Name)) :- atom(Name).
need(sought_functor(_, _, _), needs_functors).
need(words(_, Written), Need) :- need(words(Written), Need).
need(words(Written), words(Words)) :- is_list(Written), maplist(atomic, Written), maplist(folded, Written, Words).

%!  add_rule_clause(+Module, +Place, +Clause, +Times) is det.
%
%   Adds one rule that is a term already. If it can repeat, that is declared under its integer.

add_rule_clause(Module, Place, Clause, Times) :-
    rule_parts(Clause, Name, _, _, _, _),
    at_place(Place, add_rule(Module, Name, Place, source(Clause, [], as_written), Rule)),
    forall(Times > 1, assertz(declared(Module, repeat(Rule, Times)))).

add_rule(Module, Name, Place, Source, Rule) :-
    Source = source(Clause, _, Side),
    compile_rule(Clause, Side, Compiled),
    arg(8, Compiled, Body),
    note_needs(Body, Module),
    store_rule(Module, Name, Place, Source, Compiled, Rule).
