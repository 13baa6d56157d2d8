"""How good the tour is after a given time, or when the search stops by itself."""

from __future__ import annotations

from collections.abc import Callable
from statistics import mean

from cases import Case
from context import Context, by_set, run_peer, solve_seeds
from peers import GA_EAX, ga_eax
from report import Report, duration, percent

WANTED_DEFAULT_GAP = {"small": 0, "paper": 0.02, "large": 0.1}


def gaps_after(
    context: Context,
    report: Report,
    cases: list[Case],
    time_for: Callable[[Case], float],
    seeds: range,
    threads: int = 1,
) -> list[float]:
    """Tabulates the gaps after a time limit, and returns each instance's mean."""
    report.text(f"Seeds: {len(seeds)}. Threads: {threads}.")
    report.table("instance", "vertices", "time limit", "mean gap", "worst gap")
    means = []
    for case in cases:
        limit = context.limit(time_for(case))
        runs = solve_seeds(context.product, report, case, seeds, time_limit=limit, threads=threads)
        gaps = [case.gap(run.cost) for run in runs]
        means.append(mean(gaps))
        cells = [duration(limit), percent(mean(gaps)), percent(max(gaps))]
        report.row(case.name, case.problem.size, *cells)
    return means


def _early_time(case: Case) -> float:
    return 0.1 if case.problem.depot is not None else 50e-6 * case.problem.size


def early(context: Context, report: Report) -> None:
    for name, cases in by_set(context.cases("paper", "large", "lastmile")).items():
        gap = mean(gaps_after(context, report, cases, _early_time, context.seeds(10)))
        wanted, time = (0.1, "100 ms") if name == "lastmile" else (1, "50 ms per 1,000 vertices")
        goal = f"{name}: mean gap at most {wanted}% after {time}"
        report.target(goal, percent(gap), gap <= wanted)


def rules(context: Context, report: Report) -> None:
    cases = context.cases("lastmile-rules")
    gap = mean(gaps_after(context, report, cases, lambda _: 1, context.seeds(10)))
    report.target("mean gap at most 0.1% after 1 s", percent(gap), gap <= 0.1)


def huge(context: Context, report: Report) -> None:
    gaps = gaps_after(context, report, context.cases("huge"), lambda _: 30, context.seeds(3), 2)
    report.target("each within 0.2% in 30 s on two threads", percent(max(gaps)), max(gaps) <= 0.2)


def count_optima(context: Context, report: Report, cases: list[Case], limit: float | None) -> None:
    """With a limit a run stops at the optimum; without one it has the default settings."""
    seeds, found = context.seeds(10), 0
    report.table("instance", "optimum", "runs that found it", "slowest")
    for case in cases:
        target = case.reference if limit else None
        runs = solve_seeds(context.product, report, case, seeds, time_limit=limit, target=target)
        found += (hits := sum(run.cost <= case.reference for run in runs))
        slowest = duration(max(run.seconds for run in runs))
        report.row(case.name, f"{case.reference:.0f}", f"{hits}/{len(runs)}", slowest)
    goal = "every optimum " + (f"within {duration(limit)}" if limit else "with default settings")
    total = len(seeds) * len(cases)
    report.target(goal, f"{found} of {total} runs", found == total)


def ordered(context: Context, report: Report) -> None:
    count_optima(context, report, context.cases("ordered"), context.limit(1))


def default(context: Context, report: Report) -> None:
    seeds, timed = context.seeds(3), GA_EAX in context.peers.programs
    report.text(f"No limit given, one thread. Seeds: {len(seeds)}. GA-EAX makes one whole run.")
    for name, cases in by_set(context.cases(*WANTED_DEFAULT_GAP)).items():
        report.table(name, "mean gap", "mean time", *(["GA-EAX 100: gap", "time"] if timed else []))
        gaps, slower = [], []
        for case in cases:
            runs = solve_seeds(context.product, report, case, seeds)
            gaps.append(mean(case.gap(run.cost) for run in runs))
            seconds = mean(run.seconds for run in runs)
            cells = [percent(gaps[-1]), duration(seconds)]
            if timed:
                rival = run_peer(context.peers, report, ga_eax(100), case, 1, None)
                cells += [percent(case.gap(rival.cost)), duration(rival.seconds)]
                slower += [case.name] if seconds >= rival.seconds else []
            report.row(case.name, *cells)
        wanted = WANTED_DEFAULT_GAP[name]
        goal = f"{name}: mean gap at most {wanted}%"
        report.target(goal, percent(mean(gaps)), mean(gaps) <= wanted)
        if timed:
            measured = f"on {len(cases) - len(slower)} of {len(cases)}"
            report.target(f"{name}: stops before one GA-EAX run of 100 tours", measured, not slower)
