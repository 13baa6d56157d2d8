"""Checks that each file includes only from the layers that it may use."""

import re
import sys
from pathlib import Path
from typing import Iterator

# Each folder of lib/ may use its own tier and those before it.
SOLVER = ["base", "model", "problem tour search", "construct improve", "clusters", "relink",
          "evolve", "lp bound", "solve"]
# These stand beside the solver and use none of it.
BESIDE = ["base", "model", "text", "interchange", "tsplib", "table", "stops", "svg", "formats",
          "generate", "warehouse"]

INCLUDE = re.compile(r'\s*#\s*include\s*"([^"]+)"')


def may_include(path: Path, included: str) -> bool:
    top, folder = path.parts[:2]
    if ".." in included or top == "include":
        return False
    if top == "examples":
        return "/" not in included
    if top == "lib":
        for tiers in (SOLVER, BESIDE):
            allowed: list[str] = []
            for tier in tiers:
                allowed += tier.split()
                if folder in allowed:
                    return included.split("/")[0] in allowed
        return False
    return True


def breaches(path: Path) -> Iterator[str]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        found = INCLUDE.match(line)
        if found and not may_include(path, found[1]):
            yield f'{path}:{number}: this layer may not include "{found[1]}"'


if __name__ == "__main__":
    sys.exit("\n".join(text for name in sys.argv[1:] for text in breaches(Path(name))) or None)
