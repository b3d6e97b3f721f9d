#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image. It builds kleene from the source beside it.
set -euo pipefail
cd "$(dirname "$0")"
mkdir -p kleene-source
tar -xzf kleene-source.tar.gz -C kleene-source
sh kleene-source/scripts/dependencies install autograder
make -C kleene-source -j "$(nproc)" BUILD=build CFLAGS=-O1 WORKBOOKS=no
cp kleene-source/build/kleene kleene
rm -r kleene-source
# A lint error exits with 1, and was accepted when this zip was made. A spec that cannot be read stops the build.
./kleene lint assignment.yaml || [ $? -eq 1 ]
