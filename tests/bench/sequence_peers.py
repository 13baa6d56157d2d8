"""Runs the solvers of precedence and time windows, each until a time limit."""

from __future__ import annotations

import json
import math
import subprocess

from cases import Case
from checker import check_tour
from peers import ENDLESS_RUNS, HGS, LKH, Peers, execute
from problems import Problem

LKH_MOST_SCALE = 10_000  # its costs have 32 bits


def _pdt_lines(problem: Problem) -> list[str]:
    """Renaud's format: the depot, then each stop with 0 for a pickup, and its partner."""
    stop_of = {cluster: vertex for vertex, cluster in enumerate(problem.cluster_of)}
    roles = {0: ""}
    for before, after in problem.precedences:
        roles[stop_of[before]] = f"0 {stop_of[after] + 1}"
        roles[stop_of[after]] = f"1 {stop_of[before] + 1}"
    rows = [f"{v + 1} {x} {y} {roles[v]}" for v, (x, y) in enumerate(problem.points)]
    return [str(problem.size), *rows, "-999\n"]


def _hgs_tour(peers: Peers, case: Case, seed: int, limit: float) -> list[int]:
    path = peers.cache / f"{case.name}.pdt"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(_pdt_lines(case.problem)))
    arguments = [f"--instance={path}", f"--seed={seed}", f"--time-limit={limit}"]
    answer = json.loads(subprocess.check_output([str(peers.programs[HGS]), *arguments]))
    return [vertex + 1 for vertex in answer["solution"][: case.problem.size]]


def _lkh_tour(peers: Peers, peer: str, case: Case, seed: int, limit: float) -> list[int]:
    problem = case.problem
    parameters: dict[str, object] = {"PROBLEM_FILE": case.path, "SEED": seed, "TRACE_LEVEL": 0}
    parameters |= {"RUNS": ENDLESS_RUNS, "TIME_LIMIT": limit}
    if peer == LKH:
        parameters |= {"SPECIAL": "", "MAX_TRIALS": 10_000}
        if problem.scale > 1:
            parameters |= {"SCALE": min(problem.scale, LKH_MOST_SCALE), "PRECISION": 1}
    else:
        parameters |= {"CTSP_TRANSFORM": "YES", "TIME_WINDOWS": "YES"}
    lines = execute(peers.programs[peer], parameters)
    tour = [int(word) for words in lines if words[0] == "tour" for word in words[1:]]
    if not tour:
        return []
    start = tour.index((problem.depot or 0) + 1)
    tour = tour[start:] + tour[:start]
    # LKH joins the two ends of a sequential ordering problem into one vertex.
    return tour + [problem.size] * (len(tour) < problem.size)


def best_cost(peers: Peers, peer: str, case: Case, seed: int, limit: float) -> float:
    """The cost of the peer's best tour, which must keep every rule; infinite if it found none."""
    if peer == HGS:
        tour = _hgs_tour(peers, case, seed, limit)
    else:
        tour = _lkh_tour(peers, peer, case, seed, limit)
    return check_tour(case.problem, tour, None) if tour else math.inf
