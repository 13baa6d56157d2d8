"""The same problem put in other ways: as a bare matrix, as one cluster, as all singletons."""

from __future__ import annotations

import random
from dataclasses import replace
from pathlib import Path

from arrival import Arrival, Speedup
from cases import Case, read_rows
from context import Context, solve_seeds
from peers import LKH_DEFAULT, ga_eax
from problems import Problem, read_problem, write_problem
from report import Report, duration

PLAIN_FILES = ["a280.tsp", "pcb442.tsp", "pr2392.tsp"]
SLOW_PATH = 2  # a form that takes this many times as long is a slow path


def _as_matrix(problem: Problem) -> Problem:
    vertices = range(problem.size)
    return replace(problem, matrix=[[problem.cost(a, b) for b in vertices] for a in vertices])


def _written(folder: Path, name: str, problem: Problem, reference: float) -> Case:
    path = folder / f"{name}.gtsp"
    write_problem(path, problem)
    return Case(path, reference)


def _arrival(context: Context, report: Report, case: Case) -> Arrival:
    seeds, limit, target = context.seeds(5), context.limit(30), case.reference
    runs = solve_seeds(context.product, report, case, seeds, time_limit=limit, target=target)
    return Arrival.of(runs, target)


def _judge(report: Report, form: str, slowdowns: list[Speedup]) -> None:
    if slowdowns:
        overall = Speedup.mean(slowdowns)
        met = overall.ratio < SLOW_PATH and not overall.at_least
        report.target(f"{form}: under {SLOW_PATH}x the time, in geometric mean", overall, met)


def _clustered_matrices(context: Context, report: Report) -> None:
    report.table("clustered", "points", "matrix only")
    slowdowns = []
    for case in context.cases("paper"):
        matrix = _as_matrix(case.problem)
        twin = _written(context.peers.cache, f"{case.name}-matrix", matrix, case.reference)
        arrivals = [_arrival(context, report, form) for form in (case, twin)]
        report.row(case.name, *arrivals)
        slowdowns.append(Speedup.of(*arrivals))
    _judge(report, "a matrix against points", slowdowns)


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


def _plain_tsps(context: Context, report: Report) -> None:
    settings = [one for one in (ga_eax(100), LKH_DEFAULT) if one.peer in context.peers.programs]
    names = [setting.name for setting in settings]
    report.table("plain TSP", "one cluster", "singletons", "matrix only", *names)
    slowdowns = []
    for row in read_rows(context.folder / "formats" / "expected.csv"):
        if row["file"] not in PLAIN_FILES or not context.wants(f"formats/{row['file']}"):
            continue
        forms = _plain_forms(context, row["file"], float(row["published_optimum"]))
        arrivals = [_arrival(context, report, form) for form in forms]
        slowdowns.append(Speedup.of(arrivals[0], arrivals[1]))
        for setting in settings:
            limit = context.limit(30)
            runs = [context.peers.run(setting, forms[0], seed, limit) for seed in context.seeds(5)]
            arrivals.append(Arrival.of(runs, forms[0].reference))
        report.row(row["file"], *arrivals)
    _judge(report, "singletons against one cluster", slowdowns)


def forms(context: Context, report: Report) -> None:
    report.text(
        f"Expected time to the reference cost: one thread, {len(context.seeds(5))} seeds, "
        f"at most {duration(context.limit(30))} a run."
    )
    _clustered_matrices(context, report)
    _plain_tsps(context, report)
