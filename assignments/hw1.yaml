id: hw1
title: Regular expressions and finite automata
alphabet: [a, b]

problems:
  - id: p1
    type: regex
    points: 5
    prompt: Give a regex for the words that do not end in ba.
    language: {not: {ends_with: ba}}
    solution: ε + a + (a+b)*(b + aa)

  - id: p2
    type: regex
    points: 5
    prompt: Give a regex for the words with an even number of a's.
    language: {where: count(a) % 2 == 0}
    solution: b*(ab*ab*)*

  - id: p3
    type: dfa
    points: 5
    prompt: Give a DFA for the words that contain aab.
    language: {contains: aab}

  - id: p4
    type: dfa
    points: 5
    alphabet: [0, 1]
    prompt: >
      Give the minimal DFA for the binary numerals that are multiples of 3.
      Leading zeros are allowed, and the empty word counts as 0.
    language: {where: value(2) % 3 == 0}
    minimal: true

  - id: p5
    type: nfa
    points: 4
    prompt: Give an NFA for the words whose third symbol from the end is b.
    language: {ends_with: b(a+b)(a+b)}
    max_states: 4
    solution: |
      start: wait
      accept: third
      wait a,b wait
      wait b first
      first a,b second
      second a,b third

  - id: p6
    type: any
    points: 6
    prompt: Describe the words in which no two neighbouring symbols are the same.
    language: {not: {contains: aa + bb}}
    solution: (ε + b)(ab)*(ε + a)
