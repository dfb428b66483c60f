% TPTP: a symmetric, transitive relation need not be reflexive.
%   resolvent prove examples/relations.p
% Add fof(serial, axiom, ![X]: ?[Y]: related(X, Y)). and it must be.
fof(symmetric, axiom, ![X, Y]: (related(X, Y) => related(Y, X))).
fof(transitive, axiom, ![X, Y, Z]: ((related(X, Y) & related(Y, Z)) => related(X, Z))).
fof(not_empty, axiom, ?[X, Y]: related(X, Y)).
fof(reflexive, conjecture, ![X]: related(X, X)).
