#!/usr/bin/env python3
"""Exports the phones of 20 sentences that a voice has not recorded, plays them back, and compares the two.

Needs Debian's praat and sox.
"""

import argparse
import json
import tempfile
from math import log2
from pathlib import Path
from statistics import median, quantiles

from harness import read_corpus, run, write_corpus
from praat import pitch_track

HELD_OUT = 100


def speak(program, voice, work, *source):
    """Returns the number of samples, the units, and the pitch by time."""
    wav, trace = work / "one.wav", work / "one.json"
    run(program, "speak", "-v", voice, *source, "-o", wav, "--trace", trace)
    units = [(unit["recording"], unit["source_start"]) for unit in json.loads(trace.read_text())["units"]]
    return int(run("soxi", "-s", wav)), units, {round(time, 3): hertz for time, hertz in pitch_track(wav, 75, 400)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    args = parser.parse_args()
    entries = sorted(read_corpus(args.corpus).items())
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        voice, pho, bare, grid = (work / file for file in ("voice.usv", "whole.pho", "bare.pho", "whole.TextGrid"))
        run(args.program, "build", write_corpus(work / "corpus", dict(entries[:-HELD_OUT]), args.corpus / "wav"), "-o", voice)
        text = " ".join(text for _, text in entries[-HELD_OUT:][:20])
        length, units, pitch = speak(args.program, voice, work, text, "--timings", pho, "--timings", grid)
        bare.write_text("".join(f"{line.split(';')[0]}\n" for line in pho.read_text().splitlines()))
        for path in pho, bare, grid:
            new_length, new_units, new_pitch = speak(args.program, voice, work, "-f", path)
            same = sum(old == new for old, new in zip(units, new_units, strict=True)) / len(units)
            gaps = [abs(12 * log2(new_pitch[time] / pitch[time])) for time in pitch.keys() & new_pitch.keys()]
            print(f"{path.name}: {new_length - length} samples longer; {same:.0%} the same units; pitch off by {median(gaps):.2f}, 95% within {quantiles(gaps, n=20)[-1]:.2f} semitones")


if __name__ == "__main__":
    main()
