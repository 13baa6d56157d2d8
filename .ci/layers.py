"""Checks that each file includes only from the rooms that it may use, and never in a circle."""

import graphlib
import re
import sys
from pathlib import Path
from typing import Iterator

# Each room of lib/ may use itself and those before it. docs/architecture.md is the map.
SOLVER = """base model rules problem reduce tour search course sequence improve construct clusters
    relink evolve lp cuts bound choose solve workspace""".split()
# These stand beside the solver and use none of it.
BESIDE = """base model rules text interchange tsplib table shapes stops svg formats generate
    warehouse sweep picking""".split()

INCLUDE = re.compile(r'\s*#\s*include\s*"([^"]+)"')


def includes(path: Path) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        found = INCLUDE.match(line)
        if found:
            yield number, found[1]


def may_include(path: Path, included: str) -> bool:
    top, folder = path.parts[:2]
    if ".." in included or top == "include":
        return False
    if top == "examples":
        return "/" not in included
    if top == "lib":
        rooms = SOLVER if folder in SOLVER else BESIDE
        return folder in rooms and included.split("/")[0] in rooms[: rooms.index(folder) + 1]
    return True


def breaches(paths: list[Path]) -> Iterator[str]:
    uses: dict[str, set[str]] = {}  # x.c and x.h count as one
    for path in paths:
        for number, included in includes(path):
            if not may_include(path, included):
                yield f'{path}:{number}: this room may not include "{included}"'
            if path.parts[0] == "lib":
                unit = f"{path.parent.name}/{path.stem}"
                uses.setdefault(unit, set()).update({included.removesuffix(".h")} - {unit})
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "a circle of includes: " + " <- ".join(error.args[1])


if __name__ == "__main__":
    sys.exit("\n".join(breaches([Path(name) for name in sys.argv[1:]])) or None)
