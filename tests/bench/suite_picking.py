"""Warehouses and choices: beside an earlier release's command, and beside GLKH."""

from __future__ import annotations

import json
import random
import re
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import mean, median
from typing import Any

from cases import Case, read_rows
from checker import BadTour
from context import Context
from report import Report, duration, figure, percent

BASELINE = "baseline"
GLKH = "GLKH"

AISLES, SPACING, BLOCK, SLOT = 24, 300, 1500, 100
LISTS = 21
Answer = dict[str, Any]


def _write_lists(folder: Path, crosses: int, lines: int, zones: str) -> list[str]:
    """Zones are areas of six aisles by one block, or four kinds of goods stored anywhere."""
    layout = folder / "hall.layout"
    positions = " ".join(str(BLOCK * i) for i in range(crosses))
    layout.write_text(
        f"AISLES: {AISLES}\nAISLE_SPACING: {SPACING}\nCROSS_AISLES: {positions}\nDEPOT: 1 0\n"
    )
    arguments = ["--layout", str(layout)]
    for number in range(LISTS):
        draw = random.Random(f"{crosses} {lines} {zones} {number}")
        rows = ["id,aisle,position,zone"]
        for line in range(lines):
            aisle, block = draw.randrange(AISLES), draw.randrange(crosses - 1)
            position = block * BLOCK + SLOT * draw.randrange(1, BLOCK // SLOT)
            kinds = {"areas": f"{aisle // 6}-{block}", "goods": str(draw.randrange(4))}
            zone = kinds.get(zones, "-")
            rows.append(f"L{line},{aisle + 1},{position},{zone}")
        arguments.append(str(folder / f"{number:02}.csv"))
        Path(arguments[-1]).write_text("\n".join(rows) + "\n")
    return arguments


def _batch(command: Path, arguments: list[str]) -> list[Answer]:
    words = [str(command), "batch", *arguments, "--threads", "1", "--quiet"]
    output = subprocess.run(words, capture_output=True, check=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def _side_by_side(
    context: Context, crosses: int, lines: int, zones: str
) -> tuple[list[Answer], list[Answer]]:
    baseline = context.peers.programs.get(BASELINE)
    with tempfile.TemporaryDirectory() as folder:
        arguments = _write_lists(Path(folder), crosses, lines, zones)
        ours = _batch(context.product.command, arguments)
        theirs = _batch(baseline, arguments) if baseline else []
    if any(a.get("optimal") and a["cost"] > b["cost"] for a, b in zip(ours, theirs)):
        raise BadTour("a route above a known one is called optimal")
    return ours, theirs


def _median_seconds(answers: list[Answer]) -> float:
    return float(median(answer["seconds"] for answer in answers))


def aisles(context: Context, report: Report) -> None:
    report.text(f"The median solve of {LISTS} generated lists in {AISLES} aisles, on one thread.")
    report.table(
        "zones", "cross aisles", "lines", "time", "proved", "baseline", "ratio", "shorter", "longer"
    )
    kinds = [("none", lines) for lines in (60, 120, 300)] + [("areas", 30), ("goods", 30)]
    ratios: dict[bool, list[float]] = {False: [], True: []}
    unproved = 0
    for (zones, lines), crosses in ((kind, crosses) for kind in kinds for crosses in (2, 3, 4)):
        ours, theirs = _side_by_side(context, crosses, lines, zones)
        proved = sum(bool(answer.get("optimal")) for answer in ours)
        unproved += LISTS - proved if zones == "none" else 0
        beside: list[object] = [""] * 4
        if theirs:
            ratio = _median_seconds(theirs) / _median_seconds(ours)
            ratios[zones != "none"].append(ratio)
            gains = [b["cost"] - a["cost"] for a, b in zip(ours, theirs)]
            beside = [duration(_median_seconds(theirs)), figure(ratio)]
            beside += [sum(gain > 0 for gain in gains), sum(gain < 0 for gain in gains)]
        report.row(zones, crosses, lines, duration(_median_seconds(ours)), proved, *beside)
    report.target("every list without zones is proved", f"{unproved} are not", unproved == 0)
    for zoned, name, goal in ((False, "60 to 300 lines", 60), (True, "30 lines with zones", 2)):
        if found := ratios[zoned]:
            measured = f"{figure(min(found))} to {figure(max(found))}"
            report.target(f"{name}: {goal} times faster than 1.0", measured, min(found) >= goal)


def _solve(context: Context, *arguments: object) -> Answer:
    command = [context.product.command, "solve", *arguments, "--threads", 1, "--json", "--quiet"]
    answer: Answer = json.loads(subprocess.check_output(list(map(str, command))))
    return answer


def _check_takes(folder: Path, answer: Answer) -> None:
    bins = {row["id"]: row for row in read_rows(folder / "stock.csv")}
    lacking = {row["sku"]: float(row["quantity"]) for row in read_rows(folder / "order.csv")}
    for take in answer["take"]:
        held = bins.pop(take["stop"])
        if take["stop"] not in answer["tour"] or take["quantity"] > float(held["quantity"]):
            raise BadTour(f"{folder.name}: it cannot take that from {take['stop']}")
        lacking[held["sku"]] -= take["quantity"]
    if any(lacking.values()):
        raise BadTour(f"{folder.name}: the order is not met")


def stock(context: Context, report: Report) -> None:
    cases = context.cases("stock")
    report.table("order", "optimum", "runs at it", "proved", "median time")
    everything: list[tuple[bool, float]] = []
    for case in cases:
        flags = ["--layout", case.path / "warehouse.layout", "--stock", case.path / "stock.csv"]
        runs = [
            _solve(context, case.path / "order.csv", *flags, "--seed", seed)
            for seed in context.seeds(6)
        ]
        for run in runs:
            _check_takes(case.path, run)
            if run["cost"] < case.reference or run.get("lower_bound", 0) > case.reference:
                raise BadTour(f"{case.name}: it contradicts the published optimum")
        hits = [run["cost"] == case.reference for run in runs]
        everything += zip(hits, (run["seconds"] for run in runs))
        proved = sum(bool(run.get("optimal")) for run in runs)
        times = duration(_median_seconds(runs))
        report.row(case.name, f"{case.reference:g}", f"{sum(hits)} of {len(runs)}", proved, times)
    share = mean(hit for hit, _ in everything)
    report.target("the optimum on 98% of the runs", f"{100 * share:.1f}%", share >= 0.98)
    middle = median(seconds for _, seconds in everything)
    if plain := _side_by_side(context, 4, 30, "none")[1]:
        ratio = middle / _median_seconds(plain)
        measured = f"{duration(middle)}, {figure(ratio)} times"
        report.target("median at most 4 times 1.0's for a plain 30-line list", measured, ratio <= 4)
    else:
        report.text(f"The median time is {duration(middle)}.")


def _check_one_each(case: Case, tour: list[int], cost: float) -> None:
    problem = case.problem
    if sorted(problem.cluster_of[v - 1] for v in tour) != sorted(set(problem.cluster_of)):
        raise BadTour(f"{case.name}: the tour does not visit each cluster once")
    if sum(problem.cost(a - 1, b - 1) for a, b in zip(tour, tour[1:] + tour[:1])) != cost:
        raise BadTour(f"{case.name}: the cost is not the tour's")


def _run_glkh(program: Path, case: Case, seed: int, limit: float) -> tuple[float, float]:
    """With its author's settings. Its limit leaves out its set-up, so this gives the time too."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "TMP").mkdir()
        (folder / "LKH").symlink_to(program.with_name("LKH"))
        (folder / "in.gtsp").symlink_to(case.path.resolve())
        settings = {
            "PROBLEM_FILE": "in.gtsp", "OUTPUT_TOUR_FILE": "out.tour", "ASCENT_CANDIDATES": 500,
            "INITIAL_PERIOD": 1000, "MAX_CANDIDATES": 30, "MAX_TRIALS": 1000000, "PRECISION": 10,
            "OPTIMUM": int(case.reference), "RUNS": 1, "SEED": seed, "TIME_LIMIT": limit,
        }  # fmt: skip
        lines = [f"{key} = {value}\n" for key, value in settings.items()]
        (folder / "par").write_text("".join(lines))
        began = time.monotonic()
        subprocess.run([program, "par"], cwd=folder, stdout=subprocess.DEVNULL, check=True)
        seconds = time.monotonic() - began
        head, _, body = (folder / "out.tour").read_text().partition("TOUR_SECTION")
    tour = [int(word) for word in body.split("-1")[0].split()]
    cost = float(re.findall(r"Length = (\d+)", head)[0])
    _check_one_each(case, tour, cost)
    return cost, seconds


def one_each(context: Context, report: Report) -> None:
    cases = context.cases("one-each")
    glkh = context.peers.programs.get(GLKH)
    report.text("10 ms for each vertex, on one thread. Both stop at the published cost.")
    report.table("instance", "published", "gap", "time", "GLKH's gap", "GLKH's time")
    gaps = []
    for case in cases:
        limit = context.limit(0.01 * case.problem.size)
        flags = ["--one-per-cluster", "--time-limit", limit, "--target", case.reference]
        runs = [_solve(context, case.path, *flags, "--seed", seed) for seed in context.seeds(3)]
        for run in runs:
            _check_one_each(case, run["tour"], run["cost"])
        gaps.append(mean(case.gap(run["cost"]) for run in runs))
        beside = ["", ""]
        if glkh:
            rivals = [_run_glkh(glkh, case, seed, limit) for seed in context.seeds(3)]
            beside[0] = percent(mean(case.gap(cost) for cost, _ in rivals))
            beside[1] = duration(mean(seconds for _, seconds in rivals))
        seconds = duration(mean(run["seconds"] for run in runs))
        report.row(case.name, f"{case.reference:.0f}", percent(gaps[-1]), seconds, *beside)
    report.target("mean gap at most 0.05%", percent(mean(gaps)), mean(gaps) <= 0.05)
