// Takes off what LaTeX, Markdown, HTML and word processors put around a formula, and folds look-alike
// characters to one spelling each. Every reader of typed mathematics starts here.
//
//   \cup \mid \circ \cdot \varepsilon \lambda \emptyset \Sigma   become  ∪ | · · ε λ ∅ Σ
//   \to \rightarrow \Rightarrow \delta \ast \{ \}                become  → → ⇒ δ * { }
//   x<sup>n</sup>, x<sub>n</sub>, x², x⁺, xⁿ, x₁                 become  x^{n} x_{n} x^{2} x^{+} x^{n} x_{1}
//   $ ` \left \right \mathbf{…} \text{…} <b>, entities, \*       are unwrapped
//   ~~struck text~~, a line of *** or +++, \tag{…}, a final ∎    are dropped
//   a backslash between two sets, as in Σ\{a}                    becomes ∖
//   curly quotes, full-width and mathematical letters, odd spaces become ASCII; line breaks stay
//
// A symbol of the alphabet is never changed. An unknown command is left as it is.
#ifndef KLEENE_REGEX_MARKUP_H
#define KLEENE_REGEX_MARKUP_H

#include "core/base/alphabet.h"

typedef struct {
    const char *text;
    const uint32_t *origins; // each byte's offset in the source, and the end's; NULL if nothing changed
} PlainText;

PlainText markup_strip(Work *work, const char *source, const Alphabet *alphabet);

// The same for a text that is no regex, where \( and \[ are always LaTeX's and never an escaped group.
PlainText markup_strip_delimited(Work *work, const char *source, const Alphabet *alphabet);

// The offset in the source of the byte at `offset` in the plain text.
static inline size_t markup_origin(PlainText plain, size_t offset)
{
    return plain.origins == NULL ? offset : plain.origins[offset];
}

#endif
