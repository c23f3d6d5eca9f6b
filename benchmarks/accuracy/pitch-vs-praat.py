#!/usr/bin/env python3
"""Compares the F0 and voicing of `unitselect analyze` with Praat's, on every WAV file in a folder."""

import argparse
import csv
import statistics
import subprocess
import sys
from pathlib import Path

FRAMES_PER_SECOND = 200
TOLERANCE = 0.2
PRAAT_SCRIPT = Path(__file__).resolve().with_name("pitch.praat")


def output_lines(*command):
    try:
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.splitlines()
    except (OSError, subprocess.CalledProcessError) as failure:
        sys.exit(str(failure))


def frame_pairs(program, wav):
    """Yields (our F0, Praat's F0) for each of Praat's frames and our nearest one; 0 is unvoiced."""
    rows = csv.DictReader(output_lines(program, "analyze", wav), delimiter="\t")
    ours = [float(row["f0"]) if row["voiced"] == "1" else 0 for row in rows]
    for line in output_lines("praat", "--run", PRAAT_SCRIPT, wav.resolve()):
        time, hertz = map(float, line.split())
        yield ours[round(time * FRAMES_PER_SECOND)], hertz


def report(pairs):
    errors = [abs(ours / praat - 1) for ours, praat in pairs if ours and praat]
    if not errors:
        sys.exit("no frame is voiced in both")
    print(f"frames\t{len(pairs)}")
    print(f"voiced in both\t{len(errors)}")
    print(f"F0 within {TOLERANCE:.0%}\t{statistics.fmean(error <= TOLERANCE for error in errors):.2%}")
    print(f"median difference\t{statistics.median(errors):.2%}")
    print(f"same voicing\t{statistics.fmean(bool(ours) == bool(praat) for ours, praat in pairs):.2%}")
    print(f"Praat's voiced frames found\t{len(errors) / sum(praat > 0 for _, praat in pairs):.2%}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the unitselect executable")
    parser.add_argument("folder", type=Path, help="a folder of WAV files")
    arguments = parser.parse_args()
    wavs = sorted(arguments.folder.glob("*.wav"))
    if not wavs:
        parser.error(f"no WAV files in {arguments.folder}")
    report([pair for wav in wavs for pair in frame_pairs(arguments.program, wav)])


if __name__ == "__main__":
    main()
