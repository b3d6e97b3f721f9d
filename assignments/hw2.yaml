id: hw2
title: Conversions, with working
alphabet: [a, b]

problems:
  - id: p1
    type: nfa
    method: thompson
    points: 4
    prompt: Turn this regex into an ε-NFA by the textbook's construction.
    given: (a + b)a*

  - id: p2
    type: dfa
    method: subset
    points: 6
    prompt: Make this NFA deterministic by the subset construction.
    given:
      automaton: |
        start: p
        accept: r
        p a,b p
        p b q
        q a r

  - id: p3
    type: regex
    method: elimination
    points: 6
    prompt: Turn this DFA into a regex by eliminating its states.
    given: {file: hw2-machine.txt}

  - id: p4
    type: regex
    method: rijk
    points: 6
    prompt: Turn the same DFA into a regex with the R(i,j,k) recurrence.
    given: {file: hw2-machine.txt}

  - id: p5
    type: grammar
    points: 3
    prompt: Give a grammar for the language of the same DFA.
    given: {file: hw2-machine.txt}
    strict: true

  - id: p6
    type: nfa
    points: 3
    prompt: Give an NFA for the language of this grammar.
    given:
      grammar: |
        S -> abS | T
        T -> bT | a
