"""Live progress and Ctrl-C, on a pseudo-terminal."""

import json
import os
import select
import signal
import subprocess

from harness import CTSP, PATIENCE, CommandTest, needs_posix

ENDLESS = "--algorithm g1 --iterations 1000000000000"


@needs_posix
class Terminal(CommandTest):
    def interrupt(self, line: str, cue: bytes, number: int) -> tuple[int, bytes]:
        """Sends a signal once the terminal shows the cue; gives the status and the output."""
        screen, terminal = os.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        with subprocess.Popen(
            [CTSP, *line.split()], cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal
        ) as process:
            try:
                shown = b""
                while cue not in shown:
                    self.assertTrue(select.select([screen], [], [], PATIENCE)[0], shown)
                    shown += os.read(screen, 4096)
                process.send_signal(number)
                output = process.communicate(timeout=PATIENCE)[0]
            finally:
                process.kill()
        return process.returncode, output

    def test_an_interrupt_writes_the_best_tour_so_far(self) -> None:
        self.ctsp("generate --vertices 300 -o big.gtsp")
        for number in [signal.SIGINT, signal.SIGTERM]:
            line = f"solve big.gtsp {ENDLESS} --json -o {number}.tour"
            status, output = self.interrupt(line, b"cost", number)
            result = json.loads(output)
            self.assertEqual((status, result["stop_reason"]), (0, "cancelled"))
            self.assertEqual(self.json(f"check big.gtsp {number}.tour")["cost"], result["cost"])

    def test_an_interrupted_batch_leaves_unfinished_files_to_the_rerun(self) -> None:
        self.ctsp("generate --vertices 300 -o slow.gtsp")
        line = f"batch map.csv slow.gtsp {ENDLESS} --target 1000 -o log.jsonl"
        self.assertEqual(self.interrupt(line, b"1 of 2 solved", signal.SIGINT)[0], 1)
        self.assertEqual(json.loads(self.read("log.jsonl"))["file"], "map.csv")
