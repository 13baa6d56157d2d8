"""Two threads against one, on runs that no clock stops."""

from __future__ import annotations

from statistics import geometric_mean

from context import Context, solve_seeds
from report import Report, duration, figure

WANTED_SPEEDUP = {"g1": 1.6, "g5": 1.6, "auto": 1.7}


def threads(context: Context, report: Report) -> None:
    cases, seeds, same_tours = context.cases("paper", "large"), context.seeds(1), []
    cases.sort(key=lambda case: case.problem.size)
    cases = [case for case in cases if case.problem.size >= 1000] or cases
    report.text(f"G1 and G5 run 200 iterations, and auto until it stops. Seeds: {len(seeds)}.")
    report.table("instance", "pipeline", "one thread", "two", "faster by", "same tour")
    for algorithm, wanted in WANTED_SPEEDUP.items():
        speedups = []
        for case in cases if algorithm == "auto" else cases[:1]:
            one, two = (
                solve_seeds(context.product, report, case, seeds, algorithm=algorithm, threads=n)
                for n in (1, 2)
            )
            times = [sum(run.seconds for run in runs) / len(runs) for runs in (one, two)]
            speedups.append(times[0] / times[1])
            same_tours.append([run.tour for run in one] == [run.tour for run in two])
            cells = [f"{figure(speedups[-1])}x", "yes" if same_tours[-1] else "**no**"]
            report.row(case.name, algorithm, *map(duration, times), *cells)
        overall = geometric_mean(speedups)
        report.target(f"{algorithm}: at least {wanted}x", f"{figure(overall)}x", overall >= wanted)
    report.target("the same tour", f"{sum(same_tours)} of {len(same_tours)}", all(same_tours))
