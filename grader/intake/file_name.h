// What the name of a plain file or folder says about whose it is. A stem is such a name without its
// extension.
#ifndef KLEENE_INTAKE_FILE_NAME_H
#define KLEENE_INTAKE_FILE_NAME_H

#include "grader/intake/intake.h"

// Whether it fits at least one student of the directory.
bool file_name_is_known(Work *work, const Intake *intake, const char *stem);

// Whether it is made only of the assignment's id, problems' ids, and words such as "answers".
bool file_name_is_general(Work *work, const Intake *intake, const char *stem);

// Whether it is like "secA", "Section 2" or "lab-03".
bool file_name_is_section(Work *work, const char *stem);

// The stem, which is not empty, without "_p2", "-hw1", "_answers", " (1)" or a leading "hw1_"; or the id in
// "Wei Li (1001)". Sets `rest` to what was taken off its end, if anything was.
const char *file_name_owner(Work *work, const Intake *intake, const char *stem, const char **rest);

#endif
