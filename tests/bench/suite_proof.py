"""Lower bounds and exact solving."""

from __future__ import annotations

from statistics import mean

from cases import Case
from context import Context, by_set, solve_seeds
from product import Solved
from report import Report, duration, percent

WANTED_BOUND_GAP = {"small": 1, "paper": 1.2}


def bound(context: Context, report: Report) -> None:
    report.text("How far the bound lies below the reference cost. The time includes the search.")
    for name, cases in by_set(context.cases(*WANTED_BOUND_GAP)).items():
        report.table(name, "vertices", "bound", "below by", "time", "time without the bound")
        gaps = []
        for case in cases:
            [run] = solve_seeds(context.product, report, case, range(1, 2), bound=True)
            [plain] = solve_seeds(context.product, report, case, range(1, 2))
            gaps.append(abs(case.gap(run.lower_bound)))
            cells = [percent(gaps[-1]), duration(run.seconds), duration(plain.seconds)]
            report.row(case.name, case.problem.size, f"{run.lower_bound:.0f}", *cells)
        wanted = WANTED_BOUND_GAP[name]
        goal = f"{name}: on average within {wanted}%"
        report.target(goal, percent(mean(gaps)), mean(gaps) <= wanted)


def _prove(context: Context, report: Report, cases: list[Case], limit: float) -> list[Solved]:
    report.text(f"`--algorithm exact` on one thread, for at most {duration(limit)} each.")
    report.table("instance", "cost", "bound", "proved", "time")
    runs: list[Solved] = []
    for case in cases:
        runs += solve_seeds(
            context.product, report, case, range(1, 2), algorithm="exact", time_limit=limit
        )
        run = runs[-1]
        cells = ["yes" if run.optimal else "no", duration(run.seconds)]
        report.row(case.name, f"{run.cost:.0f}", f"{run.lower_bound:.0f}", *cells)
    return runs


def exact(context: Context, report: Report) -> None:
    runs = _prove(context, report, context.cases("small"), context.limit(10))
    proved = sum(run.optimal for run in runs)
    report.target("small: 24 proved in 10 s each", f"{proved} of {len(runs)}", proved >= 24)


def exact_paper(context: Context, report: Report) -> None:
    cases = context.cases("paper")
    for case, run in zip(cases, _prove(context, report, cases, context.limit(300))):
        if case.name == "25eil101-5x5":
            measured = duration(run.seconds) if run.optimal else "not proved"
            report.target(f"{case.name} proved in 5 s", measured, run.optimal and run.seconds <= 5)
