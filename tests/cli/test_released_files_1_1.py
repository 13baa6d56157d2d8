"""Files that version 1.1 wrote. Later ones must read them, so never write the fixtures again."""

import json
import shutil

from harness import ROOT, CommandTest
from test_released_files import without_solve

ORDERED = "visits.csv --start =dock --rank-column rank --before e b"
TIMED = f"{ORDERED} --windows --late-cost 2"
CHOSEN = "visits.csv --one-per-cluster"
ROADS = "roads.csv --start a --revisit"
STOCK = "order.csv --layout coded.layout --stock stock.csv --end-any near --end-any far"
DETOUR = "picks.csv --layout coded.layout --from A:1 --block C --skip-unreachable"

# The files of each route, and its cost.
ROUTES = [
    (TIMED, ["day.tour", "day.csv", "day.json", "day.geojson"], 2400 + 2 * 200),
    (CHOSEN, ["chosen.tour", "chosen.csv", "chosen.json"], 1200),
    (ROADS, ["via.csv", "via.json"], 14),
    (STOCK, ["take.csv", "take.json", "take.geojson"], 17),
    (DETOUR, ["detour.csv", "detour.json"], 25),
]

# What each instance was converted from, and its optimum.
INSTANCES = [
    ("late.gtsp", TIMED, 2800),
    ("timed.gtsp", f"{ORDERED} --windows --times times.csv", 2000),
    ("zeros.csv", "downhill.csv --mirror no", 2),
    ("shortest.gtsp", ROADS, 14),
]


class ReleasedFiles(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests/fixtures/release-1.1", self.folder, dirs_exist_ok=True)

    def test_each_route_reads_with_its_cost(self) -> None:
        for instance, routes, cost in ROUTES:
            for route in routes:
                with self.subTest(route):
                    self.assertEqual(self.json(f"check {instance} {route}")["cost"], cost)

    def test_each_instance_reads_with_its_optimum(self) -> None:
        for name, _, cost in INSTANCES:
            with self.subTest(name):
                self.assertEqual(self.json(f"solve {name}")["cost"], cost)

    def test_a_penalised_matrix_gives_the_cost_by_its_comment(self) -> None:
        self.assertIn("cost = (length - 2263203) / 1000", self.read("penalised.tsp"))
        self.assertEqual(self.json("solve penalised.tsp")["cost"], 2263203 + 2000 * 1000)

    def test_a_batch_resumes_from_its_log(self) -> None:
        self.assertIn("1 skipped", self.ctsp(f"batch {TIMED} -o log.jsonl").stderr)

    def test_the_same_bytes_are_still_written(self) -> None:
        lines = [(name, f"convert {source}") for name, source, _ in INSTANCES]
        lines.append(("model.lp", f"convert {ORDERED}"))
        for instance, routes, _ in ROUTES:
            texts = [name for name in routes if not name.endswith(".json")]
            lines += [(name, f"check {instance} {name} -o") for name in texts]
        for name, line in lines:
            with self.subTest(name):
                self.ctsp(line, f"new-{name}")
                self.assertEqual(self.read(f"new-{name}"), self.read(name))

    def test_json_keeps_its_members(self) -> None:
        for instance, routes, _ in ROUTES:
            (name,) = [name for name in routes if name.endswith(".json")]
            with self.subTest(name):
                released = self.read(name)
                solved = self.json(f"solve {instance}")
                self.assertLessEqual(set(json.loads(released)), set(solved))
                self.ctsp(f"check {instance} {name} -o checked.json")
                checked = without_solve(self.read("checked.json"))
                self.assertLessEqual(without_solve(released).items(), checked.items())
