t(1). t(2). t(3).
first(X) :- t(X), !.
cut_in_or(X) :- ( t(X), X > 1, ! ; X = none ).
cut_in_or(late).
cut_in_condition(X) :- ( t(X), !, X > 1 -> true ; X = else ).
cut_in_then(X, Y) :- t(X), ( X > 1 -> t(Y), ! ; Y = low ).
opaque(X) :- t(X), call(!).
late_cut(X) :- G = !, t(X), G.
soft(X, Y) :- ( t(X), X > Y *-> true ; X = none ).
max(X, Y, X) :- X >= Y, !.
max(_, Y, Y).
grade(S, G) :- ( S >= 90 -> G = a ; S >= 80 -> G = b ; S >= 70, S < 80 -> G = c ; G = f ).
joined(X, Y, Z) :- ( t(X), Y = f(W) ; X = 0, W = w ), t(V), V < 2, Z = g(W, Y, V).
swap(A, B, C, D) :- pair(B, A, D, C).
pair(A, B, f(A), g(B)).
rotate(0, A, B, C, [A, B, C]) :- !.
rotate(N, A, B, C, R) :- M is N - 1, rotate(M, B, C, A, R).
safe_div(X, Y, Z) :- catch(Z is X / Y, error(evaluation_error(E), _), Z = E).
exited(X) :- catch(t(X), _, X = caught), X > 1, throw(late(X)).
reentered(X) :- catch((t(X), ( X =:= 2 -> throw(two) ; true )), two, X = caught).
unknown_inside(X) :- t(X), missing(X).
double_negation(X) :- \+ \+ X = 1, var(X).
absent(X) :- not(t(X)).

case(first(_)).
case(cut_in_or(_)).
case(cut_in_condition(_)).
case(cut_in_then(_, _)).
case(opaque(_)).
case(late_cut(_)).
case(soft(_, 1)).
case(soft(_, 5)).
case(max(3, 5, _)).
case(max(5, 3, 3)).
case((member(S, [95, 85, 75, 5]), grade(S, _))).
case(joined(_, _, _)).
case(swap(1, 2, _, _)).
case(rotate(4, a, b, c, _)).
case(safe_div(1, 0, _)).
case(safe_div(6, 4, _)).
case(catch(exited(_), late(_), true)).
case(reentered(_)).
case(unknown_inside(_)).
case(double_negation(_)).
case(catch(catch(throw(a), b, true), _, true)).
case(catch((X = 1, throw(f(X, _))), _, true)).
case((t(X), X > 1, ! ; X = 0)).
case((t(X) -> true ; X = 0)).
case((fail -> true)).
case((t(X) *-> X > 1 ; X = 0)).
case(once(t(_))).
case(ignore(fail)).
case(absent(4)).
case(forall(t(X), X > 0)).
case(call(t, _)).
case(call(append([1]), [2], _)).
case(call(',', t(X), X > 2)).
case(call(_)).
case(call(3)).
case(lists:append([a], [b], _)).
case(throw(_)).
case(findall(X-Y, (t(X), t(Y), X < Y), _)).
case(findall(X, t(X), _, [end])).
case(findall(L, (t(X), findall(Y, (t(Y), Y =< X), L)), _)).
case(catch(findall(X, (t(X), X > 1, throw(X)), _), _, true)).
case(bagof(X, member(X-_, [1-a, 2-b, 3-a]), _)).
case(bagof(X, Y^member(X-Y, [1-a, 2-b, 3-a]), _)).
case(bagof(_, fail, _)).
case(bagof(X, (X = Y ; X = _Z ; Y = 1), _)).
case(setof(K-Vs, setof(V, member(K-V, [b-2, a-3, b-1, a-3]), Vs), _)).
case(aggregate_all(count, t(_), _)).
case(aggregate_all(sum(X * 2), t(X), _)).
case(aggregate_all(max(X), t(X), _)).
case(aggregate_all(min(X, Y), member(X-Y, [2-a, 1-b, 1-c]), _)).
case(aggregate_all(max(_), fail, _)).
case(limit(2, t(_))).
case(distinct(X, member(X-_, [a-1, b-2, a-3]))).
case(maplist([X, Y]>>(Y is X * X), [1, 2, 3], _)).
case(foldl([X, A, B]>>(B is A + X), [1, 2, 3], 0, _)).
case((dif(X, Y), member(X, [a, b]), member(Y, [a, b]))).
case((dif(f(X, Y), f(Y, Z)), X = Y, Y = Z)).
case((dif(f(X, Y), f(a, b)), X = a, member(Y, [b, c]))).
case((dif(X, a), ( X = a -> R = then ; R = else ), X = R)).
case((dif(X, a), X \= a, X = b)).
case((nb_setval(k, 1), ( nb_setval(k, f(2)), fail ; nb_getval(k, _) ))).
case((b_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, _) ))).
case((T = f(a), ( setarg(1, T, b) ; true ))).
