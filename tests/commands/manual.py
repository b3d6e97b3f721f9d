"""Reads the examples of a page of the manual.

A fenced block whose paragraph ends with `NAME`: is a file. In a console block, a line that starts with $ is a
command, and the lines below it are what it prints to standard output.
"""
import re

BLOCK = re.compile(r"(?:`([\w.-]+)`(?:, for `[^`]+`)?:\n\n)?^```(\w+)\n(.*?)^```$", re.S | re.M)


def examples(text):
    """Yields ("file", name, content) and ("command", line, output), in order."""
    for name, language, body in BLOCK.findall(text):
        if language == "console":
            for command, output in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
                yield "command", command, output
        elif name:
            yield "file", name, body
