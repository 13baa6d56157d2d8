"""Help, the version, bad usage, and the manual and completion that describe them."""

import re
import shutil
import subprocess
import unittest

from harness import CTSP, ROOT, CommandTest, needs_full_disk

COMMANDS = ["solve", "check", "info", "convert", "generate", "merge", "batch"]


class Usage(CommandTest):
    def test_help_lists_every_command(self) -> None:
        for form in ["--help", "-h", "help"]:
            listed = re.findall(r"^  (\w+) +\W?[A-Z]", self.ctsp(form).stdout, re.M)
            self.assertEqual(listed, COMMANDS)

    def test_each_command_has_help_that_fits_a_terminal(self) -> None:
        for command in COMMANDS:
            text = self.ctsp(f"{command} --help").stdout
            self.assertIn(f"Usage: ctsp {command}", text)
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            self.assertEqual(self.ctsp(f"help {command}").stdout, text)

    def test_the_manual_and_the_help_name_the_same_options(self) -> None:
        offered = " ".join(self.ctsp(f"{command} --help").stdout for command in COMMANDS)
        manual = (ROOT / "docs" / "command.md").read_text(encoding="utf-8")
        self.assertEqual(
            set(re.findall(r"^\| `(--[a-z-]+)", manual, re.M)),
            set(re.findall(r"  (--[a-z-]+)", offered)),
        )

    def test_the_version_is_the_changelog_s_newest(self) -> None:
        newest = re.findall(r"^## ([\d.]+)", (ROOT / "CHANGELOG.md").read_text("utf-8"), re.M)[0]
        self.assertEqual(self.ctsp("--version").stdout, f"ctsp {newest}\n")

    def test_bad_usage_exits_with_2_and_names_the_slip(self) -> None:
        for line, word in [
            ("", "Usage"),
            ("slove", "slove"),
            ("solve", "FILE"),
            ("solve map.csv extra", "extra"),
            ("check map.csv", "TOUR"),
            ("solve map.csv --sed 1", "--sed"),
            ("info map.csv --seed 1", "--seed"),
            ("solve map.csv --seed", "--seed takes N"),
            ("solve map.csv --start --open", "--start takes ID"),
            ("solve map.csv --fix a", "--fix takes"),
            ("solve map.csv --open=yes", "no value"),
            ("solve map.csv --seed -1", '"-1"'),
            ("solve map.csv --seed 18446744073709551616", "whole number"),
            ("solve map.csv --iterations 0", "from 1"),
            ("solve map.csv --iterations 1.5", '"1.5"'),
            ("solve map.csv --threads 100000", "to 256"),
            ("solve map.csv --time-limit nan", '"nan"'),
            ("solve map.csv --time-limit -1", "not negative"),
            ("solve map.csv --time-limit 5m", '"5m"'),
            ("solve map.csv --gap 2", "1%"),
            ("solve map.csv --algorithm g", "g1|g2"),
            ("solve map.csv --repair", "--initial"),
            ("solve map.csv --encoding klingon", "windows-1250"),
            ("check - -", "standard input"),
            ("solve - --initial -", "standard input"),
            ("batch map.csv --clusters -", "each file"),
            ("solve map.csv -o route.png", ".svg"),
            ("solve map.csv -o route.lp", ".svg"),
            ("convert map.csv map.svg", ".gtsp"),
            ("generate --grid 3", "COLUMNSxROWS"),
            ("generate --vertices 3 --clusters 4", "--vertices"),
            ("generate --grid 2x2 --clusters 4", "either"),
            ("generate --metric manhattan", "FILE"),
            ("generate map.csv --style grid", "FILE"),
            ("generate --json", "--output"),
            ("batch", "--list"),
            ("batch map.csv --shard 3/2", "K/N"),
        ]:
            with self.subTest(line):
                self.fails(line, 2, word)

    def test_options_go_anywhere_in_either_form(self) -> None:
        self.write("-odd.csv", self.read("map.csv"))
        self.assertEqual(self.json("solve --start=e map.csv --algorithm=G1")["tour"][0], "e")
        self.assertIn("vertices", self.ctsp("info -- -odd.csv").stdout)

    @needs_full_disk
    def test_output_that_cannot_be_printed_is_a_failure(self) -> None:
        with open("/dev/full", "w", encoding="utf-8") as full:
            done = subprocess.run(
                [CTSP, "solve", "map.csv"], cwd=self.folder, stdout=full, stderr=subprocess.PIPE
            )
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"standard output", done.stderr)

    @unittest.skipUnless(shutil.which("bash"), "needs bash")
    def test_completion_offers_commands_options_and_choices(self) -> None:
        script = '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _ctsp; echo "${COMPREPLY[*]}"'
        for words, offered in [
            (["c"], "check convert"),
            (["solve", "--ti"], "--time-limit --times"),
            (["solve", "--algorithm", "e"], "exact"),
            (["solve", "--output", ""], ""),
        ]:
            line = ["bash", "-c", script, str(ROOT / "examples/cli/completion.bash"), CTSP, *words]
            self.assertEqual(subprocess.check_output(line, text=True).strip(), offered)
