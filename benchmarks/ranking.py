#!/usr/bin/env python3
"""Prints `tune`'s score for 32 settings, and writes a folder of WAVs with each, to compare with a judge's ranking."""

import argparse
import json
import tempfile
from pathlib import Path

from harness import run, speak_all

SWEEPS = ["join.spectrum=2,40", "join.pitch=0.1,2", "join.power=4,50", "target.spectrum=2,12", "target.duration=0.3,4"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("voice", type=Path)
    parser.add_argument("sentences", type=Path, help="lines of id|text that the voice has not recorded")
    parser.add_argument("out", type=Path, help="the folder to write")
    args = parser.parse_args()
    texts = dict(line.split("|", 1) for line in args.sentences.read_text(encoding="utf-8").splitlines())
    sweeps = [part for sweep in SWEEPS for part in ("--sweep", sweep)]
    with tempfile.TemporaryDirectory() as work:
        report = json.loads(run(args.program, "tune", args.voice, "-o", f"{work}/best.toml", "--json", *sweeps))
    for number, trial in enumerate(report["sweep"]):
        speak_all(args.program, args.voice, texts, args.out / f"{number:02}", trial["settings"].replace(" ", "\n"))
        print(f"{number:02} {trial['score']} {trial['settings']}")


if __name__ == "__main__":
    main()
