:- op(700, xfx, likes).
:- op(200, xfy, and).
ann likes tea and cake.

case(_ likes _ and _).
case(functor(f(a, b), _, _)).
case(functor(_, g, 2)).
case(functor(_, 3, 0)).
case(functor(_, _, 2)).
case(functor(_, f(a), 1)).
case(functor(1.5, _, _)).
case(arg(_, f(a, b), _)).
case(arg(3, f(a, b), _)).
case(arg(1, a, _)).
case(f(a, _) =.. _).
case(_ =.. [g, 1, 2]).
case(_ =.. [a]).
case(_ =.. [f | _]).
case(copy_term(f(X, _, X), _)).
case(term_variables(f(X, g(_, X), _), _)).
case(unify_with_occurs_check(X, f(X))).
case(\+ \+ (X = f(X), Y = f(f(Y)), X = Y, X == Y, cyclic_term(X), ground(X))).
case(subsumes_term(f(_), f(a))).
case(subsumes_term(f(X, X), f(_, _))).
case(f(X, Y) =@= f(Y, X)).
case(f(X, X) =@= f(_, _)).
case(compare(_, 1, 1.0)).
case(compare(_, f(b), g(a))).
case(compare(_, f(a, a), g(b))).
case(msort([b, 2, f(x), 1.5, a, g(a, b), 2, 100000000000], _)).
case(sort([c, a, b, a], _)).
case(sort(0, @>=, [1, 3, 2, 3], _)).
case(sort(1, @<, [f(2, a), f(1, b), f(2, c)], _)).
case(sort([a | _], _)).
case(sort(a, _)).
case(keysort([b-1, a-2, b-0, a-1], _)).
case(keysort([a], _)).
case(predsort(compare, [3, 1, 2, 1], _)).
case(G) :- member(T, [a, 1, 1.5, "s", f(x), _, [a]]), member(P, [atom, number, integer, atomic, compound, callable, var, is_list, string]), G =.. [P, T].
case(length([a, b], _)).
case(length(_, 2)).
case(length([a | _], 3)).
case(limit(3, length(_, _))).
case(length(_, -1)).
case(length(a, _)).
case(append(_, _, [1, 2])).
case(append([[1], [], [2, 3]], _)).
case(memberchk(f(_), [g(1), f(2), f(3)])).
case(reverse([1, 2, 3], _)).
case(nth0(_, [a, b], _)).
case(nth1(2, [a, b], _)).
case(nth1(0, [a, b], _)).
case(nth1(2, _, x, [a, b])).
case(last([1, 2], _)).
case(nextto(_, _, [1, 2, 3])).
case(select(_, [1, 2, 3], _)).
case(select(x, _, [1, 2])).
case(select(b, [a, b, b], x, _)).
case(permutation([1, 2, 3], _)).
case(flatten([a, [b, [c, _], []], d], _)).
case(delete([a, b, a], a, _)).
case(subtract([1, 2, 3], [2], _)).
case(intersection([1, 2, 3], [3, 1], _)).
case(union([1, 2], [2, 3], _)).
case(subset([1], [2, 1])).
case(list_to_set([b, a, b, c, a], _)).
case(max_member(_, [a, f(x), 3])).
case(clumped([a, a, b, a], _)).
case(include(integer, [a, 1, b, 2], _)).
case(exclude(integer, [a, 1, b, 2], _)).
case(partition(<(2), [1, 2, 3, 4], _, _)).
case(maplist(succ, _, [1, 2])).
case(pairs_keys_values(_, [a, b], [1, 2])).
case(ord_union([a, c], [b, c], _)).
case(ord_subtract([a, b, c], [b, d], _)).
case(ord_intersection([a, b, c], [b, c, d], _)).
case(assoc(L, V)) :- numlist(1, 20, Ns), pairs_keys_values(Ps, Ns, Ns), list_to_assoc(Ps, A), put_assoc(7, A, x, B), put_assoc(0, B, y, C),
    assoc_to_list(C, L), get_assoc(7, C, V).
assoc(_, _).
