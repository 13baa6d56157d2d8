"""ctsp solve, judged against trying every route."""

import csv
import json
import os
import unittest
from typing import Callable
from xml.etree import ElementTree

from harness import (
    DATA, MAP, CommandTest, Route, length, needs_full_disk, needs_posix, optimum, runs,
)


def goes(route: Route, here: str, there: str) -> bool:
    return route[(route.index(here) + 1) % len(route)] == there


def joins(route: Route, one: str, other: str) -> bool:
    return goes(route, one, other) or goes(route, other, one)


class Solve(CommandTest):
    def test_every_algorithm_finds_the_optimum(self) -> None:
        best = optimum()
        for algorithm in ["auto", "g1", "g2", "g3", "g4", "g5", "exact"]:
            with self.subTest(algorithm):
                result = self.json(f"solve map.csv --algorithm {algorithm}")
                self.assertLessEqual({"seconds", "iterations", "stop_reason"}, set(result))
                self.assertCountEqual(result["tour"], MAP)
                self.assertAlmostEqual(result["cost"], length(result["tour"]))
                self.assertAlmostEqual(result["cost"], best)

    def test_each_rule_gives_the_optimum_under_that_rule(self) -> None:
        rules: dict[str, Callable[[Route], bool]] = {
            "--open": lambda route: True,
            "--end e": lambda route: route[-1] == "e",
            "--ordered": lambda route: runs(route)[1:] == ["market", "harbour", "hill", "river"],
            "--precedence hill river --precedence hill harbour --precedence hill market":
                lambda route: runs(route)[1] == "hill",
            "--level-column part": lambda route: len(runs(route, 3)) <= 3,
            "--fix a c": lambda route: joins(route, "a", "c"),
            "--fix-one-way a b --fix-one-way f c":
                lambda route: goes(route, "a", "b") and goes(route, "f", "c"),
            "--forbid depot g": lambda route: not joins(route, "depot", "g"),
            "--forbid-one-way depot g --open": lambda route: not goes(route, "depot", "g"),
        }
        for flags, allowed in rules.items():
            with self.subTest(flags):
                closed = "--open" not in flags and "--end" not in flags
                result = self.json(f"solve map.csv --start depot {flags}")
                self.assertTrue(allowed(result["tour"]), result)
                self.assertAlmostEqual(result["cost"], optimum(allowed, closed))

    def test_the_summary_shows_the_cost_and_the_route(self) -> None:
        done = self.ctsp("solve - --start depot", stdin=self.read("map.csv"))
        lines = dict(line.split(None, 1) for line in done.stdout.splitlines())
        self.assertAlmostEqual(float(lines["cost"].split()[0]), length(lines["route"].split()))
        self.assertEqual(done.stderr, "")

    def test_ids_with_spaces_are_quoted_in_the_summary(self) -> None:
        self.write("two.csv", "id,x,y,zone\nDock 3,0,0,a\nb,1,1,a\n")
        self.assertIn('"Dock 3" b', self.ctsp("solve two.csv").stdout)

    def test_each_limit_is_named_when_it_stops_the_search(self) -> None:
        self.ctsp("generate --vertices 150 -o big.gtsp")
        for flags, reason in [
            ("--iterations 3", "iterations"),
            ("--time-limit 0.02", "time_limit"),
            ("--target 1e12", "target"),
            ("--stall 2", "stall"),
            ("--gap 50%", "gap"),
        ]:
            result = self.json(f"solve big.gtsp --algorithm g1 {flags}")
            self.assertEqual(result["stop_reason"], reason)

    def test_a_bound_is_reported(self) -> None:
        self.ctsp("generate --vertices 60 -o big.gtsp")
        result = self.json("solve big.gtsp --algorithm g1 --iterations 1 --bound")
        self.assertTrue(0.5 * result["cost"] < result["lower_bound"] <= result["cost"], result)
        self.assertTrue(self.json("solve map.csv --algorithm exact --bound")["optimal"])

    def test_the_tour_depends_on_the_seed_and_not_on_the_threads(self) -> None:
        self.ctsp("generate --vertices 200 -o big.gtsp")
        line = "solve big.gtsp --algorithm g3 --iterations 6"
        tour = self.json(f"{line} --seed 7 --threads 1")["tour"]
        self.assertEqual(self.json(f"{line} --seed 7 --threads 3")["tour"], tour)
        self.assertNotEqual(self.json(f"{line} --seed 8")["tour"], tour)

    def test_each_output_holds_the_same_route(self) -> None:
        done = self.ctsp("solve map.csv -q -o r.tour -o r.csv -o r.json -o r.svg")
        self.assertEqual(done.stdout + done.stderr, "")
        result = json.loads(self.read("r.json"))
        rows = csv.DictReader(self.read("r.csv").splitlines())
        self.assertEqual([row["id"] for row in rows][: len(MAP)], result["tour"])
        self.assertTrue(ElementTree.fromstring(self.read("r.svg")).tag.endswith("svg"))
        for name in ["r.tour", "r.csv", "r.json"]:
            self.assertAlmostEqual(self.json(f"check map.csv {name}")["cost"], result["cost"])

    @needs_posix
    @needs_full_disk
    def test_an_output_that_fails_costs_neither_the_others_nor_the_route(self) -> None:
        (self.folder / "full.csv").symlink_to("/dev/full")
        done = self.ctsp("solve map.csv -o full.csv -o r.tour", status=1)
        self.assertIn("route ", done.stdout)
        self.assertIn("TOUR_SECTION", self.read("r.tour"))
        self.assertIn("tour", self.json("solve map.csv -o full.csv", status=1))

    @needs_full_disk
    def test_a_trace_that_cannot_be_written_is_a_failure_but_keeps_the_route(self) -> None:
        done = self.ctsp("solve map.csv --trace /dev/full", status=1)
        self.assertIn("/dev/full: cannot write", done.stderr)
        self.assertIn("route ", done.stdout)

    def test_a_map_without_coordinates_is_refused_before_the_search(self) -> None:
        self.write("times.csv", ",a,b\na,0,1\nb,1,0\n")
        self.fails("solve times.csv -o r.geojson", 1, "r.geojson", "coordinates")

    @needs_posix
    @unittest.skipIf(os.geteuid() == 0, "root may write anywhere")
    def test_a_protected_file_or_folder_is_found_before_the_search(self) -> None:
        self.write("kept/r.tour", "old")
        for name, protected, usual in [("kept", 0o555, 0o755), ("kept/r.tour", 0o444, 0o644)]:
            (self.folder / name).chmod(protected)
            self.fails("solve map.csv -o kept/r.tour", 1, "kept/r.tour: cannot write")
            (self.folder / name).chmod(usual)

    @needs_posix
    def test_a_missing_output_folder_is_found_before_the_search(self) -> None:
        self.fails("solve map.csv --algorithm g1 --time-limit 1000 -o no/r.tour", 1, "no/r.tour")

    def test_the_trace_falls_to_the_result(self) -> None:
        self.ctsp("generate --vertices 200 -o big.gtsp")
        result = self.json("solve big.gtsp --algorithm g1 --iterations 30 --trace t.csv")
        costs = [float(row["cost"]) for row in csv.DictReader(self.read("t.csv").splitlines())]
        self.assertEqual(costs, sorted(set(costs), reverse=True))
        self.assertEqual(costs[-1], result["cost"])

    def test_a_warm_start_is_never_made_worse(self) -> None:
        self.ctsp("generate --vertices 100 -o big.gtsp")
        good = self.json("solve big.gtsp --algorithm g5 --iterations 20 -o good.tour")["cost"]
        line = "solve big.gtsp --algorithm g1 --iterations 1"
        self.assertGreater(self.json(line)["cost"], good)
        self.assertLessEqual(self.json(f"{line} --initial good.tour")["cost"], good)

    def test_a_partial_tour_is_refused_unless_it_is_to_be_repaired(self) -> None:
        self.write("old.txt", "depot\na\ngone\nb\nc\n")
        self.fails("solve map.csv --initial old.txt", 1, "gone", "--repair")
        done = self.ctsp("solve map.csv --initial old.txt --repair --json")
        self.assertIn("added: 4, dropped: 1", done.stderr)
        self.assertAlmostEqual(json.loads(done.stdout)["cost"], optimum())

    def test_bad_input_exits_with_1_and_names_the_cause(self) -> None:
        self.write("bad.csv", "id,x,y,zone\na,1,2,z\nb,east,2,z\n")
        self.fails("solve absent.csv", 1, "absent.csv")
        self.fails("solve bad.csv", 1, "bad.csv:3", "east")
        self.fails("solve map.csv --start nobody", 1, "--start", '"nobody"')
        self.fails("solve map.csv --precedence hill moon", 1, 'cluster "moon"')
        circle = "solve map.csv --precedence hill river --precedence river hill"
        self.fails(circle, 1, "hill", "river")
        self.assertEqual(self.json(circle, status=1)["status"], "infeasible")

    def test_flags_name_the_columns_and_the_metric(self) -> None:
        self.write("own.csv", "who;u;v;k\np;0;0;1\nq;3,000;4,000;1\n")
        line = "solve own.csv --id-column who --cluster-column k --decimal comma --encoding utf-8"
        for metric, cost in [("euclidean", 10), ("manhattan", 14), ("chebyshev", 8)]:
            result = self.json(f"{line} --x-column u --y-column v --metric {metric}")
            self.assertEqual((result["cost"], result["tour"]), (cost, ["p", "q"]))
        on_earth = self.json(f"{line} --lat-column u --lon-column v")["cost"]
        self.assertAlmostEqual(on_earth / 2000, 556, delta=1)  # km in five degrees

    def test_a_pick_list_is_routed_through_its_layout(self) -> None:
        self.write("picks.csv", "id,row,bay,zone\np,1,2,dry\nq,2,2,dry\n")
        result = self.json(
            "solve picks.csv --aisle-column row --position-column bay --end packing --layout",
            str(DATA / "warehouse.layout"),
        )
        self.assertEqual(result["tour"], ["depot", "p", "q", "packing"])
