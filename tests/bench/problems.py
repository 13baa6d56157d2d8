"""Instances as the harness sees them, read and written without the library."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import Path

Point = tuple[float, float]


def _on_the_globe(a: Point, b: Point) -> int:
    north_a, east_a, north_b, east_b = map(math.radians, (*a, *b))
    across = math.cos(north_a) * math.cos(north_b) * math.sin((east_a - east_b) / 2) ** 2
    half_chord = math.sqrt(math.sin((north_a - north_b) / 2) ** 2 + across)
    return int(2 * 6378388 * math.asin(min(half_chord, 1)) + 1)


METRICS: dict[str, Callable[[Point, Point], int]] = {
    "EUC_2D": lambda a, b: int(math.dist(a, b) + 0.5),
    "CEIL_2D": lambda a, b: math.ceil(math.dist(a, b)),
    "ATT": lambda a, b: math.ceil(math.sqrt(((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2) / 10)),
    "GEOM": _on_the_globe,
}


@dataclass
class Problem:
    """Vertices and clusters count from 0. Costs come from `matrix` if there is one."""

    cluster_of: list[int]
    points: list[Point] = field(default_factory=list)
    matrix: list[list[int]] = field(default_factory=list)
    depot: int | None = None
    # nesting[level][group] is the group that holds it, one level up.
    nesting: list[list[int]] = field(default_factory=list)
    precedences: list[tuple[int, int]] = field(default_factory=list)
    metric: str = "EUC_2D"
    scale: int = 1  # the matrix and the times are the file's, times this
    is_path: bool = False  # from the first vertex to the last
    stop_precedences: list[tuple[int, int]] = field(default_factory=list)
    windows: dict[int, tuple[float, float]] = field(default_factory=dict)
    services: dict[int, float] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return len(self.cluster_of)

    @property
    def cluster_count(self) -> int:
        return max(self.cluster_of) + 1

    def cost(self, tail: int, head: int) -> int:
        if self.matrix:
            return self.matrix[tail][head]
        return METRICS[self.metric](self.points[tail], self.points[head])

    def largest_cost(self) -> int:
        if self.matrix:
            return max(max(row[:a] + row[a + 1:]) for a, row in enumerate(self.matrix))
        return max(max(map(METRICS[self.metric], repeat(a), self.points)) for a in self.points)


def _parse(path: Path) -> tuple[dict[str, str], dict[str, list[str]]]:
    """Returns the header's values and the words of each section."""
    header: dict[str, str] = {}
    sections: dict[str, list[str]] = {}
    text = path.read_text().partition("\nEOF")[0]
    parts = re.split(r"^[ \t]*([A-Za-z_]+)[ \t]*:?(.*)$", text, flags=re.MULTILINE)
    words: list[str] = []
    for keyword, value, body in zip(map(str.upper, parts[1::3]), parts[2::3], parts[3::3]):
        if keyword.endswith("_SECTION"):
            words = sections[keyword] = []
        header[keyword] = value.strip()
        words += body.split()
    return header, sections


def _group_of(words: list[str], size: int, first_id: int) -> list[int]:
    """Inverts rows of the form `label member ... -1`."""
    group_of = [-1] * size
    group, row_start = 0, 0
    for position, word in enumerate(words):
        if word == "-1":
            group, row_start = group + 1, position + 1
        elif position > row_start:
            group_of[int(word) - first_id] = group
    if -1 in group_of:
        raise ValueError("a vertex or set belongs to no set")
    return group_of


def _read_rules(problem: Problem, sections: dict[str, list[str]]) -> None:
    if "DEPOT_SECTION" in sections:
        problem.depot = int(sections["DEPOT_SECTION"][0]) - 1
    keyword, groups = "SUPER_GTSP_SET_SECTION", problem.cluster_count
    while keyword in sections:
        problem.nesting.append(_group_of(sections[keyword], groups, 1))
        keyword, groups = "SUPER_" + keyword, max(problem.nesting[-1]) + 1
    zones = [int(word) - 1 for word in sections.get("ZONE_PRECEDENCE_SECTION", []) if word != "-1"]
    problem.precedences = list(zip(zones[::2], zones[1::2]))


def _read_matrix(problem: Problem, words: list[str], is_sop: bool) -> None:
    size = problem.size
    words = words[-size * size:] if is_sop else words  # an SOP repeats its dimension first
    if any("." in word for word in words):
        problem.scale = 10**9
        costs = [round(float(word) * problem.scale) for word in words]
    else:
        costs = [int(word) for word in words]
    problem.matrix = [costs[row * size:(row + 1) * size] for row in range(size)]
    if is_sop:
        problem.is_path, problem.depot = True, 0
        cells = (cell for cell, cost in enumerate(costs) if cost == -1)
        problem.stop_precedences = [(cell % size, cell // size) for cell in cells]


def _read_times(problem: Problem, sections: dict[str, list[str]]) -> None:
    def rows(keyword: str, width: int) -> dict[int, list[float]]:
        words = sections.get(keyword, [])
        starts = range(0, len(words) - width + 1, width)
        return {
            int(words[at]) - 1: [float(word) * problem.scale for word in words[at + 1:at + width]]
            for at in starts
        }

    problem.windows = {v: (row[0], row[1]) for v, row in rows("TIME_WINDOW_SECTION", 3).items()}
    problem.services = {v: row[0] for v, row in rows("SERVICE_TIME_SECTION", 2).items()}


def read_problem(path: Path) -> Problem:
    """Reads a .tsp, .gtsp, .clt, .sop or .tsptw file with points or a full matrix."""
    header, sections = _parse(path)
    size = int(header["DIMENSION"])
    if "GTSP_SET_SECTION" in sections:
        problem = Problem(_group_of(sections["GTSP_SET_SECTION"], size, 1))
    elif "CLUSTER_SECTION" in sections:
        problem = Problem(_group_of(sections["CLUSTER_SECTION"], size, 0))
    else:
        problem = Problem([0] * size)

    if header.get("EDGE_WEIGHT_FORMAT") == "FULL_MATRIX":
        _read_matrix(problem, sections["EDGE_WEIGHT_SECTION"], header.get("TYPE") == "SOP")
    elif (metric := header.get("EDGE_WEIGHT_TYPE", "EUC_2D")) in METRICS:
        problem.metric = metric
        words = sections["NODE_COORD_SECTION"]
        problem.points = list(zip(map(float, words[1::3]), map(float, words[2::3])))
    else:
        raise ValueError(f"{path}: the harness reads only matrices, and {', '.join(METRICS)}")
    _read_rules(problem, sections)
    _read_times(problem, sections)
    return problem


def _write_lines(path: Path, lines: Iterable[str]) -> None:
    """Leaves no half-written file behind for a later run to pick up."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".draft")
    draft.write_text("\n".join(lines) + "\nEOF\n")
    draft.replace(path)


def _matrix_lines(layout: str, rows: Iterable[Iterable[int]]) -> list[str]:
    header = ["EDGE_WEIGHT_TYPE : EXPLICIT", f"EDGE_WEIGHT_FORMAT : {layout}"]
    return [*header, "EDGE_WEIGHT_SECTION", *(" ".join(map(str, row)) for row in rows)]


def write_problem(path: Path, problem: Problem) -> None:
    """Writes the costs, the clusters, their precedences and the depot as a .gtsp file."""
    lines = ["TYPE : GTSP", f"DIMENSION : {problem.size}", f"GTSP_SETS : {problem.cluster_count}"]
    if problem.matrix:
        lines += _matrix_lines("FULL_MATRIX", problem.matrix)
    else:
        lines += ["EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION"]
        lines += (f"{vertex} {x} {y}" for vertex, (x, y) in enumerate(problem.points, 1))
    members: list[list[str]] = [[] for _ in range(problem.cluster_count)]
    for vertex, cluster in enumerate(problem.cluster_of, 1):
        members[cluster].append(str(vertex))
    lines.append("GTSP_SET_SECTION")
    lines += (f"{label} {' '.join(row)} -1" for label, row in enumerate(members, 1))
    if problem.depot is not None:
        lines += ["DEPOT_SECTION", str(problem.depot + 1), "-1"]
    if problem.precedences:
        rows = (f"{before + 1} {after + 1}" for before, after in problem.precedences)
        lines += ["ZONE_PRECEDENCE_SECTION", *rows, "-1"]
    _write_lines(path, lines)


def write_symmetric_tsp(path: Path, size: int, cost: Callable[[int, int], int]) -> None:
    rows = ((cost(a, b) for b in range(a + 1, size)) for a in range(size - 1))
    _write_lines(path, ["TYPE : TSP", f"DIMENSION : {size}", *_matrix_lines("UPPER_ROW", rows)])
