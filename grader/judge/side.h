// The statement "regular" or "not regular" with which an answer opens.
#ifndef KLEENE_JUDGE_SIDE_H
#define KLEENE_JUDGE_SIDE_H

#include "core/base/text.h"

typedef enum {
    SIDE_UNSTATED,
    SIDE_REGULAR,
    SIDE_NOT_REGULAR,
    SIDE_UNCLEAR, // a hedge, or a contradiction
} Side;

typedef struct {
    Side side;
    const char *evidence; // the rest, with its lines in their places
} Statement;

Statement side_read(Work *work, const char *text);

#endif
