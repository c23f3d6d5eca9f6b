#!/usr/bin/env python3
"""Builds a voice, serves it on loopback, and keeps many streams open: first read at the pace of speech, then at full speed.

Needs the .NET SDK. The clients run on the same cores as the server.
"""

import argparse
import tempfile
from pathlib import Path

from harness import read_corpus, run, write_sentences

HERE = Path(__file__).resolve().parent


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    parser.add_argument("--streams", type=int, default=200)
    parser.add_argument("--seconds", type=int, default=300, help="for each of the two runs; a paced stream lasts about 80")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        voice = Path(name) / "voice.usv"
        text = write_sentences(Path(name) / "sentences.txt", read_corpus(args.corpus).values())
        run(args.program, "build", args.corpus, "-o", voice)
        suites = ("dotnet", "run", "-c", "Release", "--project", HERE / "UnitSelect.Benchmarks", "--")
        for pace in "paced", "flat-out":
            print(f"== {pace}\n" + run(*suites, "load", voice, text, args.program.resolve(), args.streams, args.seconds, pace), flush=True)


if __name__ == "__main__":
    main()
