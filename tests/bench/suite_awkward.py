"""Inputs as users have them: beside their easy twins, with many simple rules, and small."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from context import Context
from report import Report, duration, percent

Row = dict[str, Any]

MOST_GAP, MOST_RATIO = 0.05, 3  # against the twin: percent, and times
TWIN_SEEDS, LARGE_SEEDS, SMALL_ROUTES = 5, 1, 400
MOST_MISSED = 0.01


def _rows(context: Context, report: Report, program: str, *arguments: object) -> Iterator[Row]:
    command = [str(context.programs / program), *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout or ():
            row: Row = json.loads(line)
            report.record(**row)
            yield row
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)


def _judge_twins(report: Report, rows: Iterator[Row]) -> None:
    report.table("kind", "addresses", "time", "twin's time", "worst ratio", "worst gap")
    seen = []
    for row in rows:
        times = duration(row["seconds"]), duration(row["twin"]), f"{row['ratio']:.2f}"
        report.row(row["name"], row["addresses"], *times, percent(row["gap"]))
        seen.append(row)
    gap = max(row["gap"] for row in seen)
    ratio = max(row["seconds"] / row["twin"] for row in seen)
    returns = sum(row["returns"] for row in seen)
    report.target(f"every run within {MOST_GAP}% of its twin", percent(gap), gap <= MOST_GAP)
    goal = f"every kind in at most {MOST_RATIO}x its twin's time"
    report.target(goal, f"{ratio:.2f}x", ratio <= MOST_RATIO)
    report.target("no address is come back to", returns, returns == 0)


def _solve_file(context: Context, path: Path) -> Row:
    command = [str(context.product.command), "solve", str(path), "--json", "--quiet"]
    answer: Row = json.loads(subprocess.check_output([*command, "--threads", "1"]))
    return answer


def _files(context: Context, twin_paths: list[Path]) -> Iterator[Row]:
    for path in twin_paths:
        awkward = _solve_file(context, path.with_name(path.name.replace(".twin", "")))
        easy = _solve_file(context, path)
        yield {
            "name": path.name.split(".")[0],
            "addresses": easy["vertices"],
            "seconds": awkward["seconds"],
            "twin": easy["seconds"],
            "ratio": awkward["seconds"] / easy["seconds"],
            "gap": 100 * (awkward["cost"] / easy["cost"] - 1),
            "returns": 0,
        }


def twins(context: Context, report: Report) -> None:
    seeds = len(context.seeds(TWIN_SEEDS))
    report.text(f"Default settings, one thread, {seeds} generated pairs of each kind.")
    _judge_twins(report, _rows(context, report, "awkward", "twins", seeds, 1))
    if context.instances and (paths := sorted(context.instances.glob("twins/*.twin.*"))):
        report.text("Each NAME.EXT in the folder `twins`, beside NAME.twin.EXT.")
        _judge_twins(report, _files(context, paths))


def large_twins(context: Context, report: Report) -> None:
    seeds = len(context.seeds(LARGE_SEEDS))
    report.text(f"As the suite `twins`, at ten times the size: {seeds} of each kind.")
    _judge_twins(report, _rows(context, report, "awkward", "twins", seeds, 10))


def small_routes(context: Context, report: Report) -> None:
    report.text("Default settings against the exact preset, on generated routes of up to 60 stops.")
    report.table("kind", "routes", "missed", "not proved", "mean time", "slowest")
    worst = 0.0
    for row in _rows(context, report, "awkward", "small", len(context.seeds(SMALL_ROUTES)), 1):
        counts = row["routes"], row["misses"], row["unproved"]
        report.row(row["name"], *counts, duration(row["seconds"]), duration(row["slowest"]))
        worst = max(worst, row["misses"] / row["routes"])
    goal = f"each kind misses at most {MOST_MISSED:.0%}"
    report.target(goal, f"{worst:.2%}", worst <= MOST_MISSED)


def simple_rules(context: Context, report: Report) -> None:
    report.text("One thread. The reference is the optimum, or the tour with 99999 for no road.")
    report.table("kind", "seed", "time", "above the reference")
    rows = []
    for seed in context.seeds(2):
        for row in _rows(context, report, "rules_at_scale", seed):
            row["gap"] = 100 * (row["cost"] / row["reference"] - 1) if row["reference"] else 0.0
            gap = percent(row["gap"]) if row["reference"] else ""
            outcome = gap if row["cost"] >= 0 else "no tour"
            report.row(row["name"], seed, duration(row["seconds"]), outcome)
            rows.append(row)
    lost = sum(row["cost"] < 0 for row in rows)
    report.target("every solve finds a tour", f"{lost} did not", lost == 0)
    ordered = [row for row in rows if row["name"].startswith("ordered")]
    above, slowest = (max(row[key] for row in ordered) for key in ("gap", "seconds"))
    measured = f"{percent(above)} in {duration(slowest)}"
    report.target("a fixed order: the optimum within 1 s", measured, above == 0 and slowest < 1)
