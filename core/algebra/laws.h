// The textbook's laws of regular expressions, and rewriting by them.
#ifndef KLEENE_ALGEBRA_LAWS_H
#define KLEENE_ALGEBRA_LAWS_H

#include "core/algebra/term.h"

#define LAW_VARIABLES "PQR"

// Any of a law's forms may be replaced by any other.
typedef struct {
    const char *name;
    const char *forms; // joined by " = "
} Law;

// The places in LAWS of those that also hold for a union of many branches.
enum {
    LAW_LEFT_DISTRIBUTION = 4,
    LAW_RIGHT_DISTRIBUTION = 5,
    LAW_DENESTING = 11,
};

extern const Law LAWS[];
extern const size_t LAW_COUNT;

typedef struct LawBook LawBook;

const LawBook *laws_open(Work *work);

// Every term that one law gives; a variant's note is its law. Nothing expands ∅ to R∅.
VariantList laws_apply(TermPool *pool, const LawBook *book, uint32_t term);

enum {
    LAWS_PER_STEP = 2
};

// The fewest laws, none if only brackets or the order of a union differ.
typedef struct {
    uint32_t laws[LAWS_PER_STEP];
    size_t law_count;
} Justification;

// False if it takes more than two.
bool laws_justify(Work *work, const Regex *from, const Regex *to, uint32_t symbol_count,
                  Justification *justification);

#endif
