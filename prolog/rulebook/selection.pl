:- module(ccg_selection,
          [ preset_file/2,              % +Spec, -File
            select_names/4,             % +Spec, +Available, +Added, -Names
            rule_family/3               % +Module, +Name, -Family
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module(rule_files).

/** <module> Choosing rules

A spec is a preset, then changes by family or by rule: `basic,+D,-<Bx`.
*/

%!  preset(?Name, ?Parts) is nondet.
%
%   Parts are families, rules and other presets. A preset may also have a file, presets/Name.pl,
%   whose rules are added, and replace built-in ones of the same name.

preset(none,     []).
preset(app,      ['A']).
preset(simple,   [preset(app), '>B', '<B', '>B2', '<B2', '>B3', '<B3']).
preset(basic,    [preset(app), 'B', 'B2', 'B3', 'S', 'S2']).
preset(exp,      [preset(basic), 'L', 'D', '>D2']).
preset(nltk,     [preset(app), '>B', '<B', '<Bx', 'T']).
preset(treebank, [preset(app), 'B', 'B2']).

%!  preset_file(+Spec, -File) is semidet.
%
%   The preset of Spec has rules of its own in File.

preset_file(Spec, File) :-
    read_spec(Spec, Preset, _),
    module_property(ccg_selection, file(Here)),
    file_directory_name(Here, Folder),
    atomic_list_concat([Folder, '/../presets/', Preset, '.pl'], File),
    exists_file(File).

read_spec(Spec, Preset, Changes) :-
    split_string(Spec, ",", " \t", Strings),
    exclude(==(""), Strings, Parts),
    (   Parts = [First|Rest],
        \+ read_change(First, _)
    ->  atom_string(Preset, First),
        check_preset(Preset)
    ;   Preset = basic,
        Rest = Parts
    ),
    maplist(must_read_change, Rest, Changes).

check_preset(Name) :-
    (   preset(Name, _)
    ->  true
    ;   findall(Known, preset(Known, _), Presets),
        atomic_list_concat(Presets, ', ', Listed),
        user_error("there is no preset '~w'; the rules start with one of ~w, as in basic,+D,-<Bx",
                   [Name, Listed])
    ).

read_change(Text, Change) :-
    sub_atom(Text, 0, 1, After, Sign),
    memberchk(Sign, [+, -]),
    sub_atom(Text, 1, After, 0, Name),
    Change =.. [Sign, Name].

must_read_change(Text, Change) :-
    (   read_change(Text, Change)
    ->  true
    ;   atom_string(Name, Text),
        preset(Name, _)
    ->  user_error("the preset ~w can only come first, as in ~w,+D", [Name, Name])
    ;   user_error("write +~w to switch it on, or -~w to switch it off", [Text, Text])
    ).

%!  select_names(+Spec, +Available, +Added, -Names) is det.
%
%   Names are the rules that Spec switches on. Available lists Name-Family for every rule there is,
%   and those in Added are on unless Spec switches them off.

select_names(Spec, Available, Added, Names) :-
    read_spec(Spec, Preset, Changes),
    findall(Name, in_preset(Preset, Available, Name), Base, Added),
    foldl(change(Available), Changes, Base, Changed),
    sort(Changed, Names).

in_preset(Preset, Available, Name) :-
    preset(Preset, Parts),
    member(Part, Parts),
    (   Part = preset(Inner)
    ->  in_preset(Inner, Available, Name)
    ;   switched_by(Part, Available, Name)
    ).

switched_by(Switch, Available, Name) :-
    member(Name-Family, Available),
    memberchk(Switch, [Name, Family]).

change(Available, Change, Before, After) :-
    Change =.. [Sign, Switch],
    findall(Name, switched_by(Switch, Available, Name), Names),
    (   Names == []
    ->  unknown_switch(Switch, Available)
    ;   Sign == (+)
    ->  append(Before, Names, After)
    ;   subtract(Before, Names, After)
    ).

unknown_switch(Switch, Available) :-
    findall(Family, ( member(_-Family, Available), Family \== [] ), Families),
    sort(Families, Sorted),
    atomic_list_concat(Sorted, ', ', Listed),
    user_error("there is no rule or family '~w'; the families are ~w", [Switch, Listed]).

%!  rule_family(+Module, +Name, -Family) is det.
%
%   Family is the one that the rule's file declares, or else its name without angle brackets and
%   without the x of a crossed rule: `<Bx2` is in `B2`.

rule_family(Module, Name, Family) :-
    (   declared(Module, family(Declared, Names)),
        memberchk(Name, Names)
    ->  Family = Declared
    ;   split_string(Name, "", "<>", [Bare]),
        string_chars(Bare, Letters),
        uncrossed(Letters, Kept),
        atom_chars(Family, Kept)
    ).

uncrossed(Letters, Kept) :-
    (   append(Before, [Capital, x|After], Letters),
        char_type(Capital, upper),
        \+ ( After = [Next|_], char_type(Next, lower) )
    ->  append(Before, [Capital|After], Kept)
    ;   Kept = Letters
    ).
