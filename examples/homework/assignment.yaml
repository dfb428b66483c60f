# One question of every type. docs/questions.md describes the fields and how answers are written.
title: Homework 4, first-order inference

# The share of the points for a wrong answer, by mistake or else by its relation to the key.
credit:
  misspelt-symbol: 0.9
  wrong-form: 0.75
  argument-order: 0.5
  stronger: 0.25
  weaker: 0.25

questions:
  - id: cats
    type: formalize
    points: 2
    prompt: Translate "Every cat is an animal", using Cat and Animal.
    key: ∀x (Cat(x) → Animal(x))

  - id: owners
    type: formalize
    points: 3
    prompt: Translate "Every student who owns a dog is happy", using Student, Dog, Owns(owner, pet) and Happy.
    key: ∀x (Student(x) ∧ ∃y (Dog(y) ∧ Owns(x, y)) → Happy(x))
    vocabulary: [Student/1, Dog/1, Owns/2, Happy/1]

  - id: hearts
    type: cnf
    points: 3
    prompt: Convert ∀x (Person(x) → ∃y (Heart(y) ∧ Has(x, y))) to clauses.
    formula: ∀x (Person(x) → ∃y (Heart(y) ∧ Has(x, y)))
    credit: { skolem-constant: 0.5 }

  - id: mgu
    type: unify
    points: 2
    prompt: Give a most general unifier of Knows(John, x, z) and Knows(y, Mother(y), w), or write "fail".
    left: Knows(John, x, z)
    right: Knows(y, Mother(y), w)
    credit: { not-most-general: 0.5, not-composed: 0.75 }

  - id: socrates
    type: resolution
    points: 4
    prompt: All men are mortal, and Socrates is a man. Prove by resolution that something is mortal.
    kb:
      - ∀x (Man(x) → Mortal(x))
      - Man(Socrates)
    query: ∃x Mortal(x)
    credit: { proportional: 0.5 }

  - id: crown
    type: derivation
    points: 4
    prompt: From ∃x Crown(x) and ∀x (Crown(x) → Gold(x)), derive ∃x Gold(x). Number and justify each line.
    kb:
      - ∃x Crown(x)
      - ∀x (Crown(x) → Gold(x))
    query: ∃x Gold(x)
    credit: { proportional: 0.5 }

  - id: evil
    type: entailment
    points: 2
    prompt: Greedy kings are evil. John, Richard and Henry are kings; John, Henry and Midas are greedy. Who is evil?
    kb: |
      ∀x (King(x) ∧ Greedy(x) → Evil(x))
      King(John) ∧ King(Richard) ∧ King(Henry)
      Greedy(John) ∧ Greedy(Henry) ∧ Greedy(Midas)
    query: Evil(x)
    credit: { proportional: 1 }

  - id: love
    type: countermodel
    points: 3
    prompt: Give a structure that shows that ∀x ∃y Loves(x, y) does not entail ∃y ∀x Loves(x, y).
    kb: ∀x ∃y Loves(x, y)
    query: ∃y ∀x Loves(x, y)

  - id: family
    type: knowledge-base
    points: 4
    prompt: Write sentences that say when Ancestor(x, y) holds, in terms of Parent(x, y).
    kb: |
      Parent(Ann, Bob)
      Parent(Bob, Cy)
      Parent(Cy, Dee)
    mustFollow:
      - Ancestor(Ann, Bob)
      - Ancestor(Ann, Cy)
      - query: Ancestor(Ann, Dee)
        hint: An ancestor can be any number of generations back.
    mustNotFollow:
      - Ancestor(Bob, Ann)
      - Ancestor(Ann, Ann)
    vocabulary: [Parent/2, Ancestor/2]
    credit: { proportional: 0.75 }

  - id: frogs
    type: chaining
    points: 3
    prompt: >-
      Fritz croaks and eats flies, and Tweety sings. What croaks and eats flies is a frog, frogs are green, and what
      sings is a canary. List the new facts of each round of forward chaining.
    kb: |
      Croaks(Fritz)
      EatsFlies(Fritz)
      Sings(Tweety)
      Croaks(x) ∧ EatsFlies(x) → Frog(x)
      Frog(x) → Green(x)
      Sings(x) → Canary(x)
    credit: { proportional: 0.75 }
