// Regexes up to the laws that need no mention: union and concatenation associate, and union commutes.
// Each distinct term has one number in its pool, higher than those of its parts.
#ifndef KLEENE_ALGEBRA_TERM_H
#define KLEENE_ALGEBRA_TERM_H

#include "core/base/intern.h"
#include "core/regex/regex.h"

// With `work` set and the rest zeroed, a pool is ready.
typedef struct {
    Work *work;
    Interner terms;
    IndexList sizes; // as regex_size() counts
    IndexList key;   // scratch space
} TermPool;

// A symbol has no parts. A union or concatenation has two or more, none of its own kind.
typedef struct {
    RegexKind kind;
    uint32_t symbol;
    const uint32_t *parts;
    size_t part_count;
} Term;

Term term_get(const TermPool *pool, uint32_t term);

// A union or concatenation of one part is that part.
uint32_t term_make(TermPool *pool, RegexKind kind, const uint32_t *parts, size_t part_count);

// `symbols`, if not NULL, has a term to put in for each symbol. The regex has no Σ or powers.
uint32_t term_from_regex(TermPool *pool, const Regex *regex, const uint32_t *symbols);
const Regex *term_to_regex(Work *work, const TermPool *pool, uint32_t term);

// A term, and a note on how it was reached.
typedef struct {
    uint32_t term;
    uint32_t note;
} Variant;

typedef LIST_OF(Variant) VariantList;

// Adds to `variants` what may stand in place of the whole of `term`.
typedef void (*Replacer)(TermPool *pool, uint32_t term, const void *context, VariantList *variants);

// Every term that one replacement anywhere gives: of a part, of neighbouring factors, or of some branches.
VariantList term_variants(TermPool *pool, uint32_t term, Replacer replace, const void *context);

// The union of the branches whose bits are set.
uint32_t term_pick(TermPool *pool, Term term, uint64_t mask);

// The next set of branches worth trying apart from the rest, or 0. Start from 0. A long union is only
// split into a few branches and the rest.
uint64_t term_next_pick(TermPool *pool, size_t part_count, uint64_t mask);

#endif
