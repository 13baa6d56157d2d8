"""The harness's own judgement: python3 -B -m unittest discover -s tests/bench."""

from __future__ import annotations

import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

from arrival import Arrival, Speedup
from checker import BadTour, check_tour
from peers import PeerRun
from problems import Problem, read_problem, write_problem

# Eight points on a line, ten apart, in clusters of two.
LINE = Problem([0, 0, 1, 1, 2, 2, 3, 3], [(10.0 * x, 0.0) for x in range(8)])
IN_ORDER = [1, 2, 3, 4, 5, 6, 7, 8]


class CheckerTest(unittest.TestCase):
    def test_the_first_cluster_may_also_close_the_tour(self) -> None:
        check_tour(LINE, [2, 3, 4, 5, 6, 7, 8, 1], 140, ordered=True)

    def test_each_broken_rule_is_named(self) -> None:
        faults = {
            "every vertex once": (LINE, [1, 1, 3, 4, 5, 6, 7, 8]),
            "entered twice": (LINE, [1, 2, 3, 5, 4, 6, 7, 8]),
            "is entered": (replace(LINE, nesting=[[0, 1, 0, 1]]), IN_ORDER),
            "depot": (replace(LINE, depot=2), IN_ORDER),
            "cluster 2 comes before cluster 3": (replace(LINE, precedences=[(2, 1)]), IN_ORDER),
            "costs 160": (LINE, [1, 2, 4, 3, 5, 6, 7, 8]),
        }
        for message, (problem, tour) in faults.items():
            with self.assertRaisesRegex(BadTour, message):
                check_tour(problem, tour, 140)
        with self.assertRaisesRegex(BadTour, "out of order"):
            check_tour(LINE, [1, 2, 8, 7, 6, 5, 4, 3], 140, ordered=True)

    def test_written_problems_read_back(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for problem in (LINE, Problem([1, 0], matrix=[[0, 3], [5, 0]])):
                write_problem(path := Path(folder, "problem.gtsp"), problem)
                self.assertEqual(read_problem(path), problem)


class ArrivalTest(unittest.TestCase):
    hit, miss = PeerRun(2, [(1, 120), (2, 100)]), PeerRun(10, [(1, 101)])

    def test_the_time_of_runs_that_miss_counts(self) -> None:
        self.assertEqual(str(Arrival.of([self.hit, self.hit, self.miss], 100)), "7.00 s (2/3)")

    def test_a_solver_that_never_arrives_gives_a_bound(self) -> None:
        always, never = Arrival.of([self.hit], 100), Arrival.of([self.miss] * 2, 100)
        self.assertEqual(str(Speedup.of(always, never)), "> 10.0x")
        self.assertTrue(Speedup.of(always, never).reaches(10))
        self.assertFalse(Speedup.of(never, always).reaches(0.01))
        self.assertEqual(str(Speedup.of(never, never)), "unknown")
