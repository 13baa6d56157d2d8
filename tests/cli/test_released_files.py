"""Files that version 1.0 wrote. Later ones must read them, so never write the fixtures again."""

import json
import shutil
from typing import Any

from harness import ROOT, CommandTest

PICKING = "picks.csv --layout aisles.layout --end packing"


def without_solve(text: str) -> Any:
    """The members of a route's JSON that depend on the tour alone."""
    varying = {"seconds", "iterations", "stop_reason", "lower_bound", "gap", "optimal"}
    return {key: value for key, value in json.loads(text).items() if key not in varying}


class ReleasedFiles(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests/fixtures/release-1.0", self.folder, dirs_exist_ok=True)

    def test_each_route_reads_with_its_cost(self) -> None:
        for instance, routes, cost in [
            ("stops.csv", ["route.tour", "route.csv", "route.json"], 20),
            (PICKING, ["walk.csv", "walk.json"], 26),
        ]:
            for route in routes:
                with self.subTest(route):
                    self.assertEqual(self.json(f"check {instance} {route}")["cost"], cost)

    def test_each_instance_reads_with_its_clusters_and_its_optimum(self) -> None:
        for name, clusters, levels, cost in [
            ("points.csv", 3, 2, 20),
            ("route.csv", 3, 2, 20),
            ("manhattan.csv", 3, 2, 22),
            ("matrix.csv", 3, 2, 22),
            ("rules.gtsp", 3, 2, 16),
            ("matrix.gtsp", 3, 2, 22),
            ("penalised.tsp", 1, 1, 22 + 5 * 110),  # five crossings, at ten times the largest cost
        ]:
            with self.subTest(name):
                facts = self.json(f"info {name}")
                self.assertEqual((facts["clusters"], facts["levels"]), (clusters, levels))
                self.assertEqual(self.json(f"solve {name}")["cost"], cost)

    def test_a_batch_resumes_from_its_log(self) -> None:
        self.assertIn("1 skipped", self.ctsp("batch stops.csv -o log.jsonl").stderr)

    def test_the_same_bytes_are_still_written(self) -> None:
        rules = "--start =dock --end e --precedence hall roof --fix c d --forbid-one-way b =dock"
        for name, line in [
            ("route.tour", "check stops.csv route.tour -o"),
            ("route.csv", "check stops.csv route.tour -o"),
            ("route.geojson", "check stops.csv route.tour -o"),
            ("walk.csv", f"check {PICKING} walk.csv -o"),
            ("points.csv", "convert stops.csv"),
            ("manhattan.csv", "convert stops.csv --metric manhattan"),
            ("matrix.csv", "convert manhattan.csv --forbid b d"),
            ("rules.gtsp", f"convert stops.csv {rules}"),
            ("matrix.gtsp", "convert matrix.csv"),
            ("model.lp", "convert manhattan.csv"),
        ]:
            with self.subTest(name):
                self.ctsp(line, f"new-{name}")
                # The first step of a walk now gives its direction.
                written = self.read(f"new-{name}").replace(",north 8 to", ",ahead 8 to")
                self.assertEqual(written, self.read(name))

    def test_json_keeps_its_members(self) -> None:
        for instance, name in [("stops.csv", "route.json"), (PICKING, "walk.json")]:
            self.ctsp(f"solve {instance} -o solved.json")
            released = self.read(name)
            solved = json.loads(self.read("solved.json"))
            self.assertLessEqual(set(json.loads(released)), set(solved))
            self.ctsp(f"check {instance} {name} -o checked.json")
            checked = without_solve(self.read("checked.json"))
            for step in checked.get("walk", []):
                step.pop("direction", None)
            self.assertLessEqual(without_solve(released).items(), checked.items())
