"""The same problem put in other ways: as a bare matrix, as one cluster, as all singletons."""

from __future__ import annotations

import random
from dataclasses import replace
from pathlib import Path

from arrival import Arrival, Speedup
from cases import Case, read_rows
from context import Context, Skipped, run_peer, solve_seeds
from peers import LKH_DEFAULT, Setting, ga_eax
from problems import Problem, read_problem, write_problem
from report import Report, duration

PLAIN_FILES = ["a280.tsp", "pcb442.tsp", "pr2392.tsp"]
SEEDS, LIMIT = 5, 30
SLOW_PATH = 2  # a form that takes this many times as long is a slow path


def _as_matrix(problem: Problem) -> Problem:
    vertices = range(problem.size)
    return replace(problem, matrix=[[problem.cost(a, b) for b in vertices] for a in vertices])


def _written(folder: Path, name: str, problem: Problem, reference: float) -> Case:
    path = folder / f"{name}.gtsp"
    write_problem(path, problem)
    return Case(path, reference)


def _arrival(context: Context, report: Report, case: Case) -> Arrival:
    seeds, limit, target = context.seeds(SEEDS), context.limit(LIMIT), case.reference
    runs = solve_seeds(context.product, report, case, seeds, time_limit=limit, target=target)
    return Arrival.of(runs, target)


def _judge(report: Report, form: str, slowdowns: list[Speedup]) -> None:
    overall = Speedup.mean(slowdowns)
    met = overall.ratio < SLOW_PATH and not overall.at_least
    report.target(f"{form}: under {SLOW_PATH}x the time, in geometric mean", overall, met)


def _clustered_matrices(context: Context, report: Report, cases: list[Case]) -> None:
    report.table("clustered", "points", "matrix only")
    slowdowns = []
    for case in cases:
        matrix = _as_matrix(case.problem)
        twin = _written(context.peers.cache, f"{case.name}-matrix", matrix, case.reference)
        arrivals = [_arrival(context, report, form) for form in (case, twin)]
        report.row(case.name, *arrivals)
        slowdowns.append(Speedup.of(*arrivals))
    _judge(report, "clustered, a matrix against points", slowdowns)


def _plain_forms(context: Context, file: str, optimum: float) -> list[Case]:
    plain = read_problem(context.folder / "formats" / file)
    random.Random(1).shuffle(plain.points)  # some files list their points along the best tour
    forms = {
        "one-cluster": plain,
        "singletons": replace(plain, cluster_of=list(range(plain.size))),
        "matrix": _as_matrix(plain),
    }
    cache, stem = context.peers.cache, Path(file).stem
    return [_written(cache, f"{stem}-{name}", form, optimum) for name, form in forms.items()]


def _peer_arrival(context: Context, report: Report, setting: Setting, case: Case) -> Arrival:
    seeds, limit = context.seeds(SEEDS), context.limit(LIMIT)
    runs = [run_peer(context.peers, report, setting, case, seed, limit) for seed in seeds]
    return Arrival.of(runs, case.reference)


def _plain_tsps(context: Context, report: Report, optima: dict[str, float]) -> None:
    settings = [one for one in (ga_eax(100), LKH_DEFAULT) if one.peer in context.peers.programs]
    names = [setting.name for setting in settings]
    report.table("plain TSP", "one cluster", "singletons", "matrix only", *names)
    as_singletons, as_matrix, leads = [], [], []
    for file, optimum in optima.items():
        cases = _plain_forms(context, file, optimum)
        plain, singletons, matrix = (_arrival(context, report, case) for case in cases)
        rivals = [_peer_arrival(context, report, setting, cases[0]) for setting in settings]
        report.row(file, plain, singletons, matrix, *rivals)
        as_singletons.append(Speedup.of(plain, singletons))
        as_matrix.append(Speedup.of(plain, matrix))
        if rivals:
            leads.append(Speedup.of(plain, min(rivals, key=lambda rival: rival.seconds)))
    _judge(report, "plain TSP, singletons against one cluster", as_singletons)
    _judge(report, "plain TSP, a matrix against points", as_matrix)
    if leads:
        overall = Speedup.mean(leads)
        goal = "plain TSP: sooner than the faster peer, in geometric mean"
        report.target(goal, overall, overall.reaches(1))


def forms(context: Context, report: Report) -> None:
    clustered = context.selected("paper")
    optima = {
        row["file"]: float(row["published_optimum"])
        for row in read_rows(context.folder / "formats" / "expected.csv")
        if row["file"] in PLAIN_FILES and context.wants(f"formats/{row['file']}")
    }
    if not clustered and not optima:
        raise Skipped("no instance of paper or formats is selected")
    report.text(
        f"Expected time to the reference cost: one thread, {len(context.seeds(SEEDS))} seeds, "
        f"at most {duration(context.limit(LIMIT))} a run."
    )
    if clustered:
        _clustered_matrices(context, report, clustered)
    if optima:
        _plain_tsps(context, report, optima)
