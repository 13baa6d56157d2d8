"""Files with known answers: TSPLIB's quirks, and warehouse pick lists."""

from __future__ import annotations

import json
import random
import re
import resource
import subprocess
import tempfile
from functools import cached_property
from pathlib import Path

from cases import Case, read_rows
from context import Context
from problems import Problem
from report import Report, duration
from suite_quality import count_optima

Place = tuple[int, int]  # aisle, position


class PickCase(Case):
    """A pick list in the layout that lies beside it. The depot is vertex 0."""

    @cached_property
    def layout(self) -> Path:
        return next(self.path.parent.glob("*.layout"))

    @cached_property
    def picks(self) -> list[dict[str, str]]:
        return read_rows(self.path)

    @cached_property
    def problem(self) -> Problem:
        lines = re.findall(r"^(\w+):([\d ]+)$", self.layout.read_text(), re.MULTILINE)
        layout = {key: [int(word) for word in value.split()] for key, value in lines}

        def walk(a: Place, b: Place) -> int:
            if a[0] == b[0]:
                return abs(a[1] - b[1])
            along = min(abs(a[1] - cross) + abs(b[1] - cross) for cross in layout["CROSS_AISLES"])
            return along + abs(a[0] - b[0]) * layout["AISLE_SPACING"][0]

        places = [(layout["DEPOT"][0], layout["DEPOT"][1])]
        places += ((int(pick["aisle"]), int(pick["position"])) for pick in self.picks)
        zones = sorted({pick["zone"] for pick in self.picks})
        cluster_of = [0, *(1 + zones.index(pick["zone"]) for pick in self.picks)]
        return Problem(cluster_of, matrix=[[walk(a, b) for b in places] for a in places], depot=0)

    def flags(self) -> list[str]:
        return ["--layout", str(self.layout)]

    def vertex_numbers(self, ids: list[str]) -> list[int]:
        numbers = {pick["id"]: number for number, pick in enumerate(self.picks, 2)}
        return [numbers.get(vertex_id, 1) for vertex_id in ids]


def warehouse(context: Context, report: Report) -> None:
    cases: list[Case] = [PickCase(case.path, case.reference) for case in context.cases("warehouse")]
    count_optima(context, report, cases, None)


def _shapes(times: int) -> dict[str, str]:
    """20,000 points or 160,000 costs, `times` over, in each shape that is read."""
    draw = random.Random(1)
    points = [(round(draw.uniform(8, 9), 6), round(draw.uniform(47, 48), 6))
              for _ in range(20_000 * times)]
    stops = range(round(400 * times**0.5))
    costs = [[draw.randrange(1, 9999) * (a != b) for b in stops] for a in stops]
    features = [{"geometry": {"type": "Point", "coordinates": point}} for point in points]
    return {
        "points without a header": "".join(f"{x},{y}\n" for x, y in points),
        "aligned columns": "x          y          Parcels Due\n"
        + "".join(f"{x:<10} {y:<10} {'3' * (x < 8.5)}\n" for x, y in points),
        "pairs in one cell": "name,gps\n" + "".join(f'Shop,"{y}, {x}"\n' for x, y in points),
        "GeoJSON": json.dumps({"features": features}),
        "a bare matrix": "".join(",".join(map(str, row)) + "\n" for row in costs),
        "a router's table": json.dumps({"durations": costs}),
        "a list of edges": "from,to,cost\n"
        + "".join(f"{a},{b},{costs[a][b]}\n" for a in stops for b in stops),
    }


def _seconds_to_read(context: Context, text: str) -> float:
    """The least processor time of three runs of `ctsp info`."""
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        spent = [sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])]
        for _ in range(3):
            subprocess.check_output([context.product.command, "info", "-q", file.name])
            spent.append(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]))
    return min(after - before for before, after in zip(spent, spent[1:]))


def _reading_growth(context: Context, report: Report) -> None:
    large, worst = _shapes(10), 0.0
    report.table("shape", "20,000 points or 400 x 400", "ten times that")
    for shape, text in _shapes(1).items():
        seconds = [_seconds_to_read(context, each) for each in (text, large[shape])]
        worst = max(worst, seconds[1] / seconds[0])
        report.row(shape, *map(duration, seconds))
    report.target("ten times the file takes under 20 times as long", f"{worst:.1f}", worst < 20)


def formats(context: Context, report: Report) -> None:
    _reading_growth(context, report)
    rows, reproduced = read_rows(context.folder / "formats" / "expected.csv"), 0
    report.table("file", "length in file order", "expected")
    for row in rows:
        length = context.product.cost_in_file_order(context.folder / "formats" / row["file"])
        reproduced += length == float(row["length_in_file_order"])
        report.row(row["file"], f"{length:.0f}", row["length_in_file_order"])
    measured = f"{reproduced} of {len(rows)}"
    report.target("every length is reproduced", measured, reproduced == len(rows))
