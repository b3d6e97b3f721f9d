// Distribution and denesting over three or more branches. Union associates freely, so each is still one law.
#ifndef KLEENE_ALGEBRA_WIDE_LAWS_H
#define KLEENE_ALGEBRA_WIDE_LAWS_H

#include "core/algebra/term.h"

// Adds what may stand in place of the whole of `term`. A variant's note is its law.
void wide_laws_rewrite(TermPool *pool, uint32_t term, VariantList *variants);

#endif
