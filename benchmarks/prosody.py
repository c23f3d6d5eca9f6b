#!/usr/bin/env python3
"""Measures speed, pitch, emphasis, questions and each source of prosody, on the last 100 sentences of an English corpus.

Needs Debian's praat, pocketsphinx, pocketsphinx-en-us and sox.
"""

import argparse
import json
import tempfile
from math import log2
from pathlib import Path
from statistics import mean, median

from harness import duration, read_corpus, run, write_corpus
from praat import pitch_track
from recogniser import word_error_rate

HELD_OUT = 100
SOURCES = [(source, *impose) for source in ("learned", "tilt", "tones") for impose in ([], ["--impose"])]
STATEMENTS = ["You are leaving tomorrow", "It is the blue one", "She knows my name", "They will call again", "The room was warm", "We can go now"]


class Bench:
    def __init__(self, program, voice, work):
        self.program, self.voice, self.work = program, voice, work
        self.hertz = json.loads(run(program, "info", voice, "--json"))["median_pitch_hz"]

    def say(self, text, *options, pitch=1):
        """Returns the length, the words with their times, and the pitch track."""
        wav, timings = self.work / "one.wav", self.work / "one.json"
        run(self.program, "speak", "-v", self.voice, text, "-o", wav, "--timings", timings, "--pitch", pitch, *options)
        return duration(wav), json.loads(timings.read_text())["words"], pitch_track(wav, 0.55 * pitch * self.hertz, 2.2 * pitch * self.hertz)

    def word_errors(self, texts, *options):
        (self.work / "list.txt").write_text("".join(f"{name}|{text}\n" for name, text in texts.items()))
        run(self.program, "speak", "-v", self.voice, "--batch", self.work / "list.txt", "--out-dir", self.work / "speech", *options)
        return word_error_rate(texts, self.work / "speech", self.work)


def semitones(track, start=0, end=1e9):
    return 12 * log2(median(hertz for time, hertz in track if start <= time <= end))


def factors(bench, texts):
    plain = [bench.say(text) for text in texts]
    for speed, pitch in [(0.5, 1), (2, 1), (1, 0.5), (1, 2), (0.5, 2), (2, 0.5)]:
        changed = [bench.say(text, "--speed", speed, pitch=pitch) for text in texts]
        lengths = [abs(new[0] * speed / old[0] - 1) for old, new in zip(plain, changed)]
        pitches = [abs(2 ** ((semitones(new[2]) - semitones(old[2])) / 12) / pitch - 1) for old, new in zip(plain, changed)]
        print(f"speed {speed}, pitch {pitch}: length off by {mean(lengths):.1%}, at worst {max(lengths):.1%}; pitch by {mean(pitches):.1%}, at worst {max(pitches):.1%}")


def emphasis(bench, texts):
    """Of the longest word of each sentence."""
    changes = []
    for text in texts:
        _, words, track = bench.say(text)
        at = max(range(len(words)), key=lambda index: len(words[index]["word"]))
        start, end = words[at]["text_start"], words[at]["text_start"] + words[at]["text_length"]
        _, marked, raised = bench.say(f"<speak>{text[:start]}<emphasis>{text[start:end]}</emphasis>{text[end:]}</speak>")
        old, new = (words[at]["start"], words[at]["end"]), (marked[at]["start"], marked[at]["end"])
        changes.append(((new[1] - new[0]) / (old[1] - old[0]) - 1, semitones(raised, *new) - semitones(track, *old)))
    longer, higher = zip(*changes)
    print(f"emphasis: {mean(longer):.0%} longer, at least {min(longer):.0%}; {mean(higher):.1f} semitones higher, at least {min(higher):.1f}")


def final_movement(bench, text, options):
    """The last 60 ms of voicing against the sentence's median."""
    track = bench.say(text, *options)[2]
    return semitones(track[-12:]) - semitones(track)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    args = parser.parse_args()
    entries = sorted(read_corpus(args.corpus).items())
    unseen = dict(entries[-HELD_OUT:])
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        run(args.program, "build", write_corpus(work / "corpus", dict(entries[:-HELD_OUT]), args.corpus / "wav"), "-o", work / "voice.usv")
        bench = Bench(args.program, work / "voice.usv", work)
        factors(bench, list(unseen.values())[:20])
        emphasis(bench, list(unseen.values())[:20])
        for speed in (0.8, 1.25):
            print(f"speed {speed}: word errors {bench.word_errors(unseen, '--speed', speed):.1f}%", flush=True)
        for source in SOURCES:
            options = ("--prosody", *source)
            ends = [mean(final_movement(bench, text + mark, options) for text in STATEMENTS) for mark in ".?"]
            print(f"{' '.join(source)}: word errors {bench.word_errors(unseen, *options):.1f}%; statements end at {ends[0]:+.1f} semitones, questions at {ends[1]:+.1f}", flush=True)


if __name__ == "__main__":
    main()
