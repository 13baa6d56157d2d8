"""Runs benchmark suites; `make bench` calls this. See docs/benchmarks.md."""

from __future__ import annotations

import argparse
import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import suite_awkward
import suite_files
import suite_forms
import suite_many
import suite_picking
import suite_programs
import suite_proof
import suite_quality
import suite_race
import suite_scale
import suite_sequence
import suite_threads
from checker import BadTour
from context import Context, Skipped
from peers import GA_EAX, HGS, LKH, LKH_AMZ, Peers
from product import Product
from report import Report, duration, write_summary

PROGRAMS = (GA_EAX, LKH, LKH_AMZ, HGS, suite_picking.GLKH, suite_picking.BASELINE)
Suite = Callable[[Context, Report], None]

# The quick ones come first.
SUITES: dict[str, Suite] = {
    "formats": suite_files.formats,
    "warehouse": suite_files.warehouse,
    "ordered": suite_quality.ordered,
    "picking": suite_programs.picking,
    "aisles": suite_picking.aisles,
    "stock": suite_picking.stock,
    "grasp-speed": suite_programs.grasp_speed,
    "inner-loop": suite_programs.inner_loop,
    "callback-moves": suite_programs.callback_moves,
    "caller-rule": suite_programs.caller_rule,
    "early": suite_quality.early,
    "rules": suite_quality.rules,
    "simple-rules": suite_awkward.simple_rules,
    "twins": suite_awkward.twins,
    "small-routes": suite_awkward.small_routes,
    "lastmile-windows": suite_sequence.against_peer,
    "sequence-scale": suite_sequence.at_scale,
    "sequence-presets": suite_sequence.presets,
    "windows": suite_sequence.against_peer,
    "precedence": suite_sequence.against_peer,
    "pairs": suite_sequence.against_peer,
    "deadline": suite_scale.deadline,
    "bound": suite_proof.bound,
    "exact": suite_proof.exact,
    "threads": suite_threads.threads,
    "scale": suite_scale.scale,
    "huge": suite_quality.huge,
    "default": suite_quality.default,
    "forms": suite_forms.forms,
    "unlimited": suite_scale.unlimited,
    "lastmile": suite_race.lastmile,
    "paper": suite_race.paper,
    "exact-paper": suite_proof.exact_paper,
    "many-clusters": suite_many.gaps,
    "one-each": suite_picking.one_each,
    "many-race": suite_many.race,
    "large": suite_race.large,
    "large-twins": suite_awkward.large_twins,
    "records": suite_many.records,
}


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)}; default: all")
    parser.add_argument("--build", type=Path, default=Path("build"), help="where make builds")
    parser.add_argument("--out", type=Path, default=Path("build/bench"), help="for the results")
    parser.add_argument("--instances", type=Path, help="the folder that holds references.csv")
    for peer in PROGRAMS:
        parser.add_argument(f"--{peer.lower()}", dest=peer, type=Path, help="the peer's program")
    parser.add_argument("--seeds", type=int, help="runs per instance; default: each suite's own")
    parser.add_argument("--cap", type=float, help="shortens every time limit to these seconds")
    parser.add_argument("--only", default="", help="a regular expression for set/instance")
    parser.add_argument("--settings", type=Path, help="JSON: the peer settings for each instance")
    parser.add_argument("--reuse", action="store_true", help="keep the peers' earlier runs")
    arguments = parser.parse_args()
    for name in arguments.suites:
        if name not in SUITES:
            parser.error(f"there is no suite {name}; choose from {', '.join(SUITES)}")
    for name in ("instances", "settings", *PROGRAMS):
        if (path := vars(arguments)[name]) and not path.exists():
            parser.error(f"--{name.lower()}: {path} does not exist")
    return arguments


def _make_context(arguments: argparse.Namespace) -> Context:
    given = {peer: vars(arguments)[peer] for peer in PROGRAMS}
    programs = {peer: path.resolve() for peer, path in given.items() if path}
    return Context(
        Product(arguments.build.resolve() / "ctsp"),
        Peers(programs, arguments.build.resolve() / "bench" / "cache", arguments.reuse),
        arguments.build.resolve() / "tests" / "bench",
        arguments.instances,
        arguments.seeds,
        arguments.cap,
        arguments.only,
        json.loads(arguments.settings.read_text()) if arguments.settings else {},
    )


def _run_suite(context: Context, report: Report) -> bool:
    """False if a solver failed or gave a bad tour. A missed target is a result, not a failure."""
    if context.only:
        report.text(f"Only instances that match `{context.only}`.")
    try:
        SUITES[report.name](context, report)
    except Skipped as reason:
        report.text(f"Skipped: {reason}.")
    except (BadTour, subprocess.CalledProcessError, OSError, ValueError, KeyError) as fault:
        report.text(f"**Failed**: {type(fault).__name__}: {fault}")
        return False
    report.finish()
    return True


def main() -> int:
    arguments = _parse_arguments()
    context, failed = _make_context(arguments), []
    for name in arguments.suites or SUITES:
        start = time.monotonic()
        if not _run_suite(context, Report(arguments.out, name)):
            failed.append(name)
        print(f"({name} took {duration(time.monotonic() - start)})\n")
    print(f"Every target so far: {write_summary(arguments.out)}")
    if failed:
        print(f"Failed: {', '.join(failed)}", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
