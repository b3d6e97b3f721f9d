#!/usr/bin/env bash
# Gradescope copies this to /autograder, beside source/, submission/ and results/.
set -u
cd "$(dirname "$0")" || exit 1
[ -d source ] || cd ..
mkdir -p results
# This stands only if kleene is stopped before it has replaced it.
echo '{"score": 0, "output_format": "text", "output": "This submission could not be graded automatically, so the 0 is not a grade. Please tell the course staff."}' \
    > results/results.json
source/kleene autograde source/assignment.yaml submission -o results/results.json
exit 0
