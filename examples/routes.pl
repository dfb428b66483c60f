% Prolog. The rule is left-recursive, which the chaining methods take in their stride:
%   resolvent prove examples/routes.pl --query 'reaches(harbour, X)' --max-answers 10
%   resolvent prove examples/routes.pl --method forward
ferry(harbour, lighthouse).
ferry(lighthouse, abbey).
ferry(abbey, harbour).
ferry(quarry, abbey).

reaches(X, Y) :- ferry(X, Y).
reaches(X, Z) :- reaches(X, Y), ferry(Y, Z).
