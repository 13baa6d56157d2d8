"""The expected time to reach a cost, and how two such times compare."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Protocol

from report import duration, figure


class Run(Protocol):
    @property
    def cost(self) -> float: ...

    @property
    def seconds(self) -> float: ...


@dataclass(frozen=True)
class Arrival:
    seconds: float  # all runs' time over `hits`; their whole time, a lower bound, if none hit
    hits: int
    runs: int

    @staticmethod
    def of(runs: Sequence[Run], target: float) -> Arrival:
        hits = sum(run.cost <= target for run in runs)
        return Arrival(sum(run.seconds for run in runs) / max(hits, 1), hits, len(runs))

    def __str__(self) -> str:
        text = ("" if self.hits else "> ") + duration(self.seconds)
        return text if self.hits == self.runs else f"{text} ({self.hits}/{self.runs})"


@dataclass(frozen=True)
class Speedup:
    ratio: float
    at_least: bool  # the rival never arrived, so the true ratio is larger
    at_most: bool  # we never arrived, so it is smaller

    @staticmethod
    def of(ours: Arrival, rival: Arrival) -> Speedup:
        return Speedup(rival.seconds / ours.seconds, rival.hits == 0, ours.hits == 0)

    @staticmethod
    def mean(speedups: Sequence[Speedup]) -> Speedup:
        return Speedup(
            geometric_mean(speedup.ratio for speedup in speedups),
            any(speedup.at_least for speedup in speedups),
            any(speedup.at_most for speedup in speedups),
        )

    def reaches(self, ratio: float) -> bool:
        return self.ratio >= ratio and not self.at_most

    def __str__(self) -> str:
        if self.at_least and self.at_most:
            return "unknown"
        return "> " * self.at_least + "< " * self.at_most + f"{figure(self.ratio)}x"
