// Splits a regex into tokens. What a plain + means is left to the parser.
#ifndef KLEENE_REGEX_LEXER_H
#define KLEENE_REGEX_LEXER_H

#include "core/regex/markup.h"
#include "core/regex/regex.h"

typedef enum {
    TOKEN_LEAF,
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_POSTFIX,
    TOKEN_PLUS,
    TOKEN_UNION,
    TOKEN_CONCAT,
    TOKEN_END,
} TokenKind;

typedef struct {
    TokenKind kind;
    RegexKind node;  // of a leaf or postfix operator
    uint32_t value;  // a symbol, a bracket or |, a power's least, or whether a + or ? is spaced
    uint32_t most;   // of a power
    uint32_t offset; // in the source
} Token;

typedef LIST_OF(Token) TokenList;

typedef enum {
    SIGNS_TEXTBOOK,
    SIGNS_POSIX,
    SIGNS_POSIX_BUT_DOT, // the dot is a symbol
} Signs;

// The tokens end with TOKEN_END. `plain` is `source` without its markup.
bool regex_tokenize(Work *work, const char *source, PlainText plain, const Alphabet *alphabet, Signs signs,
                    TokenList *tokens, Fault *fault);

#endif
