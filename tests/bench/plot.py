"""Line and dot charts as SVG."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from html import escape

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000"]
WIDTH, TOP, BOTTOM, RIGHT = 760, 70, 50, 30


@dataclass
class Series:
    name: str
    points: list[tuple[float, float]] = field(default_factory=list)
    # Points that are only bounds on x: drawn as arrowheads.
    bounds: list[tuple[float, float]] = field(default_factory=list)


@dataclass(frozen=True)
class Axis:
    title: str
    low: float
    high: float
    ticks: dict[float, str]
    logarithmic: bool = False

    def share(self, value: float) -> float:
        """How far along the axis a value lies; smaller ones sit at its start."""
        value = max(value, self.low)
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


def log_axis(title: str, values: Iterable[float]) -> Axis:
    powers = [math.log10(value) for value in values]
    first, last = math.floor(min(powers)), math.floor(max(powers) - 1e-9) + 1
    ticks = {10.0**power: f"{10.0**power:.{max(-power, 0)}f}" for power in range(first, last + 2)}
    high = 10.0 ** max(last, first + 1)
    return Axis(title, 10.0**first, high, {v: t for v, t in ticks.items() if v <= high}, True)


def category_axis(names: list[str]) -> Axis:
    """Name i lies at -i, so that the list reads downward."""
    return Axis("", 0.5 - len(names), 0.5, {-row: name for row, name in enumerate(names)})


def _text(x: float, y: float, content: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(content)}</text>'


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    height: int = 420
    left: int = 70

    def svg(self, series: list[Series], lines: bool = True, dots: bool = True) -> str:
        parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{self.height}" '
            f'viewBox="0 0 {WIDTH} {self.height}" font-family="sans-serif" font-size="13">',
            '<rect width="100%" height="100%" fill="white"/>',
            _text(self.left, 24, self.title, 'font-size="15" font-weight="bold"'),
            *self._axes(),
        ]
        marks: list[str] = []
        legend_x = self.left
        for one, colour in zip(series, COLOURS):
            parts.append(f'<circle cx="{legend_x + 5}" cy="46" r="5" fill="{colour}"/>')
            parts.append(_text(legend_x + 15, 50, one.name))
            legend_x += 40 + 8 * len(one.name)
            marks[:0] = self._marks(one, colour, lines, dots)  # the first series lies on top
        return "\n".join([*parts, *marks, "</svg>\n"])

    def _place(self, x: float, y: float) -> tuple[float, float]:
        return (
            round(self.left + self.x.share(x) * (WIDTH - self.left - RIGHT), 1),
            round(self.height - BOTTOM - self.y.share(y) * (self.height - TOP - BOTTOM), 1),
        )

    def _axes(self) -> list[str]:
        floor, middle = self.height - BOTTOM, 'text-anchor="middle"'
        parts = [
            _text((self.left + WIDTH - RIGHT) / 2, floor + 40, self.x.title, middle),
            _text(-(TOP + floor) / 2, 16, self.y.title, middle + ' transform="rotate(-90)"'),
        ]
        for value, label in self.x.ticks.items():
            x = self._place(value, self.y.low)[0]
            parts.append(f'<path d="M{x} {TOP}V{floor}" stroke="#ddd"/>')
            parts.append(_text(x, floor + 19, label, middle))
        for value, label in self.y.ticks.items():
            y = self._place(self.x.low, value)[1]
            parts.append(f'<path d="M{self.left} {y}H{WIDTH - RIGHT}" stroke="#ddd"/>')
            parts.append(_text(self.left - 8, y + 4, label, 'text-anchor="end"'))
        return parts

    def _marks(self, series: Series, colour: str, lines: bool, dots: bool) -> list[str]:
        places = [self._place(*point) for point in series.points]
        parts = [f'<circle cx="{x}" cy="{y}" r="4.5" fill="{colour}"/>' for x, y in places if dots]
        stroke = f'fill="none" stroke="{colour}" stroke-width="2"'
        if lines:
            parts.append(f'<polyline points="{" ".join(f"{x},{y}" for x, y in places)}" {stroke}/>')
        for x, y in (self._place(*bound) for bound in series.bounds):
            parts.append(f'<path d="M{x} {y}m-4 -5l8 5l-8 5" {stroke}/>')
        return parts
