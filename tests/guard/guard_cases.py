"""The guard's cases: both sides of each threshold of the search, and each rule in each preset."""

import math
import random
from pathlib import Path
from typing import Iterator, NamedTuple


class Case(NamedTuple):
    name: str
    words: list[str]


Points = list[tuple[int, int, int]]


def scatter(size: int, clusters: int) -> Points:
    """Points with their clusters, which are equal shares of a few strips."""
    draw = random.Random(size * 7919 + clusters)
    strips = max(1, round(math.sqrt(clusters)))
    points = [(draw.randrange(100000), draw.randrange(100000)) for _ in range(size)]
    points.sort(key=lambda point: (point[0] * strips // 100000, point[1]))
    return [(x, y, index * clusters // size) for index, (x, y) in enumerate(points)]


def write_points(folder: Path, size: int, clusters: int) -> str:
    path = folder / f"points-{size}-{clusters}.csv"
    rows = (f"v{index},{x},{y},c{cluster},g{cluster // 3}\n"
            for index, (x, y, cluster) in enumerate(scatter(size, clusters)))
    path.write_text("id,x,y,cluster,district\n" + "".join(rows))
    return str(path)


def write_one_way(folder: Path, size: int, clusters: int) -> str:
    draw = random.Random(size)
    points = scatter(size, clusters)
    lines = ["TYPE : AGTSP", f"DIMENSION : {size}", f"GTSP_SETS : {clusters}",
             "EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX",
             "EDGE_WEIGHT_SECTION"]
    lines += [" ".join(str(int(math.dist(a[:2], b[:2]) * draw.uniform(1, 1.3))) for b in points)
              for a in points]
    lines.append("GTSP_SET_SECTION")
    for cluster in range(clusters):
        members = (str(index + 1) for index, point in enumerate(points) if point[2] == cluster)
        lines.append(f"{cluster + 1} {' '.join(members)} -1")
    path = folder / f"one-way-{size}-{clusters}.gtsp"
    path.write_text("\n".join(lines) + "\n")
    return str(path)


# Vertices, clusters, and the iterations, or 0 for the default stop.
SHAPES = [
    (7, 3, 0), (13, 4, 0), (24, 5, 0), (63, 6, 0), (64, 6, 0), (149, 8, 0), (150, 8, 0),
    (151, 1, 0), (120, 120, 0), (200, 3, 16), (200, 4, 16), (340, 100, 8), (360, 100, 8),
    (280, 4, 8), (300, 4, 8), (255, 10, 16), (257, 10, 16), (1024, 4, 4), (1028, 4, 4),
    (1023, 40, 8), (1025, 40, 8), (4096, 1024, 2), (4100, 1025, 4), (4095, 30, 4), (4097, 30, 4),
    (40000, 50, 1), (40001, 50, 2),
]

RULES = {
    "depot": "--start v5",
    "open": "--open",
    "path": "--start v5 --end v80",
    "ordered": "--ordered --start v0",
    "precedence": "--start v0 --precedence c7 c2 --precedence c5 c1",
    "nested": "--level-column district",
    "nested precedence": "--level-column district --start v0 --precedence c5 c4",
    "fixed": "--fix v1 v8 --fix v8 v3 --fix v20 v70",
    "fixed one way": "--fix-one-way v1 v8 --fix-one-way v33 v31",
    "forbidden": " ".join(f"--forbid v{v} v{v + 1}" for v in range(0, 80, 2)),
    "forbidden one way": " ".join(f"--forbid-one-way v{v} v{v + 1}" for v in range(0, 80, 2)),
    "manhattan": "--metric manhattan",
}

PRESETS = {
    "auto": "",
    **{f"g{n}": f"--algorithm g{n} --iterations 25" for n in range(1, 6)},
    "bound": "--bound --iterations 4",
}


def write_cases(folder: Path) -> Iterator[Case]:
    for size, clusters, iterations in SHAPES:
        stop = ["--iterations", str(iterations)] if iterations else []
        yield Case(f"auto, {size} points in {clusters} clusters",
                   [write_points(folder, size, clusters), "--threads", "1", *stop])
    for size, clusters in [(12, 3), (60, 60), (100, 10), (300, 12)]:
        matrix = write_one_way(folder, size, clusters)
        for preset, flags in PRESETS.items():
            yield Case(f"{preset}, one-way matrix of {size}", [matrix, *flags.split()])
    ruled = write_points(folder, 90, 9)
    small = write_points(folder, 81, 9)
    for rule, rule_flags in RULES.items():
        for preset, flags in PRESETS.items():
            yield Case(f"{preset}, {rule}", [ruled, *rule_flags.split(), *flags.split()])
        yield Case(f"exact, {rule}", [small, *rule_flags.split(), "--algorithm", "exact"])
    single = write_points(folder, 60, 60)
    for preset, flags in PRESETS.items():
        yield Case(f"{preset}, precedence among single stops",
                   [single, *RULES["precedence"].split(), *flags.split()])
