// One line of a list of moves. All of these are one move:
//
//   q0 a q1     q0 a -> q1     δ(q0, a) = q1     (q0, a, q1)     q0 -a-> q1     q0 -> q1: a     q0 | a | q1
#ifndef KLEENE_ANSWER_MOVE_LINE_H
#define KLEENE_ANSWER_MOVE_LINE_H

#include "grader/answer/format.h"

enum {
    MOVE_PARTS = 3
};

typedef struct {
    const char *from;
    const char *label;
    const char *to;
    const char *text; // all of it
    size_t line;
} WrittenMove;

// The texts of the line's moves, of which it may hold several.
TextList move_line_split(const Reading *reading, const char *text);

// Sets `from`, `label` and `to`. False if the text has no move's shape.
bool move_line_read(const Reading *reading, const char *text, WrittenMove *move);

#endif
