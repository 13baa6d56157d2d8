"""Precedence and time windows: the gap at equal time, beside a specialist and our other presets."""

from __future__ import annotations

import math
import random
import statistics
from dataclasses import dataclass

from cases import Case
from context import Context, solve_seeds
from peers import HGS, LKH, LKH_AMZ
from problems import Problem, write_problem
from report import Report, duration, percent
from sequence_peers import best_cost

RIVALS = ("g1", "g2", "g3", "g4", "g5")


@dataclass(frozen=True)
class Race:
    instances: str
    peer: str
    seconds_per_vertex: float
    target: float  # the mean gap, in percent

    def limit(self, context: Context, case: Case) -> float:
        return context.limit(self.seconds_per_vertex * case.problem.size)


RACES = {
    race.instances: race
    for race in (
        Race("pairs", HGS, 0.01, 1),
        Race("precedence", LKH, 0.01, 0.5),
        Race("windows", LKH, 0.01, 0.03),
        Race("lastmile-windows", LKH_AMZ, 0.002, 0.1),
    )
}


def _peer_gap(context: Context, report: Report, race: Race, case: Case) -> float:
    gaps = []
    for seed in context.seeds(2):
        cost = best_cost(context.peers, race.peer, case, seed, race.limit(context, case))
        report.record(instance=case.name, solver=race.peer, seed=seed, cost=cost)
        gaps.append(case.gap(cost))
    return statistics.mean(gaps)


def against_peer(context: Context, report: Report) -> None:
    """The report's name says which set."""
    race = RACES[report.name]
    has_peer = race.peer in context.peers.programs
    report.text(
        f"Mean gap after {duration(race.seconds_per_vertex)} for each vertex: one thread, "
        f"{len(context.seeds(2))} seeds. Each tour is checked against every rule."
    )
    report.table("instance", "vertices", "libctsp", *([race.peer] if has_peer else []))
    ours, theirs = [], []
    for case in context.cases(race.instances):
        limit = race.limit(context, case)
        runs = solve_seeds(context.product, report, case, context.seeds(2), time_limit=limit)
        ours.append(statistics.mean(case.gap(run.cost) for run in runs))
        theirs += [_peer_gap(context, report, race, case)] if has_peer else []
        report.row(case.name, case.problem.size, *map(percent, ours[-1:] + theirs[-1:]))
    mean = statistics.mean(ours)
    report.target(f"mean gap at most {race.target:g}%", percent(mean), mean <= race.target)
    if solved := [gap for gap in theirs if math.isfinite(gap)]:
        lost = len(theirs) - len(solved)
        peer_mean = statistics.mean(solved)
        remark = f", and a run without a tour on {lost}" if lost else ""
        report.target(f"no more than {race.peer}'s", percent(peer_mean) + remark, mean <= peer_mean)


def presets(context: Context, report: Report) -> None:
    report.text("Mean gap after 1 ms for each vertex: one thread, one seed.")
    report.table("set", "auto", *RIVALS)
    for name in RACES:
        if not (cases := context.selected(name)):
            continue
        gaps = [
            statistics.mean(_preset_gap(context, case, algorithm) for case in cases)
            for algorithm in ("auto", *RIVALS)
        ]
        report.row(name, *map(percent, gaps))
        report.target(f"{name}: auto is the best preset", percent(gaps[0]), gaps[0] <= min(gaps))


def _preset_gap(context: Context, case: Case, algorithm: str) -> float:
    limit = context.limit(0.001 * case.problem.size)
    return case.gap(context.product.cost_if_any(case, 1, algorithm=algorithm, time_limit=limit))


def _generated(context: Context, name: str, size: int, pairs: list[tuple[int, int]]) -> Case:
    generator = random.Random(size)
    points = [(generator.uniform(0, 1e5), generator.uniform(0, 1e5)) for _ in range(size)]
    path = context.peers.cache / f"{name}{size}.gtsp"
    write_problem(path, Problem(list(range(size)), points, depot=0, precedences=pairs))
    return Case(path)


def at_scale(context: Context, report: Report) -> None:
    report.text("Random points, each a cluster of its own; default settings, one thread.")
    report.table("instance", "time", "cost", "stop")
    for size in (2000, 20000):
        chain = _generated(context, "chain", size, [(v, v + 1) for v in range(1, size - 1)])
        run = context.product.solve(chain, 1)
        report.row(chain.name, duration(run.seconds), f"{run.cost:.0f}", run.stop_reason)
        if size == 2000:
            report.target("a chain of 2,000 stops in 1 s", duration(run.seconds), run.seconds <= 1)
    pairs = _generated(context, "pairs", 10001, [(v, v + 1) for v in range(1, 10001, 2)])
    for limit in (0.5, 10):
        run = context.product.solve(pairs, 1, time_limit=context.limit(limit))
        report.row(pairs.name, duration(run.seconds), f"{run.cost:.0f}", run.stop_reason)
