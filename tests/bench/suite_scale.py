"""Generated instances from 4 to a million vertices, timed inside one process by timed_solve.c."""

from __future__ import annotations

import json
import math
import subprocess
from dataclasses import dataclass
from statistics import median

from context import Context, Skipped
from report import Report, duration, figure, percent

MILLION = 1_000_000
SIZES = [10_000, 100_000, MILLION]
SIDE = 1e6  # of the square that the points fill


@dataclass(frozen=True)
class Shape:
    name: str
    layout: str  # as timed_solve knows it
    clusters: int | None = None  # None: 3 for each 1,000 vertices


UNIFORM = Shape("uniform", "cells")
SHAPES = [
    UNIFORM,
    Shape("clouds", "clouds"),
    Shape("giant clusters", "cells", 4),
    Shape("interleaved", "interleaved"),
    Shape("duplicates", "duplicates"),
]


@dataclass(frozen=True)
class Job:
    shape: Shape
    size: int
    limit: float = math.inf
    threads: int = 1
    preset: str = "auto"
    repeats: int = 1
    traced: bool = False


@dataclass(frozen=True)
class Timed:
    seconds: float
    cost: float
    megabytes: float
    trace: list[tuple[float, float]]  # (seconds, cost) at each new best

    def excess_at(self, seconds: float) -> float:
        """Percent above the final cost."""
        cost = min((cost for time, cost in self.trace if time <= seconds), default=math.inf)
        return 100 * (cost / self.cost - 1)


def _run(context: Context, report: Report, job: Job) -> list[Timed]:
    clusters = job.shape.clusters or max(2, 3 * job.size // 1000)
    words = [job.shape.layout, job.size, clusters, job.preset, job.threads, job.limit, job.repeats]
    command = [context.programs / "timed_solve", *words, int(job.traced)]
    output = subprocess.check_output(list(map(str, command)), text=True)
    runs = [Timed(**json.loads(line)) for line in output.splitlines()]
    report.record(arguments=list(map(str, words)), runs=list(map(vars, runs)))
    return runs


def _sizes(context: Context, shape: Shape, sizes: list[int]) -> list[int]:
    return [size for size in sizes if context.wants(f"{shape.name}/{size}")]


def _uniform_sizes(context: Context, sizes: list[int]) -> list[int]:
    if not (selected := _sizes(context, UNIFORM, sizes)):
        raise Skipped("no size is selected")
    return selected


def _judge_million(report: Report, run: Timed, limit: float) -> None:
    first, gain = run.trace[0][0], run.excess_at(limit / 2)
    report.target("a million points: a tour within 10 s", duration(first), first <= 10)
    goal = "it improves in the second half of the time"
    report.target(goal, percent(gain), 0 < gain < math.inf)


def _growth(smaller: tuple[int, float], larger: tuple[int, float]) -> float:
    """How much faster than n log n a figure grew between two sizes."""
    before, after = (value / (size * math.log(size)) for size, value in (smaller, larger))
    return after / before


def scale(context: Context, report: Report) -> None:
    report.text(
        "Two threads, 20 s per million vertices. The excess is over the run's final cost. That "
        "cost is given over sqrt(n x area), so equal values in rows of uniform points mean that "
        "equal quality took time in proportion to n."
    )
    report.table(
        "shape", "vertices", "time", "first tour", "within 5% of the final cost",
        "excess at half time", "final cost", "peak memory",
    )
    peaks, growths = [], []
    for shape in SHAPES:
        settled = []
        for size in _sizes(context, shape, SIZES):
            limit = context.limit(20 * size / MILLION)
            [run] = _run(context, report, Job(shape, size, limit, threads=2, traced=True))
            near = next(time for time, cost in run.trace if cost <= 1.05 * run.cost)
            # With no tour by half time it was the limit that set `near`, not the search.
            settled.append((size, near if run.trace[0][0] <= limit / 2 else math.nan))
            report.row(
                shape.name, f"{size:,}", duration(run.seconds), duration(run.trace[0][0]),
                duration(near), percent(run.excess_at(limit / 2)),
                f"{run.cost / (SIDE * math.sqrt(size)):.4f}", f"{run.megabytes:.0f} MB",
            )
            peaks += [run.megabytes] if size == MILLION else []
            if size == MILLION and shape == UNIFORM:
                _judge_million(report, run, limit)
        growths += [_growth(*settled[-2:])] if len(settled) > 1 else []
    if peaks:
        report.target("a million points in 800 MB", f"{max(peaks):.0f} MB", 0 < max(peaks) <= 800)
    if growths:
        goal = "the time to within 5% grows as n log n (last step, worst shape; 1.5x for caches)"
        if any(map(math.isnan, growths)):
            report.target(goal, "unknown: a first tour came after half time", False)
        else:
            report.target(goal, f"{figure(max(growths))}x n log n", max(growths) <= 1.5)


def unlimited(context: Context, report: Report) -> None:
    sizes = _uniform_sizes(context, [4, 8, 12, 30, 100, 1000, *SIZES])
    report.text("No limit given, one thread. Under 1,000 vertices: the median of 21 runs.")
    report.table("vertices", "stops after", "peak memory")
    for size in sizes:
        runs = _run(context, report, Job(UNIFORM, size, repeats=21 if size < 1000 else 1))
        seconds = median(run.seconds for run in runs)
        report.row(f"{size:,}", duration(seconds), f"{runs[-1].megabytes:.0f} MB")
        if size == 8:
            report.target("8 vertices take microseconds", duration(seconds), seconds < 1e-3)
        if size == MILLION:
            report.target("a million take minutes: under 10", duration(seconds), seconds < 600)


def deadline(context: Context, report: Report) -> None:
    limits = {1000: [0.001, 0.01, 0.1], 10_000: [0.01, 0.3], 100_000: [0.1, 1], MILLION: [0.5, 3]}
    sizes = _uniform_sizes(context, list(limits))
    report.text("The worst overshoot of a time limit, by the caller's clock, on one thread.")
    presets, shares = ["auto", "g1", "g5", "exact"], []
    report.table("vertices", "limit", "runs", *presets)
    for size in sizes:
        repeats = len(context.seeds(10)) if size == 1000 else 1
        for limit in map(context.limit, limits[size]):
            jobs = [Job(UNIFORM, size, limit, preset=name, repeats=repeats) for name in presets]
            late = [max(run.seconds for run in _run(context, report, job)) - limit for job in jobs]
            cells = [duration(seconds) if seconds > 0 else "none" for seconds in late]
            report.row(f"{size:,}", duration(limit), repeats, *cells)
            shares += [max(late) / max(0.05 * limit, 0.002)] if size == 1000 else []
    if shares:
        measured = f"{100 * max(*shares, 0):.0f}% of that allowance"
        report.target("1,000 vertices: late by at most 5% or 2 ms", measured, max(shares) <= 1)
