"""Solves the same seeded cases with two builds of the command, and compares the results.

A refactoring must leave every tour, cost, bound and iteration count as it was.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from guard_cases import Case, write_cases


def result(command: str, case: Case) -> object:
    done = subprocess.run([command, "solve", *case.words, "--seed", "5", "--quiet", "--json"],
                          capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{command} fails on {case.name}: {done.stderr}")
    found = json.loads(done.stdout)
    return [found.get(key) for key in ("tour", "cost", "lower_bound", "iterations", "stop_reason")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("before", help="the command as it was")
    parser.add_argument("after", help="the command as it is")
    parser.add_argument("--only", default="", help="the cases whose names hold this text")
    args = parser.parse_args()
    differences = 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(2) as pool:
        cases = [case for case in write_cases(Path(folder)) if args.only in case.name]
        for case in cases:
            runs = [pool.submit(result, command, case) for command in (args.before, args.after)]
            if runs[0].result() != runs[1].result():
                differences += 1
                print(f"differs: {case.name}", flush=True)
    print(f"{len(cases) - differences} of {len(cases)} cases are the same")
    return 1 if differences or not cases else 0


if __name__ == "__main__":
    sys.exit(main())
