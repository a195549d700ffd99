:- module(ccg_category_text,
          [ read_category/2,            % +Text, -Category
            read_category/3,            % +Text, -Category, ?Variables
            category_text/2,            % +Category, -Text
            written_name/2              % +Atomic, -Name
          ]).
:- encoding(utf8).
:- use_module(sorts).
:- use_module(names).

/** <module> Categories as text

Categories travel to and from Python in `.ccg` notation, and rule files use it in cat/1.
A name is kept as it is written, so the atom `|.|` has its bars.

Where meanings are in hybrid logic there is more. `{,/+>!}` is a slash with marks: in a set with the next, crossing, leaning
right, and inert. `{|?i@}` has either direction, a variable for its modality, and is active. `{$1}` is a $. The value
`?x@n<person` is of the kind `n`, with a sort.
*/

%!  read_category(+Text, -Category) is semidet.
%!  read_category(+Text, -Category, ?Variables) is semidet.
%
%   Text spells Category. Variables is an open list of `Feature-Name = Variable`; texts read with
%   the same list share their feature variables.

read_category(Text, Category) :-
    read_category(Text, Category, _).

read_category(Text, Category, Variables) :-
    string_codes(Text, Codes),
    category(Category, Variables, Codes, []),
    !.

category(Category, Variables) -->
    blanks, part(First, Variables), blanks,
    arguments(First, Category, Variables).

arguments(Result, Category, Variables) -->
    [Code], { direction(Code, Direction) },
    !,
    modality(Code, Mode), blanks, part(Argument, Variables), blanks,
    !,
    arguments(slash(Direction, Mode, Result, Argument), Category, Variables).
arguments(Result, Category, Variables) -->
    "{", ( "," -> { Place = joined } ; { Place = alone } ),
    [Code], { direction(Code, Direction) -> true ; Code == 0'|, Direction = '|' },
    !,
    marked_modality(Modality, Variables), ability(Ability), "}", part(Argument, Variables),
    !,
    arguments(slash(Direction, marked(Modality, Ability, Place), Result, Argument), Category, Variables).
arguments(Category, Category, _) --> [].

marked_modality(Modality, Variables) -->
    (   "?"
    ->  label(Name), { memberchk(modality-Name = Modality, Variables) }
    ;   { modality_marks(Modality, Marks), atom_codes(Marks, Codes) }, Codes
    ->  []
    ).

modality_marks(crossing_right, '+>').
modality_marks(crossing_left, '+<').
modality_marks(right, >).
modality_marks(left, <).
modality_marks(harmonic, ^).
modality_marks(crossing, +).
modality_marks(star, *).
modality_marks(default, '').

ability(Ability) --> ( [Code], { ability_mark(Ability, Mark), atom_codes(Mark, [Code]) } -> [] ; { Ability = any } ).

ability_mark(inert, !).
ability_mark(active, @).
ability_mark(raised, &).
ability_mark(any, '').

label(Name) --> label_codes(Codes), { atom_codes(Name, Codes) }.

label_codes(Codes) --> ( [Code], { \+ memberchk(Code, `!@&}`) } -> { Codes = [Code|More] }, label_codes(More) ; { Codes = [] } ).

direction(0'/, /).
direction(0'\\, \).

modality(Slash, Mode) --> [Code], { Code == Slash -> Mode = double ; modality_mark(Mode, Code) }.
modality(_, default) --> [].

modality_mark(harmonic, 0'^).
modality_mark(crossing, 0'+).
modality_mark(star, 0'*).
modality_mark(default, 0'.).
modality_mark(harmonic, 0'~).

part(Category, Variables) --> "(", !, category(Category, Variables), ")".
part(dollar(Arguments), Variables) --> "{$", !, label(Name), "}", { memberchk(dollar-Name = Arguments, Variables) }.
part(_Open, _) --> "*", !.
part(words(Words), _) -->
    "\"", !, up_to(0'", Codes),
    { string_codes(String, Codes), singleton_words(String, Words) }.
part(Category, Variables) -->
    name(Name), blanks,
    (   "["
    ->  features(Features, Variables),
        { sort(1, @<, Features, Sorted), Atomic = featured(Name, Sorted) }
    ;   { Atomic = Name }
    ),
    { sub_atom(Name, 0, 1, _, @) -> Category = meta(Atomic) ; Category = Atomic }.

singleton_words(String, Words) :-
    folded(String, Lower),
    normalize_space(atom(Tidy), Lower),
    atomic_list_concat(Words, ' ', Tidy).

features([Feature|Features], Variables) -->
    blanks, feature(Feature, Variables), blanks,
    (   ","
    ->  features(Features, Variables)
    ;   "]", { Features = [] }
    ).

feature(Name = !, _) --> "!", !, name(Name).
feature(Name = Value, Variables) -->
    name(First), blanks,
    (   "="
    ->  blanks, name(Written), { Name = First }
    ;   { Name = f, Written = First }
    ),
    { sub_atom(Written, 0, 1, _, ?) -> variable(Name, Written, Variables, Value) ; Value = Written }.

% `?a<1s|2s>` is a variable that can be only one of those. `?<1s|2s>` stands nowhere else.
variable(Feature, Written, Variables, Value) :-
    (   atomic_list_concat([Own, Marks], @, Written),
        ( atomic_list_concat([Letter, Sort], <, Marks) -> true ; Letter-Sort = Marks-top ),
        sub_atom(Own, 1, _, 0, Name),
        kind_letter(Value, Letter, Name, Sort)
    ->  ( Value = index(_, _, End) -> memberchk(index-Name = End, Variables) ; true )
    ;   sub_atom(Written, _, 1, 0, >),
        once(sub_atom(Written, Before, 1, _, <))
    ->  sub_atom(Written, 0, Before, _, Name),
        Start is Before + 1,
        sub_atom(Written, Start, _, 1, Listed),
        atomic_list_concat(Members, '|', Listed),
        ( Members = [Bound] -> true ; sort(Members, Sorted), Bound = among(Sorted, _) ),
        ( Name == (?) -> true ; memberchk(Feature-Name = Value, Variables) ),
        values_meet(Value, Bound)
    ;   memberchk(Feature-Written = Value, Variables)
    ).

kind_letter(index(feature, Sort, _), f, _, Sort).
kind_letter(index(proposition, Sort, _), p, _, Sort).
kind_letter(index(nominal, Sort, _), n, _, Sort).
kind_letter(index(named, Sort, _), w, _, Sort).
kind_letter(proposition(Name), c, Name, top).
kind_letter(nominal(Name, Sort), a, Name, Sort).

name(Name) -->
    (   "|", up_to(0'|, Inner), { \+ memberchk(0'\s, Inner), \+ name_codes(_, Inner, []) }
    ->  { format(atom(Written), '|~s|', [Inner]) }
    ;   name_codes([Code|Codes]),
        { atom_codes(Written, [Code|Codes]) }
    ),
    { folded(Written, Name) }.

name_codes(Codes) -->
    (   [Code], { \+ ends_name(Code) }
    ->  { Codes = [Code|More] }, name_codes(More)
    ;   { Codes = [] }
    ).

term_expansion(ends_name, Facts) :-
    string_codes(" \t\n:=.\\/;,()^*+[]{}!%\"“”„", Codes),
    findall(ends_name(Code), lists:member(Code, Codes), Facts).

ends_name.

up_to(End, Codes) -->
    [Code],
    (   { Code == End }
    ->  { Codes = [] }
    ;   { Codes = [Code|More] }, up_to(End, More)
    ).

blanks --> ( ( " " ; "\n" ; "\t" ) -> blanks ; [] ).

%!  written_name(+Atomic, -Name) is det.
%
%   Name is how the engine spells the category or constant that a rule calls Atomic: in lower
%   case, and in bars if it holds a delimiter.

written_name(Atomic, Name) :-
    atom_codes(Atomic, Codes),
    (   name(Read, Codes, [])
    ->  Name = Read
    ;   folded(Atomic, Lower),
        atomic_list_concat(['|', Lower, '|'], Name)
    ).

%!  category_text(+Category, -Text:string) is det.
%
%   Text is Category in `.ccg` notation. Open parts are written `*`.

category_text(Category, Text) :-
    copy_term(Category, Copy),
    pieces(Copy, Pieces, []),
    term_variables(Pieces, Values),
    foldl(name_variable, Values, 1, _),
    atomics_to_string(Pieces, Text).

pieces(Open) --> { var(Open) }, !, [*].
pieces(slash(Direction, Mode, Result, Argument)) -->
    !,
    operand(Result), slash(Mode, Direction), operand(Argument).
pieces(featured(Name, Features)) --> !, [Name], feature_pieces(Features, '[').
pieces(dollar(Arguments)) --> !, ['{$', Arguments, '}'].
pieces(meta(Atomic)) --> !, pieces(Atomic).
pieces(words(Words)) --> !, { atomic_list_concat(Words, ' ', Joined) }, ['"', Joined, '"'].
pieces(Name) --> [Name].

operand(Category) -->
    (   { needs_parentheses(Category) }
    ->  ['('], pieces(Category), [')']
    ;   pieces(Category)
    ).

needs_parentheses(Category) :-
    nonvar(Category),
    (   Category = slash(_, _, _, _)
    ->  true
    ;   ( Category = featured(Name, _) -> true ; Name = Category ),
        atom(Name),
        sub_atom(Name, 0, 1, _, First),
        once(sub_atom('~◇◊⋄×★⋆☆·', _, 1, _, First))  % it would be read as a modality
    ).

slash(Mode, Direction) -->
    { nonvar(Mode), Mode = marked(Modality, Ability, Place) },
    !,
    { var(Modality) -> Marks = Modality ; modality_marks(Modality, Marks) },
    { ability_mark(Ability, Mark), ( Place == joined -> Opening = '{,' ; Opening = '{' ) },
    [Opening, Direction, Marks, Mark, '}'].
slash(Mode, Direction) -->
    { var(Direction) -> Written = (/) ; Written = Direction },
    [Written],
    (   { var(Mode) ; Mode == default }
    ->  []
    ;   { Mode == double }
    ->  [Written]
    ;   { once(modality_mark(Mode, Code)), char_code(Mark, Code) }, [Mark]
    ).

feature_pieces([], Before) --> ( { Before == '[' } -> [] ; [']'] ).
feature_pieces([Name=Value|Features], Before) -->
    ( { Value == ! } -> [Before, !, Name] ; [Before, Name, =], value_pieces(Value) ),
    feature_pieces(Features, ',').

value_pieces(Value) -->
    { current_value(Value, Current) },
    (   { nonvar(Current), Current = among(Members, Variable) }
    ->  { atomic_list_concat(Members, '|', Listed) },
        [Variable, <, Listed, >]
    ;   { compound(Current), kind_letter(Current, Letter, Name, Sort) }
    ->  ( { Current = index(_, _, End) } -> [End] ; [?, Name] ),
        ( { Sort == top } -> [@, Letter] ; [@, Letter, <, Sort] )
    ;   [Current]
    ).

name_variable(Value, Number, Next) :-
    ( arg(Number, names('?x', '?y', '?z'), Value) -> true ; atom_concat('?x', Number, Value) ),
    Next is Number + 1.
