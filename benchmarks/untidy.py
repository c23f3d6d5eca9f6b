#!/usr/bin/env python3
"""Builds voices from an English corpus as it is, joined into long recordings, and with wrong transcripts.

The last 100 sentences are kept for measuring. Needs Debian's pocketsphinx, pocketsphinx-en-us, sox and GNU time.
"""

import argparse
import json
import random
import tempfile
from pathlib import Path

from harness import cost, duration, read_corpus, run, write_corpus
from recogniser import word_error_rate

HELD_OUT = 100
DRAWS = 8


def join(folder, texts, audio, chapters):
    """`chapters` holds a list of ids for each long recording."""
    write_corpus(folder, {f"chapter{n}": " ".join(texts[name] for name in names) for n, names in enumerate(chapters)})
    for n, names in enumerate(chapters):
        run("sox", *(audio / f"{name}.wav" for name in names), folder / f"wav/chapter{n}.wav")
    return folder


def change_a_word(text, words, draw):
    """Drops, adds or replaces one."""
    said = text.split()
    at, (dropped, added) = draw.randrange(len(said)), draw.choice([(1, 0), (0, 1), (1, 1)])
    return " ".join(said[:at] + draw.sample(words, added) + said[at + dropped:])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    args = parser.parse_args()
    entries, audio, draw = sorted(read_corpus(args.corpus).items()), args.corpus / "wav", random.Random(1)
    texts, unseen = dict(entries[:-HELD_OUT]), dict(entries[-HELD_OUT:])
    names = list(texts)
    per_minute = len(names) * 60 / sum(duration(audio / f"{name}.wav") for name in names)
    wrong = draw.sample(names, len(names) // 20)
    words = [word for text in texts.values() for word in text.split() if word.isalpha()]
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        (work / "list.txt").write_text("".join(f"{name}|{text}\n" for name, text in unseen.items()))

        def measure(label, corpus, spoilt=()):
            lost = {entry["id"] for entry in json.loads(run(args.program, "build", corpus, "-o", work / "voice.usv", "--json"))["left_out"]}
            run(args.program, "speak", "-v", work / "voice.usv", "--batch", work / "list.txt", "--out-dir", work / "speech")
            caught = f"{len(lost & set(spoilt))} of {len(spoilt)} caught, " if spoilt else ""
            print(f"{label}: {caught}{len(lost - set(spoilt))} others left out, word errors {word_error_rate(unseen, work / 'speech', work):.1f}%", flush=True)

        size = round(10 * per_minute)
        measure("As it is", write_corpus(work / "clean", texts, audio))
        measure("Ten-minute recordings", join(work / "joined", texts, audio, [names[at:at + size] for at in range(0, len(names), size)]))
        measure("5% swapped", write_corpus(work / "swapped", texts | {a: texts[b] for a, b in zip(wrong, wrong[1:] + wrong[:1])}, audio), wrong)
        measure("5% with a wrong word", write_corpus(work / "misread", texts | {a: change_a_word(texts[a], words, draw) for a in wrong}, audio), wrong)
        caught = lost = 0
        for _ in range(DRAWS):
            spoilt = draw.sample(names, len(names) // 20)
            corpus = write_corpus(Path(tempfile.mkdtemp(dir=work)), texts | {a: change_a_word(texts[a], words, draw) for a in spoilt}, audio)
            run(args.program, "align", corpus, "-o", corpus / "labels")
            missing = set(names) - {path.stem for path in (corpus / "labels").iterdir()}
            caught, lost = caught + len(missing & set(spoilt)), lost + len(missing - set(spoilt))
        print(f"{DRAWS} more draws of wrong words: {caught} of {DRAWS * len(wrong)} caught, {lost / DRAWS:.1f} others left out", flush=True)
        for minutes in (30, 120):
            chapter = [name for _ in range(minutes // 10) for name in draw.sample(names, size)]
            taken = cost(args.program, "align", join(work / f"long{minutes}", texts, audio, [chapter]), "-o", work / "labels")
            print(f"Aligning one recording of {minutes} minutes: {taken.seconds:.1f} s, {taken.megabytes:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
