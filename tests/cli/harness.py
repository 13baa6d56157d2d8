"""Runs the command as a user does, in a scratch folder that holds a small map."""

import itertools
import json
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

ROOT = Path(__file__).resolve().parents[2]
CTSP = os.environ.get("CTSP", str(ROOT / "build" / "ctsp"))
DATA = ROOT / "examples" / "data"
PATIENCE = 120  # seconds; only a hang takes this long

needs_posix = unittest.skipIf(os.environ.get("PORTABLE") == "1", "the portable build is plain C99")
needs_full_disk = unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")

# name: x, y, zone, district
MAP = {
    "depot": (0, 4, "home", "west"),
    "a": (3, 9, "market", "west"),
    "b": (6, 3, "market", "west"),
    "c": (12, 0, "harbour", "east"),
    "d": (4, 0, "harbour", "east"),
    "e": (10, 8, "hill", "west"),
    "f": (14, 11, "hill", "west"),
    "g": (1, 13, "river", "east"),
}
Route = Sequence[str]


def length(route: Route, closed: bool = True) -> float:
    stops = [MAP[name][:2] for name in [*route, *route[:closed]]]
    return sum(math.dist(here, there) for here, there in zip(stops, stops[1:]))


def runs(route: Route, column: int = 2) -> list[object]:
    """The zones, or the districts, in the order of the visits to them."""
    return [label for label, _ in itertools.groupby(MAP[name][column] for name in route)]


def optimum(allowed: Callable[[Route], bool] = lambda route: True, closed: bool = True) -> float:
    """The cost of the best route from the depot, by trying every one."""
    routes = (("depot", *rest) for rest in itertools.permutations(list(MAP)[1:]))
    feasible = (route for route in routes if len(runs(route)) == 5 and allowed(route))
    return min(length(route, closed) for route in feasible)


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        rows = [",".join(map(str, [name, *rest])) for name, rest in MAP.items()]
        self.write("map.csv", "\n".join(["id,x,y,zone,part", *rows, ""]))

    def write(self, name: str, text: str) -> None:
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8-sig")

    def ctsp(
        self, line: str, *more: str, status: int = 0, stdin: Optional[str] = None
    ) -> "subprocess.CompletedProcess[str]":
        """Runs the words of `line`, then `more`, and checks the exit status."""
        done = subprocess.run(
            [CTSP, *line.split(), *more], cwd=self.folder, input=stdin or "", capture_output=True,
            encoding="utf-8", errors="replace", timeout=PATIENCE,
        )
        self.assertEqual(done.returncode, status, f"ctsp {line}: {done.stderr}")
        self.assertNotIn("Sanitizer", done.stderr)  # which exits with 1, as bad input does
        self.assertNotIn("runtime error", done.stderr)
        return done

    def json(self, line: str, *more: str, status: int = 0, stdin: Optional[str] = None) -> Any:
        return json.loads(self.ctsp(line, *more, "--json", status=status, stdin=stdin).stdout)

    def fails(self, line: str, status: int, *words: str) -> None:
        done = self.ctsp(line, status=status)
        self.assertEqual(done.stdout, "")
        for word in words:
            self.assertIn(word, done.stderr)
