"""Bounds and proofs, as the command reports them."""

import unittest

from harness import ROOT, CommandTest


class Bounds(CommandTest):
    def test_tours_that_agree_to_ten_digits_are_told_apart(self) -> None:
        path = str(ROOT / "tests/fixtures/near-ties.gtsp")
        results = [self.json(f"solve --bound --seed {seed}", path) for seed in range(1, 7)]
        proved = self.json("solve --algorithm exact --seed 2", path)
        self.assertTrue(proved["optimal"])
        for result in results:
            self.assertLessEqual(result["lower_bound"], proved["cost"])
            self.assertLessEqual(proved["cost"], result["cost"])


if __name__ == "__main__":
    unittest.main()
