// Encodings, RTF, HTML, .docx, and the cutting of a sheet into answers.
#include "grader/answer/collect.h"
#include "tests/fuzz/harness.h"

void fuzz(Work *work, Bytes input)
{
    TextList ids = text_split(work, "p1 p2 p3 p10 2a", ' ');
    HandedFiles files = {0};
    LIST_PUSH(work, &files,
              (HandedFile){.name = input.size % 4 == 0 ? "p2.txt" : "answers.txt", .bytes = input});
    collect_answers(work, "hw1", &ids, &files);
}
