#!/usr/bin/env python3
"""Speaks with voices built from a set of Asterisk prompts, and writes folders of WAVs for a naturalness predictor.

Of the prompts with 5 to 20 plain words, each of two folds holds out every second. The folders are `recorded` (those
prompts as published), `own` (from a voice that holds them), and for each step of the ablation `held-out-N` (from the
voice of the other prompts) and `sentences-N`. Needs ffmpeg.
"""

import argparse
import gzip
import json
import re
import shutil
import tempfile
from pathlib import Path

from ablation import steps
from harness import read_corpus, run, speak_all

HELD_OUT = 100
SENTENCE = r"[A-ZÅÄÖ][a-zåäöé ,']+"


def read_prompts(folder):
    """Returns {name: (audio file, text)}."""
    listing = next(folder.glob("core-sounds-*.txt*"))
    with (gzip.open if listing.suffix == ".gz" else open)(listing, "rt", errors="replace") as lines:
        entries = [line.strip().partition(":") for line in lines]
    audio = {path.relative_to(folder).with_suffix("").as_posix(): path
             for codec in ("gsm", "g722") for path in folder.rglob(f"*.{codec}")}
    return {name: (audio[name], text.strip()) for name, _, text in entries
            if name in audio and text.count("[") == text.count("]")}


def is_plain(text):
    return 5 <= len(text.split()) <= 20 and re.fullmatch(rf"({SENTENCE}[.?] +)*{SENTENCE}[.?]", text)


def build(program, prompts, language, folder):
    for name, (audio, _) in prompts.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(audio, folder / f"{name}{audio.suffix}")
    (folder / "core-sounds-en.txt").write_text("".join(f"{name}: {text}\n" for name, (_, text) in prompts.items()))
    run(program, "build", folder, "--language", language, "-o", folder / "voice.usv")
    return folder / "voice.usv"


def joins(program, voice, text, work):
    run(program, "speak", "-v", voice, text, "-o", work / "one.wav", "--trace", work / "trace.json")
    return sum(unit["joined"] for unit in json.loads((work / "trace.json").read_text())["units"])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("prompts", type=Path, help=".g722 or .gsm files, and their core-sounds-*.txt")
    parser.add_argument("out", type=Path, help="the folder to write")
    parser.add_argument("--language", default="en")
    parser.add_argument("--sentences", type=Path, help="a corpus in the Festvox layout, whose last 100 are spoken too")
    args = parser.parse_args()
    prompts = read_prompts(args.prompts)
    plain = sorted(name for name, (_, text) in prompts.items() if is_plain(text))

    def texts(names):
        return {name.replace("/", "-"): prompts[name][1] for name in names}

    (args.out / "recorded").mkdir(parents=True)
    for name, flat in zip(plain, texts(plain)):
        run("ffmpeg", "-i", prompts[name][0], args.out / f"recorded/{flat}.wav")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        whole = build(args.program, prompts, args.language, work / "whole")
        speak_all(args.program, whole, texts(plain), args.out / "own")
        unjoined = sum(joins(args.program, whole, text, work) == 0 for text in texts(plain).values())
        print(f"{unjoined} of {len(plain)} recorded prompts come back without a join")

        for fold, held in enumerate((plain[0::2], plain[1::2])):
            others = {name: prompt for name, prompt in prompts.items() if name not in held}
            voice = build(args.program, others, args.language, work / f"fold{fold}")
            for step, (_, weights) in enumerate(steps(), 1):
                speak_all(args.program, voice, texts(held), args.out / f"held-out-{step}", weights)
        if args.sentences:
            sentences = dict(sorted(read_corpus(args.sentences).items())[-HELD_OUT:])
            for step, (_, weights) in enumerate(steps(), 1):
                speak_all(args.program, whole, sentences, args.out / f"sentences-{step}", weights)


if __name__ == "__main__":
    main()
