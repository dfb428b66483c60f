parent(tom, bob). parent(tom, liz). parent(bob, ann). parent(bob, pat). parent(pat, jim).
sibling(X, Y) :- parent(P, X), parent(P, Y), X \= Y.
ancestor(X, Y) :- parent(X, Y).
ancestor(X, Y) :- parent(X, Z), ancestor(Z, Y).

qsort([], []).
qsort([P | Xs], S) :- split(Xs, P, L, G), qsort(L, A), qsort(G, B), append(A, [P | B], S).
split([], _, [], []).
split([X | Xs], P, [X | L], G) :- X =< P, !, split(Xs, P, L, G).
split([X | Xs], P, L, [X | G]) :- split(Xs, P, L, G).

queens(N, Qs) :- numlist(1, N, Ns), permutation(Ns, Qs), safe(Qs).
safe([]).
safe([Q | Qs]) :- \+ ( nth1(D, Qs, R), abs(Q - R) =:= D ), safe(Qs).

d(X, X, 1) :- !.
d(C, _, 0) :- atomic(C).
d(U + V, X, A + B) :- d(U, X, A), d(V, X, B).
d(U * V, X, A * V + U * B) :- d(U, X, A), d(V, X, B).
d(U ^ N, X, N * U ^ M * A) :- integer(N), M is N - 1, d(U, X, A).

other(w, e). other(e, w).
cross(s(F, F, G, C), s(T, T, G, C)) :- other(F, T).
cross(s(F, W, F, C), s(T, W, T, C)) :- other(F, T).
cross(s(F, W, G, F), s(T, W, G, T)) :- other(F, T).
cross(s(F, W, G, C), s(T, W, G, C)) :- other(F, T).
unsafe(s(F, W, G, C)) :- F \== G, ( W == G ; G == C ).
bfs([[Goal | Path] | _], Goal, Route) :- reverse([Goal | Path], Route).
bfs([[S | Path] | Queue], Goal, Route) :-
    findall([T, S | Path], (cross(S, T), \+ unsafe(T), \+ member(T, Path)), More), append(Queue, More, Next), bfs(Next, Goal, Route).

solve(true, true) :- !.
solve((A, B), (P, Q)) :- !, solve(A, P), solve(B, Q).
solve(G, (G :- P)) :- clause(G, Body), solve(Body, P).

insert(X, nil, t(nil, X, nil)).
insert(X, t(L, Y, R), T) :- ( X @< Y -> insert(X, L, M), T = t(M, Y, R) ; insert(X, R, M), T = t(L, Y, M) ).
inorder(nil, L-L).
inorder(t(L, X, R), A-C) :- inorder(L, A-[X | B]), inorder(R, B-C).

add(z, N, N).
add(s(M), N, s(K)) :- add(M, N, K).
sieve([], []).
sieve([P | Ns], [P | Ps]) :- exclude(divides(P), Ns, Rest), sieve(Rest, Ps).
divides(P, N) :- 0 is N mod P.

case(sibling(_, _)).
case(ancestor(_, jim)).
case(qsort([3, 1, 4, 1, 5, 9, 2, 6], _)).
case(queens(6, _)).
case(d(x ^ 3 + 2 * x, x, _)).
case(bfs([[s(w, w, w, w)]], s(e, e, e, e), _)).
case(solve(ancestor(tom, pat), _)).
case((foldl(insert, [m, c, x, a], nil, T), inorder(T, _-[]))).
case(add(_, _, s(s(z)))).
case((numlist(2, 60, Ns), sieve(Ns, _))).
