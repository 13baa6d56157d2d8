"""Repeats the G1-G5 paper's experiment; `make experiment` calls this. See docs/experiment.md."""

from __future__ import annotations

import argparse
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from cases import Case, read_cases
from checker import BadTour
from context import by_set, solve_seeds
from plot import Axis, Chart, Series, log_axis
from product import Product, Solved
from report import Report, duration, percent

PIPELINES = ["G1", "G2", "G3", "G4", "G5", "auto"]
# With relinking's own tours kept out of the pool, which changes nothing for G1 and G2.
PAPER_READING = ["G3*", "G4*", "G5*"]
PAPER_ON_SMALL = {"G4": (15, 0.25), "G5": (18, 0.21)}  # optima, and mean gap of the best runs
Options = dict[str, float | str | None]


@dataclass(frozen=True)
class Trial:
    """Every pipeline's runs on one instance."""

    case: Case
    runs: dict[str, list[Solved]]

    @property
    def reference(self) -> float:
        return self.case.reference or min(run.cost for runs in self.runs.values() for run in runs)

    def gaps(self, pipeline: str, penalised: bool = False) -> list[float]:
        base = self.reference + (self.case.tour_penalty if penalised else 0)
        return [100 * (run.cost - self.reference) / base for run in self.runs[pipeline]]

    def seconds(self, pipeline: str) -> float:
        return mean(run.seconds for run in self.runs[pipeline])


def _mean_gap(
    trials: list[Trial], name: str, pick: Callable[[list[float]], float], penalised: bool = False
) -> float:
    return mean(pick(trial.gaps(name, penalised)) for trial in trials)


def _optima(trials: list[Trial], pipeline: str) -> int:
    return sum(min(trial.gaps(pipeline)) <= 0 for trial in trials)


def _summarise(report: Report, trials: list[Trial], names: list[str]) -> None:
    report.table("over all instances", *names)
    for penalised, length in ((False, "true length"), (True, "penalised cost")):
        best = [_mean_gap(trials, name, min, penalised) for name in names]
        usual = [_mean_gap(trials, name, mean, penalised) for name in names]
        report.row(f"gap of the best run, {length}", *map(percent, best))
        report.row(f"mean gap, {length}", *map(percent, usual))
    report.row("instances at the reference cost", *(_optima(trials, name) for name in names))
    report.table("mean time and iterations", *names)
    for trial in trials:
        counts = {name: mean(run.iterations for run in trial.runs[name]) for name in names}
        cells = [f"{duration(trial.seconds(name))}, {counts[name]:.0f}" for name in names]
        report.row(trial.case.name, *cells)


@dataclass(frozen=True)
class Experiment:
    product: Product
    seeds: range
    seconds_per_vertex: float

    def _trial(
        self, report: Report, case: Case, names: list[str], seeds: range, options: Options
    ) -> Trial:
        runs = {}
        for name in names:
            chosen: Options = {"algorithm": name.rstrip("*").lower(), **options}
            if name in PAPER_READING:
                chosen["admit"] = "iterations"
            runs[name] = solve_seeds(self.product, report, case, seeds, **chosen)
        return Trial(case, runs)

    def _compare(
        self,
        report: Report,
        cases: list[Case],
        names: list[str],
        options_for: Callable[[Case], Options],
    ) -> list[Trial]:
        report.table(f"gap %, best / mean of {len(self.seeds)}", *names)
        trials = []
        for case in cases:
            trials.append(trial := self._trial(report, case, names, self.seeds, options_for(case)))
            gaps = map(trial.gaps, names)
            report.row(case.name, *(f"{min(each):.2f} / {mean(each):.2f}" for each in gaps))
        _summarise(report, trials, names)
        return trials

    def by_iterations(self, report: Report, cases: list[Case]) -> None:
        report.text("G1 to G5 run 200 iterations, and auto until it stops. One thread.")
        report.text("A star marks the paper's reading of the pool, `--admit iterations`.")
        trials = self._compare(report, cases, PIPELINES + PAPER_READING, lambda _: {})
        best = {name: _mean_gap(trials, name, min) for name in PIPELINES}
        winner = min(PIPELINES[:5], key=lambda name: _mean_gap(trials, name, mean))
        report.target("of G1 to G5, G5 has the least mean gap", winner, winner == "G5")
        if cases[0].path.parent.name == "small":
            for name, (optima, gap) in PAPER_ON_SMALL.items():
                found = _optima(trials, name)
                goal = f"{name}: the paper's {optima} optima and mean gap of {gap}%"
                met = found >= optima and best[name] <= gap
                report.target(goal, f"{found} and {percent(best[name])}", met)
        else:
            beaten = [name for name in PIPELINES[1:5] if best[name] < best["G1"]]
            report.target("G2 to G5 each beat G1", ", ".join(beaten) or "none", len(beaten) == 4)
            report.target("G5: a gap of at most 2.5%", percent(best["G5"]), best["G5"] <= 2.5)

    def by_time(self, report: Report, cases: list[Case]) -> None:
        report.text(f"{duration(1000 * self.seconds_per_vertex)} per 1,000 vertices. One thread.")
        trials = self._compare(
            report, cases, PIPELINES, lambda case: {"time_limit": self._time_for(case)}
        )
        winner = min(PIPELINES[:5], key=lambda name: _mean_gap(trials, name, min))
        report.target("of G1 to G5, G5 is best at equal time", winner, winner == "G5")
        trials.sort(key=lambda trial: trial.case.problem.size)
        self._time_to_target(report, trials[len(trials) // 2])

    def _time_for(self, case: Case) -> float:
        return self.seconds_per_vertex * case.problem.size

    def _time_to_target(self, report: Report, timed: Trial) -> None:
        """The target is the weakest pipeline's best cost, so each is known to reach it."""
        case, seeds = timed.case, range(self.seeds.stop, self.seeds.stop + 3 * len(self.seeds))
        target = max(min(run.cost for run in runs) for runs in timed.runs.values())
        limit = 3 * self._time_for(case)
        trial = self._trial(report, case, PIPELINES, seeds, {"time_limit": limit, "target": target})
        series = []
        for name, runs in trial.runs.items():
            times = sorted(run.seconds for run in runs if run.cost <= target)
            steps = [(t, (rank + up) / len(runs)) for rank, t in enumerate(times) for up in (0, 1)]
            series.append(Series(name, [*steps, (max([limit, *times]), len(times) / len(runs))]))
        gap = 100 * (target / timed.reference - 1)
        title = f"{case.name}: time to come within {gap:.2f}% of the reference, {len(seeds)} seeds"
        x = log_axis("seconds", (time for one in series for time, _ in one.points))
        y = Axis("share of runs", 0, 1, {step / 4: f"{25 * step}%" for step in range(5)})
        report.picture("to-target", title, Chart(title, x, y).svg(series, dots=False))


def _find_cases(folder: Path) -> list[Case]:
    """A benchmark folder's `paper` and `small`, one of its sets, or any folder of instances."""
    if (folder / "references.csv").exists():
        return read_cases(folder, "paper") + read_cases(folder, "small")
    if (folder.parent / "references.csv").exists():
        return read_cases(folder.parent, folder.name)
    paths = sorted(folder.iterdir())
    return [Case(path) for path in paths if path.suffix in (".gtsp", ".clt", ".tsp")]


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=Path, required=True, help="a folder of instances")
    parser.add_argument("--build", type=Path, default=Path("build"), help="where make builds")
    parser.add_argument("--out", type=Path, default=Path("build/experiment"))
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--seconds", type=float, default=1, help="equal time per 1,000 vertices")
    parser.add_argument("--part", choices=["iterations", "time"], help="default: both")
    return parser.parse_args()


def _run(arguments: argparse.Namespace) -> None:
    product = Product(arguments.build.resolve() / "ctsp")
    experiment = Experiment(product, range(1, arguments.seeds + 1), arguments.seconds / 1000)
    parts = {"iterations": experiment.by_iterations, "time": experiment.by_time}
    sets = by_set(_find_cases(arguments.instances.resolve()))
    if not sets:
        raise ValueError(f"{arguments.instances} holds no .gtsp, .clt or .tsp file")
    for name, cases in sets.items():
        for part in [arguments.part] if arguments.part else list(parts):
            report = Report(arguments.out, f"{name}-by-{part}")
            parts[part](report, cases)
            report.finish()


if __name__ == "__main__":
    try:
        _run(_parse_arguments())
    except (BadTour, subprocess.CalledProcessError, OSError, ValueError) as fault:
        sys.exit(f"experiment: {fault}")
