"""Runs the other solvers. docs/benchmarks.md states what a peer reads and prints."""

from __future__ import annotations

import json
import math
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from cases import Case
from checker import SplitCluster, check_tour
from problems import write_symmetric_tsp

GA_EAX, LKH, LKH_AMZ, HGS = "GA-EAX", "LKH", "LKH-AMZ", "HGS"
ENDLESS_RUNS = 1_000_000_000
# LKH scales its 32-bit costs by PRECISION and adds two node weights of like size to each.
LKH_COST_CEILING = 2**28


@dataclass(frozen=True)
class Setting:
    peer: str
    name: str
    parameters: dict[str, object]


def ga_eax(population: int) -> Setting:
    name = f"{GA_EAX} {population}"
    return Setting(GA_EAX, name, {"POPULATION_SIZE": population, "CHILDREN": 30})


LKH_DEFAULT = Setting(LKH, LKH, {"TRACE_LEVEL": 0})
LKH_AMZ_DEFAULT = Setting(LKH_AMZ, LKH_AMZ, {"CTSP_TRANSFORM": "YES"})
# Without time windows or zone rules the transform alone keeps zones whole, so the penalty
# function is idle work. Routes this short also seldom repay the subgradient ascent.
LKH_AMZ_LEAN = Setting(
    LKH_AMZ, f"{LKH_AMZ} lean", {"CTSP_TRANSFORM": "YES", "PENALTY": "NO", "SUBGRADIENT": "NO"}
)


@dataclass(frozen=True)
class PeerRun:
    seconds: float
    trace: list[tuple[float, float]]  # (seconds, cost without the penalty) at each new best

    @property
    def cost(self) -> float:
        return self.cost_at(math.inf)

    def cost_at(self, seconds: float) -> float:
        return min((cost for time, cost in self.trace if time <= seconds), default=math.inf)


def _penalised_file(case: Case, cache: Path) -> Path:
    penalty = case.penalty
    path = cache / f"{case.name}+{penalty}.tsp"
    if not path.exists():
        cost, cluster_of = case.problem.cost, case.problem.cluster_of

        def penalised(a: int, b: int) -> int:
            return cost(a, b) + penalty * (cluster_of[a] != cluster_of[b])

        write_symmetric_tsp(path, case.problem.size, penalised)
    return path


def execute(program: Path, parameters: dict[str, object]) -> list[list[str]]:
    with tempfile.NamedTemporaryFile("w", suffix=".par") as file:
        file.writelines(f"{key} = {value}\n" for key, value in parameters.items())
        file.flush()
        output = subprocess.check_output([program, file.name], text=True, stdin=subprocess.DEVNULL)
    return [line.split() for line in output.splitlines() if line.strip()]


def _checked_run(case: Case, lines: list[list[str]], offset: int) -> PeerRun:
    closing = {words[0]: words[1:] for words in lines if words[0] in ("end", "tour")}
    if len(closing) != 2:
        raise ValueError("a peer printed no `end` or no `tour` line; see docs/benchmarks.md")
    seconds = float(closing["end"][0])
    trace = [(float(words[1]), float(words[2]) - offset) for words in lines if words[0] == "best"]
    if not trace:
        return PeerRun(seconds, [])
    tour = [int(word) for word in closing["tour"]]
    start = tour.index((case.problem.depot or 0) + 1)
    try:
        check_tour(case.problem, tour[start:] + tour[:start], trace[-1][1])
    except SplitCluster:
        return PeerRun(seconds, [])
    # A tour that splits a cluster pays the penalty at least once more than a feasible one.
    ceiling = case.reference + case.penalty
    return PeerRun(seconds, [(time, cost) for time, cost in trace if cost < ceiling] or trace[-1:])


@dataclass(frozen=True)
class Peers:
    programs: dict[str, Path]
    cache: Path
    reuse: bool = False  # whether a run that was made before may stand for a new one

    def run(self, setting: Setting, case: Case, seed: int, limit: float | None) -> PeerRun:
        """Restarts until the reference cost or the limit; with no limit, makes one whole run."""
        record = self.cache / "runs" / f"{case.name} {setting.name} {seed} {limit}.json"
        if self.reuse and record.exists():
            return PeerRun(**json.loads(record.read_text()))
        run = self._run_afresh(setting, case, seed, limit)
        record.parent.mkdir(parents=True, exist_ok=True)
        record.write_text(json.dumps(vars(run)))
        return run

    def _run_afresh(self, setting: Setting, case: Case, seed: int, limit: float | None) -> PeerRun:
        parameters: dict[str, object] = {"PROBLEM_FILE": case.path, "SEED": seed, "RUNS": 1}
        offset = 0
        if setting.peer != LKH_AMZ:
            offset = case.tour_penalty
            parameters["PROBLEM_FILE"] = _penalised_file(case, self.cache)
        if setting.peer == LKH:
            parameters["PRECISION"] = min(100, LKH_COST_CEILING // case.penalty)
        if limit is not None:
            target = int(case.reference) + offset
            parameters |= {"RUNS": ENDLESS_RUNS, "TIME_LIMIT": limit, "OPTIMUM": target}
        lines = execute(self.programs[setting.peer], parameters | setting.parameters)
        return _checked_run(case, lines, offset)
