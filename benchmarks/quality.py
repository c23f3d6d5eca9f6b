#!/usr/bin/env python3
"""Builds voices from all but the last 100 sentences of an English corpus, and measures them on those 100.

Prints a Markdown table from the paper's system to the default, then other voices and the peers.
Needs Debian's pocketsphinx, pocketsphinx-en-us, sox, flite, festival and festvox-us-slt-hts.
"""

import argparse
import itertools
import json
import tempfile
from pathlib import Path

from ablation import steps
from harness import read_corpus, run, speak_all, write_corpus
from recogniser import word_error_rate

HELD_OUT = 100
MEASURES = ["spectrum_db", "pitch_semitones", "duration_ms", "jumps_per_second", "joins_per_phone"]


class Table:
    def __init__(self, program, texts, corpus, work, speech):
        self.program, self.texts, self.corpus, self.work = program, texts, corpus, work
        self.folders = (speech / f"row-{row:02}" for row in itertools.count(1))
        print("| | Word errors, % | Spectrum, dB | Pitch, st | Duration, ms | Jumps per s | Joins per phone |", "|---" * 7 + "|", sep="\n")

    def row(self, label, folder, figures=("",) * len(MEASURES)):
        print("|", " | ".join([label, f"{word_error_rate(self.texts, folder, self.work):.1f}", *figures]), "|", flush=True)

    def ours(self, label, voice, weights="", preset="default"):
        folder = next(self.folders)
        speak_all(self.program, voice, self.texts, folder, weights, ("--preset", preset))
        (self.work / "weights.toml").write_text(weights)
        options = ("--preset", preset, "--weights", self.work / "weights.toml")
        report = json.loads(run(self.program, "evaluate", voice, self.corpus, "--json", *options))
        figures = [f"{report[measure]:.{1 if measure == 'duration_ms' else 2}f}" for measure in MEASURES]
        self.row(label, folder, figures)

    def peer(self, label, command):
        folder = next(self.folders)
        folder.mkdir()
        for name, text in self.texts.items():
            (self.work / "sentence.txt").write_text(text)
            run(*command, self.work / "sentence.txt", "-o", folder / f"{name}.wav")
        self.row(label, folder)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep each row's WAVs")
    args = parser.parse_args()
    entries = sorted(read_corpus(args.corpus).items())
    training, unseen = entries[:-HELD_OUT], dict(entries[-HELD_OUT:])
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)

        def build(name, sentences, *options):
            run(args.program, "build", write_corpus(work / name, dict(sentences), args.corpus / "wav"), "-o", work / f"{name}.usv", *options)
            return work / f"{name}.usv"

        voice, small = build("all", training), build("fifth", training[::5])
        recordings = write_corpus(work / "unseen", unseen, args.corpus / "wav")
        table = Table(args.program, unseen, recordings, work, args.keep or work)
        table.ours("`--preset tut`, the paper's system", voice, preset="tut")
        for label, weights in steps():
            table.ours(label, voice, weights)
        table.ours("The default, `--compact`", build("compact", training, "--compact"))
        table.ours("The default, from a fifth of the recordings", small)
        table.peer("Flite `slt`", ("flite", "-voice", "slt", "-f"))
        table.peer("Festival HTS `slt`", ("text2wave", "-eval", "(voice_cmu_us_slt_arctic_hts)"))
        table.row("The speaker's own recordings", args.corpus / "wav")


if __name__ == "__main__":
    main()
