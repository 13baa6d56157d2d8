"""Precedence between stops, ranks and time windows, from flags and tables."""

import csv
import io
from xml.dom import minidom

from harness import CommandTest, optimum

SOP = """TYPE: SOP
DIMENSION: 5
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
5
0 4 9 7 1000000
-1 0 -1 8 6
-1 5 0 2 7
-1 -1 4 0 3
-1 -1 -1 -1 0
"""


class Order(CommandTest):
    def test_one_stop_comes_before_another(self) -> None:
        answer = self.json("solve map.csv --start depot --before e a --before c f")
        best = optimum(lambda r: r.index("e") < r.index("a") and r.index("c") < r.index("f"))
        self.assertAlmostEqual(answer["cost"], best)
        self.fails("solve map.csv --before a c --before c a", 1, '"a" before "c"', '"c" before "a"')
        self.fails("solve map.csv --precedence a c", 1, "--before")

    def test_an_sop_file_is_a_path_under_its_precedences(self) -> None:
        self.write("five.sop", SOP)
        answer = self.json("solve five.sop")
        self.assertEqual((answer["cost"], answer["tour"]), (25, [1, 3, 2, 4, 5]))
        self.ctsp("convert five.sop five.lp")
        self.assertIn("u_2 - u_3 >= 1", self.read("five.lp"))

    def test_ranks_are_any_numbers(self) -> None:
        self.write("r.csv", "id,x,y,w\nD,0,0,\nA,1,0,2.5\nB,2,0,-1\nC,3,0,10\n")
        line = "solve r.csv --start D --open --rank-column w"
        self.assertEqual(self.json(line)["tour"], ["D", "B", "A", "C"])
        self.fails("solve r.csv --rank-column weight", 1, "weight")


class Windows(CommandTest):
    def table(self, header: str, depot: str, near: str, far: str) -> None:
        self.write("w.csv", f"id,x,y,{header}\nD,0,0,{depot}\nA,600,0,{near}\nB,1200,0,{far}\n")

    def starts(self, flags: str = "") -> list[object]:
        answer = self.json(f"solve w.csv --start D --windows {flags}")
        self.assertEqual(answer["tour"], ["D", "B", "A"])
        return [visit["start"] for visit in answer["schedule"]]

    def test_the_schedule_is_in_the_form_of_the_input(self) -> None:
        self.table("window_start,window_end", "100,", "5000,", ",2000")
        self.assertEqual(self.starts(), [100, 1300, 5000])
        self.table("earliest,latest,service_min", "08:00,,5", "9:00,,", ",08:30:00,")
        self.assertEqual(self.starts(), ["08:00:00", "08:25:00", "09:00:00"])
        self.table("time_window", "11:50 AM - 5 PM", "1:30 PM-", "-12:30 PM")
        self.assertEqual(self.starts("--speed 2"), ["11:50:00 AM", "12:00:00 PM", "1:30:00 PM"])
        self.table("open,close", "2025-12-31T23:50Z,", "2026-01-01T03:00+01:00,",
                   ",2026-01-01T01:00Z")
        self.assertEqual(self.starts()[1:], ["2026-01-01T00:10:00Z", "2026-01-01T02:00:00Z"])

    def test_times_may_come_from_a_matrix_in_another_order(self) -> None:
        self.table("open,close", ",", "50,", ",9")
        self.write("t.csv", "id,B,D,A\nB,0,3,4\nD,7,0,1\nA,1,1,0\n")
        self.assertEqual(self.starts("--times t.csv"), [0, 7, 50])
        self.write("t.csv", "id,B,D\nB,0,3\nD,7,0\n")
        self.fails("solve w.csv --windows --times t.csv", 1, "t.csv", '"A"')

    def test_lateness_has_its_price_apart(self) -> None:
        self.table("open,close", ",", ",", ",1000")
        self.fails("solve w.csv --windows", 1, '"B"', "--late-cost")
        answer = self.json("solve w.csv --windows --late-cost 2 -o w.svg")
        costs = [answer[key] for key in ("cost", "travel_cost", "lateness", "lateness_cost")]
        self.assertEqual(costs, [2800, 2400, 200, 400])
        self.assertIn("Schedule", minidom.parseString(self.read("w.svg")).toxml())

    def test_a_saved_route_and_instance_keep_the_schedule(self) -> None:
        self.table("open,close", "8:00,", "9:00,", ",8:30")
        self.ctsp("solve w.csv --windows -o route.csv")
        rows = list(csv.DictReader(io.StringIO(self.read("route.csv"))))
        self.assertEqual([rows[2][key] for key in ("arrival", "wait")], ["8:30:00", "1800"])
        self.assertTrue(self.json("check w.csv route.csv --windows")["feasible"])
        self.fails("check w.csv route.csv --windows --speed 0.5", 1, "closes at 8:30:00")
        self.ctsp("convert w.csv w.gtsp --windows")
        self.assertEqual(self.json("solve w.gtsp")["finish"]["arrival"], "9:10:00")
        self.fails("convert w.gtsp w.lp", 1, "time windows")

    def test_windows_that_are_not_kept_get_a_note(self) -> None:
        self.table("window_start,window_end", ",", ",", ",1")
        self.assertIn("--windows", self.ctsp("solve w.csv").stderr)
        self.fails("solve map.csv --windows", 1, "no column holds time windows")

    def test_a_doubtful_time_is_refused_with_its_line(self) -> None:
        for near, cause in [("8:75,", "is not a time"), ("830,", "in one way"),
                            ("22:00,2:00", "26:00"), ("01/03/2025 9:00,", "is not a time")]:
            self.table("open,close", "8:00,", near, ",")
            self.fails("solve w.csv --windows", 1, "w.csv:3", cause)
