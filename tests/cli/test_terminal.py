"""Live progress and Ctrl-C, on a pseudo-terminal."""

import json
import os
import select
import signal
import subprocess
import time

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
        inherited = signal.signal(signal.SIGHUP, signal.SIG_DFL)  # as if there were no nohup
        self.addCleanup(signal.signal, signal.SIGHUP, inherited)
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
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


@needs_posix
class Signals(CommandTest):
    def test_no_burst_of_signals_loses_the_tour_or_cuts_it_short(self) -> None:
        """The result is larger than a pipe holds, and the signals go on while it waits there."""
        rows = [f"{'s' * 200}{i},{i * 37 % 101},{i * 91 % 103},{i % 9}\n" for i in range(600)]
        self.write("long.csv", "id,x,y,zone\n" + "".join(rows))
        os.mkfifo(self.folder / "trace")
        for number in [signal.SIGINT, signal.SIGTERM]:
            line = f"solve long.csv {ENDLESS} --json --trace trace"
            with subprocess.Popen(
                [CTSP, *line.split()], cwd=self.folder, stdout=subprocess.PIPE
            ) as process, open(self.folder / "trace", "rb"):  # by now the handler is in place
                try:
                    end = time.monotonic() + 0.15
                    while time.monotonic() < end:
                        process.send_signal(number)
                    output = process.communicate(timeout=PATIENCE)[0]
                finally:
                    process.kill()
            self.assertEqual(process.returncode, 0)
            self.assertEqual(len(json.loads(output)["tour"]), len(rows))
