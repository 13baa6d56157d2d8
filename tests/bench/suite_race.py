"""libctsp against the peers: the expected time to the reference cost, and gaps at fixed times."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from statistics import mean

from arrival import Arrival, Speedup
from cases import Case
from context import Context, Skipped, run_peer, solve_seeds
from peers import LKH_AMZ_DEFAULT, LKH_AMZ_LEAN, LKH_DEFAULT, PeerRun, Setting, ga_eax
from plot import Chart, Series, category_axis, log_axis
from product import Solved
from report import Report, duration, percent

OURS = "libctsp"
SMALLEST_DRAWN_GAP = 0.001


@dataclass(frozen=True)
class Race:
    instance_set: str
    settings: list[Setting]
    limit: float
    checkpoints: list[float]
    wanted_speedup: float
    admits: Callable[[Case], bool] | None = None  # the instances that race; default: all


@dataclass
class Heat:
    """One instance's results."""

    case: Case
    best_cost: float = math.inf
    arrivals: dict[str, Arrival] = field(default_factory=dict)  # ours, and by setting
    gaps: dict[str, list[float]] = field(default_factory=dict)  # by solver, then checkpoint

    def speedup(self, settings: list[Setting]) -> Speedup:
        rivals = [self.arrivals[one.name] for one in settings if one.name in self.arrivals]
        return Speedup.of(self.arrivals[OURS], min(rivals, key=lambda rival: rival.seconds))


def _run_heat(context: Context, report: Report, race: Race, case: Case) -> Heat:
    chosen = context.chosen_settings.get(case.name, [])
    racing = [setting for setting in race.settings if setting.name in chosen] or race.settings
    ours: list[Solved] = []
    theirs: dict[str, list[PeerRun]] = {setting.name: [] for setting in race.settings}
    for seed in context.seeds(10):
        for setting in race.settings:
            # A setting that was found slower to arrive may still lead early, so it runs once.
            if setting in racing or seed == 1:
                limit = race.limit if setting in racing else race.checkpoints[-1]
                run = run_peer(context.peers, report, setting, case, seed, limit)
                theirs[setting.name].append(run)
        ours += _solve(context, report, case, range(seed, seed + 1), race.limit)

    heat = Heat(case, min(run.cost for run in ours), {OURS: Arrival.of(ours, case.reference)})
    heat.arrivals |= {one.name: Arrival.of(theirs[one.name], case.reference) for one in racing}
    heat.gaps[OURS] = [
        mean(case.gap(run.cost) for run in _solve(context, report, case, context.seeds(10), time))
        for time in race.checkpoints
    ]
    for setting in race.settings:
        runs = theirs[setting.name]
        gaps = [mean(case.gap(run.cost_at(time)) for run in runs) for time in race.checkpoints]
        so_far = heat.gaps.get(setting.peer, gaps)
        heat.gaps[setting.peer] = [min(pair) for pair in zip(gaps, so_far)]
    return heat


def _solve(context: Context, report: Report, case: Case, seeds: range, time: float) -> list[Solved]:
    return solve_seeds(context.product, report, case, seeds, time_limit=time, target=case.reference)


def _report_arrivals(report: Report, race: Race, heats: list[Heat]) -> None:
    series = [Series(name) for name in [OURS, *(setting.name for setting in race.settings)]]
    for row, heat in enumerate(heats):
        for one in series:
            if arrival := heat.arrivals.get(one.name):
                (one.points if arrival.hits else one.bounds).append((arrival.seconds, -row))
    times = [arrival.seconds for heat in heats for arrival in heat.arrivals.values()]
    title = f"{race.instance_set}: expected time to the reference cost"
    x = log_axis("seconds (an arrowhead: never arrived, so more than this)", times)
    y = category_axis([heat.case.name for heat in heats])
    chart = Chart(title, x, y, height=120 + 24 * len(heats), left=150)
    drawn = [one for one in series if one.points or one.bounds]
    report.picture("time", title, chart.svg(drawn, lines=False))


def _report_gaps(report: Report, race: Race, heats: list[Heat]) -> None:
    report.text(
        "Mean gap at fixed times. A peer counts with its best setting for each instance and "
        "time; `no tour` means that on some instance it had no feasible tour yet."
    )
    report.table("solver", *map(duration, race.checkpoints))
    series = []
    for solver in heats[0].gaps:
        gaps = [mean(column) for column in zip(*(heat.gaps[solver] for heat in heats))]
        report.row(solver, *map(percent, gaps))
        points = zip(race.checkpoints, gaps)
        series.append(Series(solver, [point for point in points if math.isfinite(point[1])]))
    drawn = [max(gap, SMALLEST_DRAWN_GAP) for one in series for _, gap in one.points]
    title = f"{race.instance_set}: mean gap to the reference cost"
    y = log_axis(f"gap, % (drawn no lower than {SMALLEST_DRAWN_GAP})", drawn)
    report.picture("gap", title, Chart(title, log_axis("seconds", race.checkpoints), y).svg(series))


def run_race(context: Context, report: Report, whole: Race) -> list[Heat]:
    """Returns no heats if no peer was given, as there is then nothing to compare."""
    limit = context.limit(whole.limit)
    settings = [setting for setting in whole.settings if setting.peer in context.peers.programs]
    checkpoints = [time for time in whole.checkpoints if time <= limit] or [limit]
    race = replace(whole, settings=settings, limit=limit, checkpoints=checkpoints)
    cases = list(filter(race.admits, context.cases(race.instance_set)))
    if not cases:
        raise Skipped("none of the selected instances races")
    report.text(
        f"Expected time to the reference cost: one thread, {len(context.seeds(10))} seeds, at most "
        f"{duration(limit)} a run. `(3/5)`: 3 of 5 runs arrived. `>`: none did, so the time is a "
        "lower bound. An empty cell: that setting was not chosen for the instance."
    )
    names = [OURS, *(setting.name for setting in settings)]
    report.table("instance", "vertices", *names, *(["sooner by"] if settings else []))
    heats = []
    for case in cases:
        heats.append(heat := _run_heat(context, report, race, case))
        cells = [heat.arrivals.get(name, "") for name in names]
        speedup = [heat.speedup(settings)] if settings else []
        report.row(case.name, case.problem.size, *cells, *speedup)
    for heat in heats:
        if heat.best_cost < heat.case.reference:
            report.text(f"{heat.case.name}: {heat.best_cost:.0f} beats {heat.case.reference:.0f}.")
    _report_arrivals(report, race, heats)
    _report_gaps(report, race, heats)
    if not settings:
        return []
    overall = Speedup.mean([heat.speedup(settings) for heat in heats])
    goal = f"{race.wanted_speedup}x sooner than the fastest peer setting, in geometric mean"
    report.target(goal, overall, overall.reaches(race.wanted_speedup))
    return heats


def slower_on_none(report: Report, heats: list[Heat], settings: list[Setting]) -> None:
    if heats:
        slower = [heat.case.name for heat in heats if not heat.speedup(settings).reaches(1)]
        report.target("slower on none", ", ".join(slower) or "none", not slower)


def paper(context: Context, report: Report) -> None:
    settings = [ga_eax(30), ga_eax(60), ga_eax(100), LKH_DEFAULT]
    heats = run_race(context, report, Race("paper", settings, 30, [0.01, 0.03, 0.1, 0.3, 1], 25))
    slower_on_none(report, heats, settings)


def large(context: Context, report: Report) -> None:
    settings = [ga_eax(30), ga_eax(100), ga_eax(300), LKH_DEFAULT]
    run_race(context, report, Race("large", settings, 300, [0.1, 0.3, 1, 3], 5))


def lastmile(context: Context, report: Report) -> None:
    settings = [LKH_AMZ_DEFAULT, LKH_AMZ_LEAN]
    heats = run_race(context, report, Race("lastmile", settings, 30, [0.01, 0.03, 0.1, 0.3], 35))
    slower_on_none(report, heats, settings)
