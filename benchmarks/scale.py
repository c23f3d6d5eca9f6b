#!/usr/bin/env python3
"""Compares a voice with one built from many perturbed copies of its corpus. Needs Linux, sox and GNU time."""

import argparse
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import cost, duration, read_corpus, run, take_turns, write_corpus, write_sentences


def perturb(corpus, texts, copies, folder):
    """Each copy is played up to 6% faster or slower, which moves its pitch, formants and timing."""
    write_corpus(folder, {f"{name}_{copy}": text for copy in range(copies) for name, text in texts.items()})

    def convert(job):
        name, copy = job
        run("sox", "-R", corpus / f"wav/{name}.wav", folder / f"wav/{name}_{copy}.wav", "gain", -1, "speed", 0.94 + 0.12 * (copy + 0.5) / copies)

    with ThreadPoolExecutor() as pool:
        list(pool.map(convert, [(name, copy) for name in texts for copy in range(copies)]))
    return folder


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    parser.add_argument("--copies", type=int, default=10, help="25 copies of ARCTIC give a voice file past 2 GB")
    args = parser.parse_args()
    texts = read_corpus(args.corpus)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        voices = [work / "small.usv", work / "large.usv"]
        corpora = [args.corpus, perturb(args.corpus, texts, args.copies, work / "corpus")]
        text = write_sentences(work / "sentences.txt", texts.values())
        builds = [cost(args.program, "build", corpus, "-o", voice) for corpus, voice in zip(corpora, voices)]
        run(args.program, "verify", voices[1])
        starts = take_turns([(args.program, "speak", "-v", voice, "Hello.", "-o", work / "short.wav") for voice in voices], rounds=100)
        times = take_turns([(args.program, "speak", "-v", voice, "-f", text, "-o", f"{voice}.wav") for voice in voices], rounds=5, one_core=True)
        for measure, (small, large) in {
            "voice file, MB": [voice.stat().st_size / 1e6 for voice in voices],
            "build, s": [build.seconds for build in builds],
            "its peak memory, MB": [build.megabytes for build in builds],
            "open and speak one word, ms": [1000 * start for start in starts],
            "s of speech per s": [duration(f"{voice}.wav") / seconds for voice, seconds in zip(voices, times)],
        }.items():
            print(f"{measure}: {small:.1f}; {args.copies} copies: {large:.1f}; ratio {large / small:.2f}")


if __name__ == "__main__":
    main()
