"""Runs the snippets in the README and the docs, and checks their links and names.

A page's blocks run in order, in a scratch folder that looks like a built checkout. `make` is only
dry-run there, unless it installs into that folder. A block that cannot run here says why on the
line before it: <!-- not run: it needs Slurm -->
"""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CTSP", ROOT / "build" / "ctsp")).parent
PAGES = sorted({*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")} - {ROOT / "docs/reference.md"})
LINK = re.compile(r"\]\((?!http)([^)#]*)#?([^)]*)\)")
BLOCK = re.compile(r"^(<!-- not run: .+ -->\n)?```(\w*)\n((?s:.*?))^```", re.M)

SHELL_PRELUDE = """
make() {
    case "$*" in
    *PREFIX="$HOME"/*) command make -C "$ROOT" "$@" ;;
    *) command make -C "$ROOT" --dry-run "$@" ;;
    esac
}
"""
# A C block without a main() is compiled as the body of a function that has these at hand.
FRAGMENT = """
#include <ctsp/ctsp.h>
#include <math.h>
#include <stdlib.h>
ctsp_instance *instance; ctsp_config *config; ctsp_solution *best; ctsp_error error;
void fragment(void) {
%s
}
"""
COMPILERS = {"c": "cc -std=c99", "cpp": "c++ -std=c++17"}


def commands_for(language: str, code: str, folder: Path) -> str:
    if language == "sh":
        return code
    is_program = "int main(" in code
    (folder / f"snippet.{language}").write_text(code if is_program else FRAGMENT % code, "utf-8")
    compile_it = f"{COMPILERS[language]} -Wall -Werror -Iinclude snippet.{language}"
    if is_program:
        return f"{compile_it} build/libctsp.a -lm -pthread -o snippet && ./snippet"
    return f"{compile_it} -Wno-unused -fsyntax-only"


def imitate_checkout(folder: Path) -> None:
    for name in ["docs", "examples", "include", "tests"]:
        (folder / name).symlink_to(ROOT / name)
    (folder / "build").mkdir()
    for built in [BUILD / "ctsp", *BUILD.glob("libctsp.*")]:
        (folder / "build" / built.name).symlink_to(built)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


class Docs(unittest.TestCase):
    def run_blocks(self, page: Path, folder: Path) -> int:
        path = f"{folder / 'build'}{os.pathsep}{os.environ['PATH']}"
        blocks = [
            (language, code)
            for excuse, language, code in BLOCK.findall(page.read_text("utf-8"))
            if not excuse and language in ["sh", *COMPILERS]
        ]
        for language, code in blocks:
            with self.subTest(page=page.name, begins=code.splitlines()[0]):
                done = subprocess.run(
                    ["bash", "-ec", SHELL_PRELUDE + commands_for(language, code, folder)],
                    cwd=folder, input="", capture_output=True, text=True, timeout=300,
                    env={**os.environ, "HOME": str(folder), "ROOT": str(ROOT), "PATH": path},
                )
                self.assertEqual(done.returncode, 0, done.stderr)
        return len(blocks)

    def test_every_snippet_works(self) -> None:
        count = 0
        for page in PAGES:
            with tempfile.TemporaryDirectory() as scratch:
                imitate_checkout(Path(scratch))
                count += self.run_blocks(page, Path(scratch))
        self.assertGreater(count, 0)

    def test_every_link_leads_somewhere(self) -> None:
        for page in PAGES:
            for path, anchor in LINK.findall(BLOCK.sub("", page.read_text("utf-8"))):
                target = page.parent / path if path else page
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))

    def test_no_table_has_a_row_twice(self) -> None:
        for page in PAGES:
            for table in re.findall(r"(?:^\|.*\n)+", page.read_text("utf-8"), re.M):
                rows = table.splitlines()
                with self.subTest(page=page.name, table=rows[0]):
                    self.assertEqual({row for row in rows if rows.count(row) > 1}, set())

    def test_every_api_name_exists(self) -> None:
        name = re.compile(r"\b(?:ctsp|CTSP)_[A-Za-z]\w*[A-Za-z0-9]\b")
        patterns = ["include/**/*.h*", "lib/*/*.h", "Makefile", "pkgconfig/*",
                    "tests/bench/peers.py"]
        sources = [source for pattern in patterns for source in ROOT.glob(pattern)]
        known = {found for source in sources for found in name.findall(source.read_text("utf-8"))}
        for page in PAGES:
            with self.subTest(page=page.name):
                self.assertEqual(set(name.findall(page.read_text("utf-8"))) - known, set())
