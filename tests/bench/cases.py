"""The instances of a benchmark folder, with their reference costs."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from problems import Problem, read_problem


@dataclass(frozen=True)
class Case:
    path: Path
    reference: float = 0  # the optimal or best known cost; 0 if there is none
    ordered: bool = False  # the clusters keep the file's order, from the first vertex

    @property
    def name(self) -> str:
        return self.path.stem

    @cached_property
    def problem(self) -> Problem:
        return read_problem(self.path)

    @cached_property
    def penalty(self) -> int:
        """What the paper adds to each edge between clusters to make a plain TSP."""
        return 10 * self.problem.largest_cost()

    @property
    def tour_penalty(self) -> int:
        """How much of that every feasible tour pays."""
        clusters = self.problem.cluster_count
        return self.penalty * clusters if clusters > 1 else 0

    def flags(self) -> list[str]:
        """What `ctsp solve` needs besides the file."""
        return ["--ordered", "--start", "1"] if self.ordered else []

    def vertex_numbers(self, ids: list[str]) -> list[int]:
        return [int(vertex_id) for vertex_id in ids]

    def gap(self, cost: float) -> float:
        """Percent above the reference."""
        return 100 * (cost - self.reference) / self.reference


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def read_cases(folder: Path, instance_set: str) -> list[Case]:
    return [
        Case(folder / instance_set / row["file"], float(row["cost"]), instance_set == "ordered")
        for row in read_rows(folder / "references.csv")
        if row["set"] == instance_set
    ]
