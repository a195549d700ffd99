:- module(ccg_system_internals,
          [ aborts/1,                   % +Exception
            discard_unfinished_tables/0,
            destroy_module/1,           % +Module
            term_cells/2                % @Term, -Cells
          ]).
:- encoding(utf8).

/** <module> The only uses of SWI-Prolog's private names, each with a stand-in for a version that lacks it
*/

if_defined(Private, Otherwise) :-
    catch(Private, error(existence_error(procedure, _), _), Otherwise).

%!  aborts(+Exception) is semidet.

aborts('$aborted').
aborts(unwind(_)).

%!  discard_unfinished_tables is det.
%
%   A limit that lands in the bookkeeping of a rule file's `:- table` leaves it under way, and abolishing spares it.

discard_unfinished_tables :- ignore(if_defined(( '$tbl_scc'(Tables), '$tbl_table_discard_all'(Tables) ), true)).

%!  destroy_module(+Module) is det.
%
%   What in_temporary_module/3 does at its end.

destroy_module(Module) :- if_defined('$destroy_module'(Module), true).

%!  term_cells(@Term, -Cells) is det.
%
%   As term_size/2, whose library takes longer to load than a sentence to parse.

term_cells(Term, Cells) :- if_defined('$term_size'(Term, _, Cells), term_size(Term, Cells)).
