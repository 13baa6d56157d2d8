"""ctsp batch."""

import json
import os
import shutil
import subprocess
import unittest
from typing import Any

from harness import CTSP, PATIENCE, CommandTest, needs_posix

FILES = [f"in/{number}.csv" for number in range(6)]


def parse(lines: str) -> list[Any]:
    return sorted(map(json.loads, lines.splitlines()), key=lambda result: str(result["file"]))


@needs_posix
class Batch(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        for number, name in enumerate(FILES):
            self.write(name, f"id,x,y,zone\na,0,0,z\nb,{number + 1},0,z\n")

    def assert_each_solved_once(self, lines: str) -> None:
        self.assertEqual(
            [(result["file"], result["status"], result["cost"]) for result in parse(lines)],
            [(name, "ok", 2 * (number + 1)) for number, name in enumerate(FILES)],
        )

    def test_threads_solve_each_instance_in_a_folder(self) -> None:
        self.write("in/notes.md", "no instance")
        done = self.ctsp("batch in --threads 3")
        self.assert_each_solved_once(done.stdout)
        self.assertIn("6 of 6 solved", done.stderr)

    def test_a_list_may_come_from_standard_input_as_an_editor_saves_it(self) -> None:
        listed = "\ufeff" + "\r\n".join([*FILES, "", "./" + FILES[0]])
        self.assert_each_solved_once(self.ctsp("batch --list -", stdin=listed).stdout)

    def test_options_apply_to_each_file(self) -> None:
        results = parse(self.ctsp("batch in --start b --open").stdout)
        self.assertEqual([(result["tour"][0], result["cost"]) for result in results],
                         [("b", number + 1) for number in range(6)])

    def test_a_bad_file_stops_nothing_and_is_tried_again(self) -> None:
        good = self.read(FILES[0])
        self.write(FILES[0], "id,x,y,zone\na,0,nan,z\n")
        self.ctsp("batch in -o log.jsonl", status=1)
        results = parse(self.read("log.jsonl"))
        self.assertEqual([result["status"] == "ok" for result in results], [False] + [True] * 5)
        self.assertIn("in/0.csv:2", results[0]["error"])

        self.write(FILES[0], good)
        self.assertIn("1 of 1 solved", self.ctsp("batch in/ -o log.jsonl").stderr)
        self.assertEqual(len(parse(self.read("log.jsonl"))), 7)

    def test_a_rerun_skips_what_is_done_and_redoes_half_a_line(self) -> None:
        self.ctsp("batch in -o log.jsonl")
        whole = self.read("log.jsonl")
        self.assertIn("6 skipped", self.ctsp("batch ./in -o log.jsonl").stderr)
        self.assertEqual(self.read("log.jsonl"), whole)
        self.write("log.jsonl", whole[:-5])
        self.assertIn("5 skipped", self.ctsp("batch in -o log.jsonl").stderr)
        self.assert_each_solved_once(self.read("log.jsonl"))

    def test_half_a_line_from_another_process_does_not_run_into_the_next(self) -> None:
        os.mkfifo(self.folder / "slow.csv")
        line = [CTSP, "batch", "slow.csv", "-q", "-o", "log.jsonl"]
        with subprocess.Popen(line, cwd=self.folder) as batch:
            # Opening the pipe waits for the batch, which has read its log by then.
            with open(self.folder / "slow.csv", "w", encoding="utf-8") as slow:
                self.write("log.jsonl", '{"file":"killed.csv","status":"ok","tour":[' + "1," * 5000)
                slow.write(self.read(FILES[0]))
            self.assertEqual(batch.wait(PATIENCE), 0)
        self.assertEqual([result["file"] for result in parse(self.read("log.jsonl"))], ["slow.csv"])

    def test_a_disk_that_fills_up_leaves_whole_lines(self) -> None:
        line = ["sh", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$0" batch in -o log.jsonl', CTSP]
        done = subprocess.run(line, cwd=self.folder, capture_output=True, timeout=PATIENCE)
        self.assertIn(b"log.jsonl: cannot write", done.stderr)
        self.assertIn(len(parse(self.read("log.jsonl"))), range(1, 6))
        self.ctsp("batch in -o log.jsonl")
        self.assert_each_solved_once(self.read("log.jsonl"))

    def test_what_a_reader_assumed_is_shown(self) -> None:
        self.write(FILES[0], "id,x,y,crew\na,0,0,z\n")
        self.assertIn("note: in/0.csv:1: no column", self.ctsp("batch in").stderr)
        self.assertEqual(self.ctsp("batch in -q").stderr, "")

    def test_a_list_in_utf_16_is_refused(self) -> None:
        (self.folder / "list.txt").write_text("\n".join(FILES), encoding="utf-16")
        self.fails("batch --list list.txt", 1, "list.txt", "UTF-16")

    def test_odd_file_names_survive_the_log(self) -> None:
        names = ['odd/",\\"status":"ok"\t\u00e9.csv', os.fsdecode(b"odd/\xff.csv")]
        for name in names:
            self.write(name, self.read(FILES[0]))
        self.ctsp("batch odd -o log.jsonl")
        self.assertEqual([result["file"] for result in parse(self.read("log.jsonl"))], names)
        self.assertIn("2 skipped", self.ctsp("batch odd -o log.jsonl").stderr)

    def test_a_file_that_is_no_log_is_left_alone(self) -> None:
        self.write("notes.txt", "keep me")
        self.fails("batch in -o notes.txt", 1, "notes.txt")
        self.assertEqual(self.read("notes.txt"), "keep me")

    def test_nothing_to_solve_is_a_failure(self) -> None:
        (self.folder / "empty").mkdir()
        self.fails("batch empty", 1, "nothing to solve")

    def test_shards_cover_each_file_once(self) -> None:
        shards = [self.ctsp(f"batch in --shard {shard}/4").stdout for shard in [1, 2, 3, 4]]
        self.assertEqual([len(parse(shard)) for shard in shards], [2, 2, 1, 1])
        self.assert_each_solved_once("".join(shards))

    @unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
    def test_jobs_of_gnu_parallel_share_one_log(self) -> None:
        line = ["parallel", "--plain", "-j3", "-q", CTSP, "batch", "-q", "-o", "log.jsonl", ":::"]
        for files in [FILES[:4], FILES]:
            subprocess.run([*line, *files], cwd=self.folder, check=True, timeout=PATIENCE,
                           env={**os.environ, "HOME": str(self.folder)})
        self.assert_each_solved_once(self.read("log.jsonl"))
