"""Files with known answers: TSPLIB's quirks, and warehouse pick lists."""

from __future__ import annotations

import re
from functools import cached_property
from pathlib import Path

from cases import Case, read_rows
from context import Context
from problems import Problem
from report import Report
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


def formats(context: Context, report: Report) -> None:
    rows, reproduced = read_rows(context.folder / "formats" / "expected.csv"), 0
    report.table("file", "length in file order", "expected")
    for row in rows:
        length = context.product.cost_in_file_order(context.folder / "formats" / row["file"])
        reproduced += length == float(row["length_in_file_order"])
        report.row(row["file"], f"{length:.0f}", row["length_in_file_order"])
    measured = f"{reproduced} of {len(rows)}"
    report.target("every length is reproduced", measured, reproduced == len(rows))
