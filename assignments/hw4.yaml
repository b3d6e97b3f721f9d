id: hw4
title: Languages that are not regular
alphabet: [a, b]

problems:
  - id: p1
    type: pumping
    points: 5
    prompt: Show that { a^n b^m | n > m } is not regular.
    language: {form: a^n b^m, where: n > m}
    solution: |
      word: a^(p+1) b^p
      pump: 0

  - id: p2
    type: pumping
    points: 5
    prompt: Show that the palindromes over {a, b} are not regular.
    language: {family: palindromes}

  - id: p3
    type: pumping
    points: 5
    prompt: Show that { a^n | n is a power of 2 } is not regular.
    language: {form: a^(2^k)}

  - id: p4
    type: regular
    points: 5
    prompt: Is the language of words with as many ab's as ba's regular? Give evidence.
    language: {where: count(ab) == count(ba)}
    regular: true
    solution: |
      regular
      ε + a + b + a(a+b)*a + b(a+b)*b

  - id: p5
    type: regular
    points: 5
    prompt: Is { (ab)^n a^k | n > k } regular? Give evidence.
    language: {form: (ab)^n a^k, where: n > k}
    regular: false
