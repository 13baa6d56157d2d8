"""Runs the `ctsp` command, and checks each tour that it returns."""

from __future__ import annotations

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from cases import Case
from checker import BadTour, check_tour


@dataclass(frozen=True)
class Solved:
    cost: float
    seconds: float
    iterations: int
    stop_reason: str
    lower_bound: float
    optimal: bool
    tour: list[int]


@dataclass(frozen=True)
class Product:
    command: Path

    def solve(self, case: Case, seed: int, **options: float | str | bool | None) -> Solved:
        """`time_limit=1` is `--time-limit 1`, `bound=True` a bare flag. One thread unless set."""
        arguments = [str(self.command), "solve", str(case.path), "--json", *case.flags()]
        options.setdefault("threads", 1)
        for name, value in [("seed", seed), *options.items()]:
            if value is not None:
                arguments.append("--" + name.replace("_", "-"))
                arguments += [] if value is True else [str(value)]
        answer = json.loads(subprocess.check_output([*arguments, "--quiet"]))
        tour = case.vertex_numbers(answer["tour"])
        try:
            check_tour(case.problem, tour, answer["cost"], case.ordered)
            if case.reference and (answer.get("lower_bound") or 0) > case.reference:
                raise BadTour("the lower bound is above a known tour")
            if case.reference and answer.get("optimal") and answer["cost"] > case.reference:
                raise BadTour("a tour above a known one is called optimal")
        except BadTour as fault:
            raise BadTour(f"{' '.join(arguments)}: {fault}") from fault
        return Solved(
            answer["cost"],
            answer["seconds"],
            answer["iterations"],
            answer["stop_reason"],
            answer.get("lower_bound") or 0,
            answer.get("optimal", False),
            tour,
        )

    def cost_if_any(self, case: Case, seed: int, **options: float | str) -> float:
        """Infinite if the command says, by its exit status of 1, that it found no tour."""
        try:
            return self.solve(case, seed, **options).cost
        except subprocess.CalledProcessError as failure:
            if failure.returncode != 1:
                raise
            return float("inf")

    def cost_in_file_order(self, instance: Path) -> float:
        output = subprocess.check_output([self.command, "info", instance, "--json"])
        return float(json.loads(output)["cost_in_file_order"])
