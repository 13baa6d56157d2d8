"""The options for warehouses and for choices."""

import unittest

from harness import CommandTest

HALL = "AISLES: 6\nAISLE_SPACING: 3\nCROSS_AISLES: 0 20\nDEPOT: 1 0\nPLACE: pack 6 0\n"
LEFT = "solve left.csv --layout hall.layout "


class Picking(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("hall.layout", HALL)
        self.write("left.csv", "id,aisle,position,zone\nc,4,10,dry\nd,5,18,cold\n")

    def test_blocks_lengthen_the_walk(self) -> None:
        self.assertEqual(self.json(LEFT + "--block 4:2-6 --block 5:2-6")["cost"], 88)
        self.assertEqual(self.json(LEFT + "--block 5 --skip-unreachable")["skipped"], ["d"])
        self.fails(LEFT + "--block 4:2", 1, "AISLE:FROM-TO")
        self.fails(LEFT + "--block 9", 1, 'no aisle "9"')

    def test_the_current_zone_comes_first_unless_a_rule_says_otherwise(self) -> None:
        for flags, first in [
            ("--from d", "d"),
            ("--from d --from-zone dry", "c"),
            ("--from d --cluster-order bulk,dry,frozen,cold", "c"),
        ]:
            self.assertEqual(self.json(LEFT + flags)["tour"][1], first)

    def test_the_best_end_is_taken(self) -> None:
        answer = self.json(LEFT + "--from 4:12 --end-any depot --end-any pack")
        self.assertEqual((answer["cost"], answer["tour"][-1]), (38, "pack"))

    def test_an_old_order_that_costs_no_more_is_kept(self) -> None:
        for old in (["depot", "c", "d"], ["depot", "d", "c"]):
            self.write("old.txt", "\n".join(old))
            self.assertEqual(self.json(LEFT + "--initial old.txt")["tour"], old)

    def test_a_route_through_alternatives_reads_back(self) -> None:
        self.write("in.csv", "id,x,y,item\nhome,0,0,\nfar,9,0,tea\nnear,0,2,tea\n")
        self.ctsp("solve in.csv --choice-column item --output out.csv")
        self.assertEqual(self.json("check in.csv out.csv --choice-column item")["cost"], 4)
        self.assertEqual(self.json(LEFT + "--one-per-cluster")["cost"], 64)

    def test_options_that_cannot_work_are_usage_errors(self) -> None:
        self.fails("solve left.csv --block 4", 2, "needs --layout")
        self.fails(LEFT + "--from c --start d", 2, "not both")


if __name__ == "__main__":
    unittest.main()
