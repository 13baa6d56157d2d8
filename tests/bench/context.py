"""What every suite is given: the solvers, the instances and the user's limits."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path

from cases import Case, read_cases
from peers import PeerRun, Peers, Setting
from product import Product, Solved
from report import Report


class Skipped(Exception):
    """The suite has nothing to run on."""


@dataclass(frozen=True)
class Context:
    product: Product
    peers: Peers
    programs: Path  # where tests/bench/*.c were built
    instances: Path | None
    seed_count: int | None
    cap: float | None
    only: str
    chosen_settings: dict[str, list[str]]  # by instance name

    @property
    def folder(self) -> Path:
        if self.instances is None:
            raise Skipped("it needs INSTANCES")
        return self.instances

    def wants(self, name: str) -> bool:
        return re.search(self.only, name) is not None

    def selected(self, *sets: str) -> list[Case]:
        return [
            case
            for name in sets
            for case in read_cases(self.folder, name)
            if self.wants(f"{name}/{case.name}")
        ]

    def cases(self, *sets: str) -> list[Case]:
        """The selected instances, without which the suite is skipped."""
        if not (cases := self.selected(*sets)):
            raise Skipped(f"no instance of {' or '.join(sets)} is selected")
        return cases

    def seeds(self, default: int) -> range:
        return range(1, (self.seed_count or default) + 1)

    def limit(self, seconds: float) -> float:
        return min(seconds, self.cap or seconds)


def solve_seeds(
    product: Product, report: Report, case: Case, seeds: range, **options: float | str | None
) -> list[Solved]:
    """Solves once for each seed, records the runs, and keeps any tour that beats the reference."""
    runs = [product.solve(case, seed, **options) for seed in seeds]
    for seed, run in zip(seeds, runs):
        figures = {name: value for name, value in vars(run).items() if name != "tour"}
        report.record(instance=case.name, solver="libctsp", seed=seed, options=options, **figures)
        if run.cost < case.reference:
            lines = ["TYPE : TOUR", "TOUR_SECTION", *map(str, run.tour), "-1\n"]
            (report.folder / f"{case.name}.{run.cost:.0f}.tour").write_text("\n".join(lines))
    return runs


def run_peer(
    peers: Peers, report: Report, setting: Setting, case: Case, seed: int, limit: float | None
) -> PeerRun:
    """Runs a peer once, and records the run."""
    run = peers.run(setting, case, seed, limit)
    report.record(instance=case.name, solver=setting.name, seed=seed, **vars(run))
    return run


def by_set(cases: list[Case]) -> dict[str, list[Case]]:
    sets: dict[str, list[Case]] = {}
    for case in cases:
        sets.setdefault(case.path.parent.name, []).append(case)
    return sets
