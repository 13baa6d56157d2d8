"""Turns the command's Markdown page into a man page.

It knows headings, paragraphs, code blocks, and tables of two columns.
"""

import re
import sys
from pathlib import Path
from typing import Iterator

HEAD = r""".\" Written by `make docs` from docs/command.md.
.TH CTSP 1 "" libctsp "User Commands"
.nh
.ad l
.SH NAME
ctsp \- solve the Clustered Travelling Salesman Problem
.SH SYNOPSIS
.B ctsp
.I COMMAND
.RI [ FILE "]... [" OPTION ]...
.SH DESCRIPTION"""


def escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return r"\&" + text if text.startswith(".") else text


def inline(text: str) -> str:
    text = re.sub(r"\[([^\]]*)\]\(([^)#]*)[^)]*\)", r"\1 (docs/\2)", text.replace(r"\|", "|"))
    return re.sub(r"`([^`]*)`", r"\\fB\1\\fR", escape(text))


def convert(block: str) -> Iterator[str]:
    lines = block.splitlines()
    if block.startswith("```"):
        yield from [".PP", ".RS 4", ".EX", *map(escape, lines[1:-1]), ".EE", ".RE"]
    elif block.startswith("|"):
        for row in lines[2:]:
            term, meaning = row.strip("| ").split(" | ")
            yield from [".TP", inline(term), inline(meaning)]
    elif block.startswith("## "):
        yield ".SH " + escape(block[3:].upper())
    elif block.startswith("### "):
        yield ".SS " + escape(block[4:])
    elif not block.startswith("# "):
        yield from [".PP", *map(inline, lines)]


def main() -> None:
    page = re.sub(r"<!--.*-->\n", "", Path(sys.argv[1]).read_text(encoding="utf-8"))
    print(HEAD)
    for block in re.findall(r"^```(?s:.*?)^```|(?:^.+\n)+", page, flags=re.M):
        print("\n".join(convert(block.strip())) or ".")


if __name__ == "__main__":
    main()
