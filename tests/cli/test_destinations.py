"""Where output goes when a path is a link, a descriptor, or someone else's file."""

import json
import os
import struct
import subprocess
import unittest

from harness import CTSP, PATIENCE, CommandTest, needs_posix


@needs_posix
class Destinations(CommandTest):
    def solve_into(self, target: str, option: str, mode: str) -> list[str]:
        """Redirects to a log that others write to before and after; gives the lines between."""
        link = self.folder / "link.json"
        link.unlink(missing_ok=True)
        with open(self.folder / "log", mode, buffering=1, encoding="utf-8") as log:
            log.truncate(0)
            log.write("before\n")
            link.symlink_to(target.format(pid=os.getpid(), log=log.fileno()))
            subprocess.run(
                [CTSP, "solve", "map.csv", "--json", option, link.name], cwd=self.folder,
                stdout=log, stderr=log, pass_fds=[log.fileno()], timeout=PATIENCE, check=True,
            )
            log.write("after\n")
        first, *lines, last = self.read("log").splitlines()
        self.assertEqual((first, last), ("before", "after"))
        self.assertTrue(link.is_symlink())
        return [line for line in lines if not line.startswith("ctsp: note")]

    def test_a_path_to_a_descriptor_adds_to_the_redirected_file(self) -> None:
        (self.folder / "descriptors").symlink_to("/dev/fd")
        cases = [(target, mode) for mode in "wa"
                 for target in ["/dev/stdout", "/dev/stderr", "/dev/fd/{log}", "descriptors/1"]]
        if os.path.exists("/proc/thread-self"):
            cases += [("/proc/thread-self/fd/1", "w"), ("/proc/{pid}/fd/{log}", "w")]
        for target, mode in cases:
            with self.subTest(target=target, mode=mode):
                written, printed = map(json.loads, self.solve_into(target, "--output", mode))
                self.assertEqual(written, printed)

    def test_so_does_a_trace(self) -> None:
        lines = self.solve_into("/dev/stdout", "--trace", "w")
        self.assertEqual(lines[0], "seconds,iterations,cost")
        self.assertEqual(float(lines[-2].split(",")[2]), json.loads(lines[-1])["cost"])

    def test_a_file_that_is_open_for_input_is_left_alone(self) -> None:
        before = self.read("map.csv")
        (self.folder / "link.json").symlink_to("/dev/stdin")
        with open(self.folder / "map.csv", "rb") as source:
            done = subprocess.run([CTSP, "solve", "-", "-o", "link.json"], cwd=self.folder,
                                  stdin=source, capture_output=True, timeout=PATIENCE)
        self.assertEqual((done.returncode, self.read("map.csv")), (1, before))
        self.assertIn(b"link.json: cannot write", done.stderr)

    @unittest.skipUnless(os.geteuid() == 0, "only root may give a file away")
    def test_a_replaced_file_keeps_its_owner_and_mode(self) -> None:
        self.write("best.json", "old")
        os.chown(self.folder / "best.json", 1234, 5678)
        os.chmod(self.folder / "best.json", 0o664)
        self.ctsp("solve map.csv -o best.json")
        facts = os.stat(self.folder / "best.json")
        self.assertEqual((facts.st_uid, facts.st_gid, facts.st_mode & 0o777), (1234, 5678, 0o664))
        self.assertIn("tour", json.loads(self.read("best.json")))

    def test_a_replaced_file_keeps_its_access_list(self) -> None:
        name, path = "system.posix_acl_access", self.folder / "best.json"
        # The owner and user 1234 may read and write; the group and others may not.
        entries = [(1, 6, -1), (2, 6, 1234), (4, 0, -1), (16, 6, -1), (32, 0, -1)]
        access = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
        self.write(path.name, "old")
        try:
            os.setxattr(path, name, access)
        except (AttributeError, OSError):
            self.skipTest("this file system has no access lists")
        self.ctsp("solve map.csv -o best.json")
        self.assertEqual(os.getxattr(path, name), access)
