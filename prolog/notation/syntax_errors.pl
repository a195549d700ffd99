:- module(ccg_syntax_errors,
          [ syntax_problem/6            % +Cause, +Context, +Text, +Start-End, -Line, -Message
          ]).
:- encoding(utf8).
:- use_module('../errors').
:- use_module(meanings).

/** <module> Syntax errors in rule files, for someone who knows no Prolog
*/

%!  syntax_problem(+Cause, +Context, +Text, +Range, -Line, -Message) is det.
%
%   Reading the characters of Text in Range, which is Start-End, threw error(syntax_error(Cause), Context).

syntax_problem(Cause, Context, Text, Start-End, Line, Message) :-
    Length is End - Start,
    ( sub_string(Text, Start, Length, _, Clause) -> true ; Clause = "" ),
    (   Cause == end_of_file_in_block_comment,
        once(sub_string(Clause, Before, _, _, "/*"))
    ->  Offset is Start + Before,
        line_at(Text, Offset, Line)
    ;   arg(2, Context, Line)
    ),
    error_text(error(syntax_error(Cause), _), Plain),
    split_string(Clause, "\n", " \t", Lines),
    exclude(is_comment, Lines, Code),
    (   hint(Cause, Code, Hint)
    ->  format(string(Message), "~w; ~w", [Plain, Hint])
    ;   Message = Plain
    ).

line_at(Text, Offset, Line) :-
    sub_string(Text, 0, Offset, _, Before),
    split_string(Before, "\n", "", Lines),
    length(Lines, Line).

is_comment(Line) :- sub_string(Line, 0, 1, _, "%").

hint(end_of_file_in_block_comment, _, "/* starts a comment, so write X/*Y as slash(/, star, X, Y)").
hint(_, Lines, Advice) :-
    lambda_advice(Advice),
    include(has_lambda, Lines, [_|_]).
hint(_, Lines, "write the arrow as ==>") :-
    member(Arrow, ["⇒", "→", "⟹", "⟶"]),
    include(has(Arrow), Lines, [_|_]).
hint(_, Lines, "write a constant in lower case, with no prime: love@A") :-
    include(has("′"), Lines, [_|_]).
hint(end_of_file, _, "a rule ends with a full stop").
hint(_, Lines, "is a full stop missing after the rule before?") :-
    include(has("::"), Lines, [_, _|_]).
hint(_, Lines, "the arrow is ==>") :-
    include(has("::"), Lines, [_]),
    include(has("==>"), Lines, []).
hint(_, Lines, "put the rule's name in single quotes") :-
    member(Line, Lines),
    sub_string(Line, 0, 1, _, First),
    memberchk(First, ["<", ">"]),
    has("::", Line).
hint(_, Lines, "write a double slash as slash(\\, double, X, Y)") :-
    include(has("\\\\"), Lines, [_|_]),
    include(has("cat("), Lines, []).
hint(undefined_char_escape(_), _, "inside quotes, a backslash is written twice").
hint(_, Lines, "write a category with features as text, as in cat(\"np[case=nom]\")") :-
    member(Line, Lines),
    sub_string(Line, Before, 1, _, "["),
    string_code(Before, Line, Code),
    code_type(Code, alnum),
    \+ has("cat(", Line).
hint(_, Lines, "put a name that starts with a digit in single quotes, as in '3s'") :-
    member(Line, Lines),
    split_string(Line, " ,()[]", "", Words),
    member(Word, Words),
    string_chars(Word, [Digit, Letter|_]),
    char_type(Digit, digit),
    char_type(Letter, lower).

has_lambda(Line) :- member(Part, ["λ", "𝜆", ": \\", ":\\"]), has(Part, Line).

has(Part, Line) :- once(sub_string(Line, _, _, _, Part)).
