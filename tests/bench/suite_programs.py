"""Suites that are C programs with tables of their own."""

from __future__ import annotations

import subprocess
from pathlib import Path

from context import Context
from report import Report


def _show(report: Report, *command: Path) -> None:
    run = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    report.text(run.stdout.rstrip())
    run.check_returncode()


def grasp_speed(context: Context, report: Report) -> None:
    largest = max(context.cases("paper"), key=lambda case: case.problem.size)
    _show(report, context.programs / "grasp_speed", largest.path)


def picking(context: Context, report: Report) -> None:
    _show(report, context.programs / "picking")


def inner_loop(context: Context, report: Report) -> None:
    _show(report, context.programs / "inner_loop")


def callback_moves(context: Context, report: Report) -> None:
    _show(report, context.programs / "callback_moves")


def caller_rule(context: Context, report: Report) -> None:
    _show(report, context.programs / "caller_rule")
