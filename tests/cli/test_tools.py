"""ctsp check, info, convert, generate and merge."""

from harness import DATA, MAP, CommandTest, length, optimum


class Check(CommandTest):
    def test_a_feasible_tour_gets_its_cost(self) -> None:
        self.write("tour.txt", " ".join(MAP))
        verdict = self.json("check map.csv tour.txt -o tour.svg")
        self.assertTrue(verdict["feasible"])
        self.assertAlmostEqual(verdict["cost"], length(list(MAP)))
        self.assertIn("<svg", self.read("tour.svg"))
        path = self.ctsp("check map.csv - --open", stdin=" ".join(MAP)).stdout
        self.assertAlmostEqual(float(path.split()[-1]), length(list(MAP), closed=False))

    def test_an_infeasible_tour_gets_the_rule_that_it_breaks(self) -> None:
        self.write("split.txt", "depot a c b d e f g")
        self.fails("check map.csv split.txt", 1, "split.txt", "market")
        self.assertIs(self.json("check map.csv split.txt", status=1)["feasible"], False)


class Info(CommandTest):
    def test_it_describes_the_instance_with_its_rules(self) -> None:
        facts = self.json("info map.csv --start depot --open --level-column part")
        self.assertAlmostEqual(facts.pop("cost_in_file_order"), length(list(MAP), closed=False))
        self.assertEqual(
            facts,
            {
                "vertices": 8, "clusters": 5, "smallest_cluster": 1, "largest_cluster": 2,
                "levels": 2, "symmetric": True, "coordinates": True, "path": True,
                "start": "depot", "end": None, "conflict": None,
            },
        )

    def test_it_describes_a_matrix_in_lines(self) -> None:
        zones = str(DATA / "times-zones.csv")
        text = self.ctsp("info", str(DATA / "times.csv"), "--clusters", zones).stdout
        facts = dict(line.split() for line in text.splitlines())
        self.assertEqual([facts["clusters"], facts["symmetric"], facts["coordinates"]],
                         ["4", "no", "no"])

    def test_it_reports_rules_that_conflict(self) -> None:
        facts = self.json("info map.csv --precedence hill river --precedence river hill")
        self.assertIn("river", facts["conflict"])


class Convert(CommandTest):
    def test_a_gtsp_file_keeps_the_costs_and_the_rules(self) -> None:
        self.assertEqual(self.json("convert map.csv map.gtsp --start depot --end e")["clusters"], 5)
        best = optimum(lambda route: route[-1] == "e", closed=False)
        self.assertAlmostEqual(self.json("solve map.gtsp")["cost"], best)

    def test_the_extension_picks_the_format(self) -> None:
        self.ctsp("generate --vertices 6 --clusters 2 -o six.gtsp")
        for name, word in [("six.lp", "minimize"), ("six.tsp", "edge_weight_section")]:
            self.ctsp(f"convert six.gtsp {name}")
            self.assertIn(word, self.read(name).lower())

    def test_a_rule_that_the_format_cannot_hold_leaves_the_old_file(self) -> None:
        self.write("old.tsp", "old")
        self.fails("convert map.csv old.tsp --precedence hill river", 1, "precedence")
        self.assertEqual(self.read("old.tsp"), "old")


class Generate(CommandTest):
    def test_each_style_and_seed_gives_its_own_instance_of_the_size_asked_for(self) -> None:
        made = set()
        for style in ["kmeans", "clouds", "islands", "strips", "overlapping", "grid"]:
            for seed in [1, 2]:
                line = f"generate --style {style} --vertices 40 --clusters 4 --seed {seed}"
                text = self.ctsp(line).stdout
                facts = self.json("info -", stdin=text)
                self.assertEqual((facts["vertices"], facts["clusters"]), (40, 4))
                made.add(text)
        self.assertEqual(len(made), 12)
        self.assertEqual(self.ctsp("generate").stdout, self.ctsp("generate").stdout)

    def test_it_clusters_a_user_s_points(self) -> None:
        self.write("own.csv", "id,x,y\np,0,0\nq,1,1\nr,100,0\ns,101,1\nt,100,2\n")
        for flags in ["--clusters 2", "--grid 2x1"]:
            self.ctsp(f"generate own.csv {flags} -o clustered.csv")
            facts = self.json("info clustered.csv --start t")
            self.assertEqual((facts["smallest_cluster"], facts["largest_cluster"]), (2, 3))

    def test_it_keeps_a_table_s_own_zones_even_if_some_are_blank(self) -> None:
        self.write("own.csv", "id,x,y,zone\np,0,0,old\nq,9,0,\n")
        self.assertEqual(self.ctsp("generate own.csv --grid 2x1 -o new.csv").stderr, "")
        self.assertEqual(self.read("new.csv"), "id,x,y,cluster,zone\np,0,0,0,old\nq,9,0,1,\n")

    def test_its_instance_is_called_after_its_file(self) -> None:
        self.ctsp("generate --vertices 5 -o five.gtsp")
        self.assertEqual(self.json("solve five.gtsp")["name"], "five")


class Merge(CommandTest):
    def test_tours_of_separate_runs_give_a_better_one(self) -> None:
        self.ctsp("generate --vertices 200 -o big.gtsp")
        line = "solve big.gtsp --algorithm g1 --iterations 1"
        costs = [self.json(f"{line} --seed {seed} -o {seed}.tour")["cost"] for seed in range(3)]
        merged = self.json("merge big.gtsp 0.tour 1.tour 2.tour -o best.tour")["cost"]
        self.assertLess(merged, min(costs))
        self.assertEqual(self.json("check big.gtsp best.tour")["cost"], merged)

    def test_a_tour_of_another_instance_is_named(self) -> None:
        self.write("good.txt", " ".join(MAP))
        self.write("short.txt", "depot a b")
        self.fails("merge map.csv good.txt short.txt", 1, "short.txt")
