id: hw3
title: Grammars and the algebra of regexes
alphabet: [a, b]

problems:
  - id: p1
    type: grammar
    points: 4
    prompt: Give a regular grammar for an odd number of a's followed by at least two b's.
    language: {form: a^(2n+1) b^m, where: m >= 2}

  - id: p2
    type: derivation
    points: 2
    prompt: Derive the word abba.
    given:
      grammar: |
        S -> aT | bS
        T -> bT | a
    word: abba

  - id: p3
    type: words
    points: 2
    prompt: Give words in and outside the language of this regex.
    given: (ab + b)*a
    in: 2
    out: 2

  - id: p4
    type: law
    points: 2
    prompt: Does this hold for all languages P and Q?
    claim: (PQ)* = P*Q*

  - id: p5
    type: proof
    points: 6
    prompt: Prove this with the laws of regular expressions.
    claim: b + aa*b = a*b
    solution: |
      b + aa*b
      = (ε + aa*)b
      = a*b

  - id: p6
    type: regex
    points: 4
    prompt: Simplify this regex.
    given: a*(ε + a)b(b*)* + ab
    max_size: 5
    solution: a*bb*
