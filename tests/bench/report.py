"""A suite's results, kept on disk as Markdown and JSON while they come in."""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from pathlib import Path

TARGET_COLUMNS = ["target", "measured", "met"]


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    digits = 2 - math.floor(math.log10(abs(value))) if value else 0
    return f"{value:,.{max(digits, 0)}f}"


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{figure(seconds)} s"
    return f"{figure(seconds * 1e3)} ms" if seconds >= 1e-3 else f"{figure(seconds * 1e6)} µs"


def percent(gap: float) -> str:
    return f"{gap:.3f}%" if math.isfinite(gap) else "no tour"


def markdown_row(cells: Iterable[object]) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"


def markdown_header(columns: list[str]) -> list[str]:
    return ["", markdown_row(columns), "|---" + "|---:" * (len(columns) - 1) + "|"]


class Report:
    def __init__(self, folder: Path, name: str) -> None:
        self.folder, self.name = folder, name
        self._lines: list[str] = []
        self._targets: list[list[str]] = []
        self._runs: list[dict[str, object]] = []
        self._finished = False
        self._add(f"## {name}")

    def text(self, paragraph: str) -> None:
        self._add("", paragraph)

    def table(self, *columns: str) -> None:
        self._add(*markdown_header(list(columns)))

    def row(self, *cells: object) -> None:
        self._add(markdown_row(cells))

    def picture(self, name: str, caption: str, svg: str) -> None:
        file = f"{self.name}-{name}.svg"
        (self.folder / file).write_text(svg, encoding="utf-8")
        self.text(f"![{caption}]({file})")

    def target(self, goal: str, measured: object, met: bool) -> None:
        self._targets.append([goal, str(measured), "yes" if met else "**no**"])

    def record(self, **run: object) -> None:
        """Keeps one run's raw figures, for the JSON file only."""
        self._runs.append(run)

    def finish(self) -> None:
        self._finished = True
        header = markdown_header(TARGET_COLUMNS) if self._targets else []
        self._add(*header, *map(markdown_row, self._targets), "")

    def _add(self, *lines: str) -> None:
        print(*lines, sep="\n", flush=True)
        self._lines += lines
        self.folder.mkdir(parents=True, exist_ok=True)
        markdown = "\n".join(self._lines) + "\n"
        (self.folder / f"{self.name}.md").write_text(markdown, encoding="utf-8")
        data = {"finished": self._finished, "targets": self._targets, "runs": self._runs}
        (self.folder / f"{self.name}.json").write_text(json.dumps(data))


def write_summary(folder: Path) -> Path:
    """Gathers the targets of every suite that has run into this folder."""
    lines = markdown_header(["suite", *TARGET_COLUMNS])[1:]
    for path in sorted(folder.glob("*.json")):
        data = json.loads(path.read_text())
        targets = data["targets"] if data["finished"] else [["the suite did not finish", "", ""]]
        lines += (markdown_row([path.stem, *target]) for target in targets)
    summary = folder / "summary.md"
    summary.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return summary
