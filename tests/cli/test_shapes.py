"""Files as people have them: each is read rightly, with a note on any doubt, or refused."""

import shutil

from harness import ROOT, CommandTest

# The arguments, the optimum or None, and words of a note.
FILES = [
    ("matrix-bare-symmetric.csv", 151, "a matrix without IDs"),
    ("matrix-bare.csv", 147, "a matrix without IDs"),
    ("matrix-header-only.csv", 147, "in the order of its header"),
    ("matrix-row-names-only.csv", 151, "in the order of its rows"),
    ("matrix-two-label-columns.csv", 151, ""),
    ("matrix-footnote.csv", 151, ":8: the row was taken for a footnote"),
    ("matrix-zero-triangle.csv", 151, "--mirror no"),
    ("matrix-zero-triangle.csv --mirror no", 55, ""),
    ("matrix-null.csv", 160, "no road"),
    ("matrix-minus-one.csv", 50, "no road"),
    ("from-to-cost.csv --start Depot", 147, ""),
    ("router-table.json --start 0", 147, ""),
    ("roads-with-dead-ends.csv --start Depot --revisit", 46, ""),
    ("aligned-two-word-header.txt", 140, ""),
    ("aligned-solomon.txt --start 0", 168.943384, ""),
    ("points-no-header.csv", 140, "x before y"),
    ("stops.geojson --start S2", 8239.203835, ""),
    ("lat-lon-in-one-cell.csv", 8239.203835, ""),
    ("names-repeat.csv --start 100", 8239.203835, 'from column "Customer_ID"'),
    ("german-header.csv", 8239.203835, ""),
    ("some-without-zone.csv --start Depot", 68.284271, "free"),
    ("depot-listed-twice.csv --start Depot", 19390.412324, ":7: \"Depot\" is listed again"),
    ("counted-from-0.tsp --start 0", 140, "count from 0"),
    ("degrees-as-x-y.csv", None, "--metric great-circle"),
    ("stop-at-0-0.csv", None, ":6: the stop lies at 0,0"),
    ("one-stop-far-away.csv", None, ":5: the stop lies far"),
    ("rounds-to-zero.tsp", None, "EXACT_EUC_2D"),
    ("zone-in-two-unicode-forms.csv", None, "Unicode forms"),
]


class Shapes(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(ROOT / "tests" / "fixtures" / "shapes", self.folder, dirs_exist_ok=True)

    def test_each_file_gives_its_optimum_and_a_route_that_reads_back(self) -> None:
        for line, optimum, note in FILES:
            with self.subTest(line):
                self.assertIn(note, self.ctsp(f"solve {line} -o route.csv").stderr)
                cost = self.json(f"check {line} route.csv")["cost"]
                self.assertAlmostEqual(cost, cost if optimum is None else optimum, places=5)

    def test_an_unknown_header_gets_its_names_and_the_flags(self) -> None:
        self.write("de.csv", "Ort,Breite,Länge\nA,1,9\nB,2,9\n")
        self.fails("solve de.csv", 1, '"Ort", "Breite"', "--lat-column", "--x-column")
        route = self.json("solve de.csv --lat-column Breite --lon-column Länge")
        self.assertAlmostEqual(route["cost"], 2 * 111195.08, places=1)

    def test_the_flags_in_a_tie_settle_it(self) -> None:
        self.write("tie.csv", "0,1,2,3\n1,0,5,6\n2,5,0,7\n3,6,7,0\n")
        self.fails("info tie.csv", 1, "--header yes", "--header no")
        self.assertEqual(self.json("info tie.csv --header yes")["vertices"], 3)
        self.assertEqual(self.json("info tie.csv --header no")["vertices"], 4)
        self.write("ring.csv", "1,2,5\n2,3,6\n3,4,7\n4,1,8\n")
        self.fails("info ring.csv", 1, "--shape edges", "--shape points")
        self.assertEqual(self.json("solve ring.csv --shape edges")["cost"], 26)
        self.assertTrue(self.json("info ring.csv --shape points")["coordinates"])

    def test_flags_choose_the_columns_of_edges(self) -> None:
        self.write("roads.csv", "a,b,km,toll\nP,Q,1,10\nQ,R,2,20\nR,P,3,30\n")
        line = "solve roads.csv --from-column a --to-column b --cost-column toll --mirror no"
        self.assertEqual(self.json(line, "--start", "P")["tour"], ["P", "Q", "R"])
        self.assertEqual(self.json(line)["cost"], 60)

    def test_a_dead_end_is_told_of_revisits_and_the_route_shows_them(self) -> None:
        line = "solve roads-with-dead-ends.csv --start Depot"
        self.fails(line, 1, "--revisit")
        line += " --end Forge --fix-one-way Quay Farm"
        route = self.json(f"{line} --revisit -o route.csv")
        self.assertEqual(route["tour"], ["Depot", "Mill", "Quay", "Farm", "Forge"])
        self.assertEqual(route["via"], [[], [], [], ["Quay"], []])
        self.assertIn("Farm (Quay) Forge", self.ctsp(f"{line} --revisit").stdout)
        self.assertIn("Farm,4,14,36,Quay\n", self.read("route.csv"))

    def test_every_tour_of_a_file_is_checked_and_merged(self) -> None:
        self.assertEqual(self.json("check six.tsp six.sol")["cost"], 169)
        self.assertIn("cost 169;", self.ctsp("solve six.tsp --initial six.sol --repair").stderr)
        self.write("two.tour", "TOUR_SECTION\n1 2 3 4 5 6 -1\n1 2 6 3 4 5 -1\n-1\n")
        verdict = self.json("check six.tsp two.tour")
        self.assertEqual((verdict["cost"], verdict["costs"]), (169, [222, 169]))
        self.assertEqual(self.json("merge six.tsp two.tour")["cost"], 169)

    def test_outputs_that_others_may_misread_get_a_note(self) -> None:
        self.assertIn("planar", self.ctsp("solve map.csv -o map.geojson").stderr)
        self.assertEqual(self.ctsp("solve stops.geojson -o globe.geojson").stderr, "")
        self.assertEqual(self.json("info map.geojson")["clusters"], 5)
        self.assertTrue(self.json("check map.csv map.geojson")["feasible"])
        self.write("far.csv", "x,y,zone\n0,0,a\n20000000,0,a\n0,1,b\n")
        self.assertIn("LKH", self.ctsp("convert far.csv far.tsp").stderr)

    def test_carried_numbers_get_decimal_points_and_keys_stay_apart(self) -> None:
        self.write("kg.csv", "ID;x;y;kg;rooms;Cost\na;0,5;0;1.200,5;1,2,3;4\nb;3;4;2;7;5\n")
        self.ctsp("solve kg.csv -o kg-route.csv -o kg.geojson")
        self.assertIn('a,0.5,0,1200.5,"1,2,3",4,', self.read("kg-route.csv"))
        self.assertIn('"kg":"1200.5","rooms":"1,2,3","input_6":"4"', self.read("kg.geojson"))
        self.assertNotIn('"ID"', self.read("kg.geojson"))
