"""Judges a tour from the instance file alone, whichever solver made it."""

from __future__ import annotations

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


def check_tour(problem: Problem, ids: list[int], cost: float, ordered: bool = False) -> None:
    """Raises BadTour unless `ids`, from 1, is a feasible closed tour of exactly that cost."""
    tour = [vertex_id - 1 for vertex_id in ids]
    if sorted(tour) != list(range(problem.size)):
        raise BadTour("the tour does not visit every vertex once")
    if problem.depot is not None and tour[0] != problem.depot:
        raise BadTour("the tour does not start at the depot")
    _check_rules(problem, tour, ordered)
    length = sum(map(problem.cost, tour, tour[1:] + tour[:1]))
    if length != cost:
        raise BadTour(f"the tour costs {length}, not the reported {cost}")
