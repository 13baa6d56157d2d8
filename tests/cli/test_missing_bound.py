"""What the command says when it was asked for a lower bound, and has none."""

from harness import CommandTest


class MissingBound(CommandTest):
    def test_a_bound_that_does_not_come_in_time_is_mentioned(self) -> None:
        self.ctsp("generate --vertices 3000 -o big.gtsp")
        note = "big.gtsp: no lower bound: the time ran out"
        for line in ["solve --bound --json", "solve --gap 1%", "solve --algorithm exact",
                     "batch --bound"]:
            self.assertIn(note, self.ctsp(f"{line} big.gtsp --time-limit 0").stderr)
        for line in ["big.gtsp --time-limit 0", "map.csv --bound",
                     "big.gtsp --time-limit 0 --bound --quiet"]:
            self.assertNotIn("no lower bound", self.ctsp(f"solve {line}").stderr)
