#!/usr/bin/env python3
"""Builds voices from all but the last 100 sentences of an English corpus, and measures them on those 100.

Prints a Markdown table from the paper's system to the default, then other voices and the peers.
Needs Debian's pocketsphinx, pocketsphinx-en-us, sox, flite, festival and festvox-us-slt-hts.
"""

import argparse
import json
import tempfile
from pathlib import Path

from harness import read_corpus, run, write_corpus
from recogniser import word_error_rate

HELD_OUT = 100
MEASURES = ["spectrum_db", "pitch_semitones", "duration_ms", "jumps_per_second", "joins_per_phone"]
PREDICTED = ["target.spectrum", "target.power", "target.voicing", "target.f0", "target.duration"]

# Each step turns on its keys; the keys of all later steps are zero.
STEPS = {
    "Half-phones, with the default linguistic and join weights": [],
    "+ predicted targets": PREDICTED,
    "+ join costs scaled by natural change": ["search.natural_change"],
    "+ flaw penalties": ["target.flaw"],
    "+ smoothing: **the default**": ["smoothing.f0_ms", "smoothing.level_ms"],
}


class Table:
    def __init__(self, program, texts, corpus, work):
        self.program, self.texts, self.corpus, self.work = program, texts, corpus, work
        (work / "list.txt").write_text("".join(f"{name}|{text}\n" for name, text in texts.items()))
        print("| | Word errors, % | Spectrum, dB | Pitch, st | Duration, ms | Jumps per s | Joins per phone |", "|---" * 7 + "|", sep="\n")

    def row(self, label, folder, figures=("",) * len(MEASURES)):
        print("|", " | ".join([label, f"{word_error_rate(self.texts, folder, self.work):.1f}", *figures]), "|", flush=True)

    def ours(self, label, voice, zeros=(), preset="default"):
        (self.work / "zeros.toml").write_text("".join(f"{key} = 0\n" for key in zeros))
        options = ("--preset", preset, "--weights", self.work / "zeros.toml")
        run(self.program, "speak", "-v", voice, "--batch", self.work / "list.txt", "--out-dir", self.work / "speech", *options)
        report = json.loads(run(self.program, "evaluate", voice, self.corpus, "--json", *options))
        self.row(label, self.work / "speech", [f"{report[measure]:.{1 if measure == 'duration_ms' else 2}f}" for measure in MEASURES])

    def peer(self, label, command):
        for name, text in self.texts.items():
            (self.work / "sentence.txt").write_text(text)
            run(*command, self.work / "sentence.txt", "-o", self.work / f"speech/{name}.wav")
        self.row(label, self.work / "speech")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    args = parser.parse_args()
    entries = sorted(read_corpus(args.corpus).items())
    training, unseen = entries[:-HELD_OUT], dict(entries[-HELD_OUT:])
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)

        def build(name, sentences, *options):
            run(args.program, "build", write_corpus(work / name, dict(sentences), args.corpus / "wav"), "-o", work / f"{name}.usv", *options)
            return work / f"{name}.usv"

        voice, small = build("all", training), build("fifth", training[::5])
        table = Table(args.program, unseen, write_corpus(work / "unseen", unseen, args.corpus / "wav"), work)
        table.ours("`--preset tut`, the paper's system", voice, preset="tut")
        for step, label in enumerate(STEPS):
            table.ours(label, voice, [key for keys in list(STEPS.values())[step + 1:] for key in keys])
        table.ours("The default, `--compact`", build("compact", training, "--compact"))
        table.ours("The default, from a fifth of the recordings", small)
        table.ours("The same without predicted targets", small, PREDICTED + ["search.natural_change"])
        table.peer("Flite `slt`", ("flite", "-voice", "slt", "-f"))
        table.peer("Festival HTS `slt`", ("text2wave", "-eval", "(voice_cmu_us_slt_arctic_hts)"))
        table.row("The speaker's own recordings", args.corpus / "wav")


if __name__ == "__main__":
    main()
