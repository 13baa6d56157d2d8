"""Judges a tour from the instance file alone, whichever solver made it."""

from __future__ import annotations

import math
from itertools import groupby

from problems import Problem


class BadTour(Exception):
    """A solver's tour breaks a rule, or does not cost what the solver said."""


class SplitCluster(BadTour):
    """The one fault that a solver working with a penalty may honestly end on."""


def _visits(labels: list[int]) -> list[int]:
    """Returns each label once, in visiting order. The first may also close the tour."""
    visits = [label for label, _ in groupby(labels)]
    if len(visits) > 1 and visits[-1] == visits[0]:
        visits.pop()
    if len(set(visits)) != len(visits):
        raise SplitCluster("a cluster is entered twice")
    return visits


def _check_rules(problem: Problem, tour: list[int], ordered: bool) -> None:
    clusters = _visits([problem.cluster_of[vertex] for vertex in tour])
    groups = clusters
    for parent_of in problem.nesting:
        groups = _visits([parent_of[group] for group in groups])
    if ordered and clusters != list(range(len(clusters))):
        raise BadTour("the clusters are out of order")
    rank = {cluster: position for position, cluster in enumerate(clusters)}
    for before, after in problem.precedences:
        if rank[before] > rank[after]:
            raise BadTour(f"cluster {after + 1} comes before cluster {before + 1}")


def _check_stop_rules(problem: Problem, stops: list[int]) -> None:
    place = {vertex: position for position, vertex in enumerate(stops[: problem.size])}
    for before, after in problem.stop_precedences:
        if place[before] > place[after]:
            raise BadTour(f"stop {after + 1} comes before stop {before + 1}")
    if not problem.windows:
        return
    clock = problem.windows.get(stops[0], (0, 0))[0]
    for tail, head in zip(stops, stops[1:]):
        opens, closes = problem.windows.get(head, (0, math.inf))
        clock = max(opens, clock + problem.services.get(tail, 0) + problem.cost(tail, head))
        if clock > closes * (1 + 1e-12):
            raise BadTour(f"stop {head + 1} is late")


def check_tour(
    problem: Problem, ids: list[int], cost: float | None, ordered: bool = False
) -> float:
    """Raises BadTour unless `ids`, from 1, is a feasible tour of that cost; returns its cost."""
    tour = [vertex_id - 1 for vertex_id in ids]
    if sorted(tour) != list(range(problem.size)):
        raise BadTour("the tour does not visit every vertex once")
    if problem.depot is not None and tour[0] != problem.depot:
        raise BadTour("the tour does not start at the depot")
    _check_rules(problem, tour, ordered)
    stops = tour if problem.is_path else tour + tour[:1]
    _check_stop_rules(problem, stops)
    length = sum(map(problem.cost, stops, stops[1:])) / problem.scale
    if cost is not None and abs(length - cost) > (1e-6 if problem.scale > 1 else 0):
        raise BadTour(f"the tour costs {length}, not the reported {cost}")
    return length
