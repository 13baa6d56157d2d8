"""Writes the API reference, as Markdown, from the public headers that are named."""

import re
import sys
from pathlib import Path
from typing import Iterator

INTRODUCTION = """\
# API reference

`make docs` writes this page from the headers in `include/ctsp`. Include `<ctsp/ctsp.h>` for all
of them. [The C API](api.md) shows how the calls fit together.
"""
SCAFFOLDING = re.compile(r"#(if|else|endif|include)|#define CTSP_(API|\w+_H$|\w+_DECLS)|\w+_DECLS$")


def is_whole(text: str) -> bool:
    if text.startswith("/*"):
        return text.endswith("*/")
    return text.startswith("#") or (text.count("{") == text.count("}") and text.endswith(";"))


def pieces(header: Path) -> Iterator[str]:
    """Yields the header's comments and declarations, one by one."""
    lines: list[str] = []
    for line in header.read_text(encoding="utf-8").splitlines():
        if lines or (line and not SCAFFOLDING.match(line)):
            lines.append(line)
            if is_whole("\n".join(lines)):
                yield "\n".join(lines)
                lines = []


def prose(comment: str) -> str:
    """Turns a comment into Markdown, with the API's names as code."""
    text = re.sub(r"^ \* ?", "", comment.strip("/*"), flags=re.M).strip()
    names = r"`[^`]*`|\*out\b|\b(?:ctsp_\w+(?:\([\w, ]*\))?|CTSP_\w+)|\b\w+\[[^\]]*\]"
    return re.sub(names, lambda found: f"`{found[0].strip('`')}`", text)


def name_of(declaration: str) -> str:
    found = re.search(r"#define (\w+)|\(\*(\w+)\)\(|^CTSP_API[^(]*?(\w+)\(", declaration)
    if found and not declaration.startswith(("typedef struct", "typedef enum")):
        return next(name for name in found.groups() if name)
    return declaration.split()[-1].rstrip(";")


def code(declaration: str) -> str:
    """Drops CTSP_API, keeping continued lines aligned."""
    marker = "CTSP_API "
    if declaration.startswith(marker):
        declaration = declaration[len(marker):].replace("\n" + " " * len(marker), "\n")
    return declaration.replace("/**<", "/*")


def section(header: Path) -> Iterator[str]:
    yield f"## {header.name}"
    contract = ""
    for piece in pieces(header):
        if piece.startswith("/**"):
            contract = prose(piece)
        elif piece.startswith("/*"):
            yield prose(piece)
        elif not contract and not piece.startswith("#define CTSP_VERSION"):
            sys.exit(f"{header}: {name_of(piece)} has no /** comment */")
        else:
            yield f"### {name_of(piece)}\n\n```c\n{code(piece)}\n```\n\n{contract}".rstrip()
            contract = ""


def main() -> None:
    headers = sorted(Path(name) for name in sys.argv[1:] if Path(name).name != "ctsp.h")
    print(INTRODUCTION)
    print("| Header | Holds |\n|---|---|")
    for header in headers:
        summary = " ".join(prose(next(pieces(header))).split())
        print(f"| [{header.name}](#{header.stem}h) | {summary} |")
    for header in headers:
        print("\n" + "\n\n".join(section(header)))


if __name__ == "__main__":
    main()
