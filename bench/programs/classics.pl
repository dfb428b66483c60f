times(N, Goal) :- ( between(1, N, _), once(Goal), fail ; true ).

app([], Ys, Ys).
app([X | Xs], Ys, [X | Zs]) :- app(Xs, Ys, Zs).
nrev([], []).
nrev([X | Xs], Reversed) :- nrev(Xs, Rest), app(Rest, [X], Reversed).

queens(N, Queens) :- numlist(1, N, Rows), place(Rows, [], Queens).
place([], Queens, Queens).
place(Rows, Placed, Queens) :- pick(Row, Rows, Others), safe(Placed, Row, 1), place(Others, [Row | Placed], Queens).
pick(X, [X | Xs], Xs).
pick(X, [Y | Ys], [Y | Zs]) :- pick(X, Ys, Zs).
safe([], _, _).
safe([Other | Others], Row, D) :- Row =\= Other + D, Row =\= Other - D, Next is D + 1, safe(Others, Row, Next).

% A house is house(Colour, Nation, Pet, Drink, Smoke).
zebra(Owner) :-
    Street = [house(_, norwegian, _, _, _), _, house(_, _, _, milk, _), _, _],
    among(house(red, english, _, _, _), Street),
    among(house(_, spanish, dog, _, _), Street),
    among(house(green, _, _, coffee, _), Street),
    among(house(_, ukrainian, _, tea, _), Street),
    left_of(house(ivory, _, _, _, _), house(green, _, _, _, _), Street),
    among(house(_, _, snails, _, winston), Street),
    among(house(yellow, _, _, _, kools), Street),
    beside(house(_, _, _, _, chesterfield), house(_, _, fox, _, _), Street),
    beside(house(_, _, _, _, kools), house(_, _, horse, _, _), Street),
    among(house(_, _, _, juice, lucky), Street),
    among(house(_, japanese, _, _, parliament), Street),
    beside(house(_, norwegian, _, _, _), house(blue, _, _, _, _), Street),
    among(house(_, Owner, zebra, _, _), Street).
among(X, [X | _]).
among(X, [_ | Xs]) :- among(X, Xs).
left_of(A, B, [A, B | _]).
left_of(A, B, [_ | Xs]) :- left_of(A, B, Xs).
beside(A, B, Street) :- ( left_of(A, B, Street) ; left_of(B, A, Street) ).

tak(X, Y, Z, A) :-
    (   X =< Y -> A = Z
    ;   X1 is X - 1, Y1 is Y - 1, Z1 is Z - 1,
        tak(X1, Y, Z, A1), tak(Y1, Z, X, A2), tak(Z1, X, Y, A3), tak(A1, A2, A3, A)
    ).

count([], 0).
count([_ | Xs], N) :- count(Xs, M), N is M + 1.

:- dynamic candidate/1.
primes(Most, Count) :-
    retractall(candidate(_)), forall(between(2, Most, N), assertz(candidate(N))),
    forall((between(2, Most, P), candidate(P), Last is Most // P, between(P, Last, K), M is P * K), retractall(candidate(M))),
    aggregate_all(count, candidate(_), Count).
