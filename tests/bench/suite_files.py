"""Files with known answers: TSPLIB's quirks, and warehouse pick lists."""

from __future__ import annotations

import re
import tempfile
from functools import cached_property
from pathlib import Path

from cases import Case, read_rows
from context import Context
from problems import Problem
from report import Report
from suite_quality import count_optima

Place = tuple[int, int]  # aisle, position
RULE_SECTION = (
    r"(FIXED_EDGES_SECTION|GTSP_SETS|GTSP_SET_SECTION|NUMBER_OF_CLUSTERS|CLUSTER_SECTION"
    r"|SOURCE_VERTEX)[-:\s\d]*"
)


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


def _length_in_file_order(context: Context, path: Path, scratch: Path) -> tuple[float, str]:
    """Returns the length, and a remark on how it was taken."""
    text = path.read_text(errors="replace")
    [size] = re.findall(r"DIMENSION\s*:?\s*(\d+)", text)
    ids = "\n".join(map(str, range(1, int(size) + 1)))
    tour = scratch / "file-order.tour"
    tour.write_text(f"TYPE : TOUR\nDIMENSION : {size}\nTOUR_SECTION\n{ids}\n-1\n")
    # The file's order need not keep its rules, and `ctsp check` rightly refuses it then.
    costs_only, rules = re.subn(RULE_SECTION, "", text)
    if rules:
        path = scratch / path.name
        path.write_text(costs_only)
    return context.product.length(path, tour), "without its rules" if rules else ""


def formats(context: Context, report: Report) -> None:
    rows, reproduced = read_rows(context.folder / "formats" / "expected.csv"), 0
    report.table("file", "length in file order", "expected", "")
    for row in rows:
        with tempfile.TemporaryDirectory() as scratch:
            path = context.folder / "formats" / row["file"]
            length, remark = _length_in_file_order(context, path, Path(scratch))
        reproduced += length == float(row["length_in_file_order"])
        report.row(row["file"], f"{length:.0f}", row["length_in_file_order"], remark)
    measured = f"{reproduced} of {len(rows)}"
    report.target("every length is reproduced", measured, reproduced == len(rows))
