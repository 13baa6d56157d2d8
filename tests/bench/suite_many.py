"""Instances of many small clusters, against Helsgaun's published costs."""

from __future__ import annotations

from statistics import mean

from cases import Case
from context import Context, solve_seeds
from peers import LKH, Setting, ga_eax
from report import Report, duration, percent
from suite_quality import gaps_after
from suite_race import Race, run_race, slower_on_none

SET = "many-clusters"
# Beyond this the penalised matrix is still a file, but a peer's runs take minutes each.
MOST_RACED = 2500
LEAST_FOR_A_RECORD = 10_000

CLKH = Setting(
    LKH,
    "CLKH",
    {"TRACE_LEVEL": 0, "ASCENT_CANDIDATES": 500, "INITIAL_PERIOD": 1000, "MAX_CANDIDATES": 7},
)


def gaps(context: Context, report: Report) -> None:
    cases, seeds = context.cases(SET), context.seeds(3)
    found = gaps_after(context, report, cases, lambda case: case.problem.size / 1000, seeds)
    gap = mean(found)
    report.target("mean gap at most 0.1% after 1 ms per vertex", percent(gap), gap <= 0.1)
    report.target("no instance above 0.4%", percent(max(found)), max(found) <= 0.4)


def _fits_a_peer(case: Case) -> bool:
    """The peers get a symmetric matrix."""
    return case.problem.size <= MOST_RACED and not case.problem.matrix


def race(context: Context, report: Report) -> None:
    settings = [ga_eax(30), ga_eax(100), CLKH]
    heats = run_race(context, report, Race(SET, settings, 60, [0.1, 1], 15, _fits_a_peer))
    slower_on_none(report, heats, settings)


def records(context: Context, report: Report) -> None:
    cases = [case for case in context.cases(SET) if case.problem.size >= LEAST_FOR_A_RECORD]
    limit, beaten = context.limit(600), 0
    report.text(f"Two threads, one seed, until the published cost is beaten or {duration(limit)}.")
    report.table("instance", "published", "found", "gap", "time")
    for case in cases:
        options = {"time_limit": limit, "threads": 2, "target": case.reference - 1}
        (run,) = solve_seeds(context.product, report, case, range(1, 2), **options)
        beaten += run.cost < case.reference
        costs = [f"{case.reference:.0f}", f"{run.cost:.0f}", percent(case.gap(run.cost))]
        report.row(case.name, *costs, duration(run.seconds))
    report.target("each is beaten", f"{beaten} of {len(cases)}", beaten == len(cases))
