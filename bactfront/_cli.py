"""The command line."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from . import HardRods, SolverError, __version__, closed_form_speed, speed_bounds, traveling_wave


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        if arguments.command == "speed":
            _print_speeds([HardRods(eps) for eps in arguments.eps])
            return 0
        from ._reproduce import reproduce  # loads Matplotlib

        return 0 if reproduce(arguments.directory, arguments.quick) else 1
    except (ValueError, OSError, SolverError) as error:
        print(f"bactfront: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("bactfront: interrupted", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bactfront",
        description='A companion to "Mechanically-driven spreading of bacterial populations".',
    )
    parser.add_argument("--version", action="version", version=f"bactfront {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    about = "write the paper's three figures and their data, and check its two printed speeds"
    reproduce = commands.add_parser("reproduce", help=about, description=about)
    reproduce.add_argument(
        "directory", metavar="DIR", type=Path, help="where figure1.png to figure3.csv are written"
    )
    reproduce.add_argument("--quick", action="store_true", help="leave out the long run")

    about = "print the exact speed of the hard-rod wave, its bounds and the paper's Eq. 21"
    speed = commands.add_parser("speed", help=about, description=about)
    speed.add_argument("eps", metavar="EPS", type=float, nargs="+", help="0 <= EPS < 1")
    return parser


def _print_speeds(models: Sequence[HardRods]) -> None:
    width = max(len(str(rods.eps)) for rods in models)
    print(f"{'eps':<{width}}", *(f"{name:>13}" for name in ("exact", "lower", "upper", "Eq. 21")))
    for rods in models:
        row = traveling_wave(rods).speed, *speed_bounds(rods), closed_form_speed(rods.eps)
        print(f"{rods.eps!s:<{width}}", *(f"{value:13.10f}" for value in row))
