# A starter assignment. Edit it, then run `kleene lint` on it to see what you have defined.
id: hw1
title: Regular languages
alphabet: [a, b]          # one character a symbol; a problem may set its own

# notation: auto          # or hopcroft (+ is union), sipser (+ is one-or-more), posix
# credit: partial         # or all-or-nothing
# self_check: full        # what students see before they hand in: full, verdict or format
# due: 2027-02-01 23:59 America/New_York
# late: {per_day: 10%, grace: 15m, max_days: 3}

problems:
  # `language` says what is right. A `solution` is optional; lint grades it, which catches a wrong key.
  - id: p1
    type: regex
    points: 5
    prompt: Give a regex for the words that contain bb.
    language: {contains: bb}
    solution: (a+b)*bb(a+b)*

  # Conditions can count. Students may type an automaton, or hand in p2.jff from JFLAP.
  - id: p2
    type: dfa
    points: 5
    prompt: Give a DFA for the words with an odd number of a's.
    language: {where: count(a) % 2 == 1}
    max_states: 2

  # Several keys in one mapping must all hold.
  - id: p3
    type: grammar
    points: 5
    prompt: Give a regular grammar for the words that start with a and do not end in a.
    language:
      starts_with: a
      not: {ends_with: a}

  # kleene plays the adversary in a pumping argument.
  - id: p4
    type: pumping
    points: 5
    prompt: Show that { a^n b^m | n < m } is not regular.
    language:
      form: a^n b^m
      where: n < m

# The other types are nfa, any, words, derivation, law, proof and regular. A conversion has `given`
# in place of `language`, and with a `method` its working is graded too.
