// Words whose stretches have linear lengths, and their membership in a language as a formula.
#ifndef KLEENE_PUMPING_SYMBOLIC_H
#define KLEENE_PUMPING_SYMBOLIC_H

#include "core/language/language.h"
#include "core/pumping/presburger.h"

// The pumping length, |x| and |y|; a form's variables come after them.
enum {
    COORDINATE_P,
    COORDINATE_X,
    COORDINATE_Y,
    COORDINATE_FIRST_FREE,
};

// The symbol stands at the positions from `start` up to `end`, which may be none.
typedef struct {
    uint32_t symbol;
    Linear *start;
    Linear *end;
} Span;

typedef struct {
    LIST_OF(Span) spans;
    Linear *length;
} SymbolicWord;

// One of the two is set, or neither if the expression is not linear.
typedef struct {
    Linear *number;
    Formula *truth;
} Symbolic;

Symbolic symbolic_evaluate(Work *work, Solver *solver, const Expr *expr, Linear *const *variables);

SymbolicWord symbolic_empty_word(Solver *solver);
void symbolic_add(Work *work, Solver *solver, SymbolicWord *word, uint32_t symbol, Linear *count);

// The form's word, and where its exponents are naturals. NULL if it is not linear over single symbols.
Formula *symbolic_form(Work *work, Solver *solver, const Form *form, Linear *const *variables,
                       SymbolicWord *word);

// The coordinates that a solver needs for this language.
unsigned symbolic_coordinates(Work *work, const Language *language);

// The points of `context` at which the word is in the language. NULL if that is not linear.
Formula *symbolic_contains(Work *work, Solver *solver, const Language *language, const SymbolicWord *word,
                           Formula *context);

#endif
