#!/usr/bin/env python3
"""How many words of a list of words and IPA a language pack gets right, and how fast."""

import argparse
import re
import subprocess
import time
import unicodedata
from pathlib import Path

# Stress, tone, spacing, ties and the marks for dental and non-syllabic sounds.
MARKS = str.maketrans({"g": "ɡ", ":": "ː", "\u030a": "\u0325"} | dict.fromkeys(" 'ˈˌ¹².‿/_-\u032a\u032f\u0361\u200d"))

# Spellings of one sound that a list mixes, as (pattern, replacement).
NOTATION = {
    "fi": [("[ʔˣ]", ""), ("ɪ", "i"), ("ɑ", "a"), ("v", "ʋ"), (r"(\w)\1", r"\1ː")],
    "sv": [("æ", "ɛ"), ("[əɛ](?!ː)", "e"), ("ø", "œ"), ("ɑ(?!ː)", "a"), ("(?<![aɑeɛiouyœʉ])ː", "")],
    "fy": [("ɾ", "r"), ("v", "ʋ"), ("ɑ", "a")],
}


def plain(tag, ipa):
    ipa = unicodedata.normalize("NFC", ipa).translate(MARKS)
    for pattern, replacement in NOTATION.get(tag, []):
        ipa = re.sub(pattern, replacement, ipa)
    return ipa


def phonemize(program, tag, words):
    """The lines, and the seconds that the process took."""
    start = time.perf_counter()
    done = subprocess.run([program, "phonemize", "--language", tag, "--ipa"], input="\n".join(words).encode(), check=True, capture_output=True)
    seconds = time.perf_counter() - start
    return done.stdout.decode().splitlines(), seconds


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("tag")
    parser.add_argument("list", type=Path, help="a word, a tab and its IPA on each line")
    args = parser.parse_args()
    accepted = {}
    for line in args.list.read_text(encoding="utf-8-sig").splitlines():
        word, _, ipa = line.partition("\t")
        accepted.setdefault(word, set()).add(plain(args.tag, ipa))
    guesses, _ = phonemize(args.program, args.tag, accepted)
    right = sum(plain(args.tag, guess) in accepted[word] for word, guess in zip(accepted, guesses, strict=True))
    many = list(accepted) * (1 + 1_000_000 // len(accepted))
    print(f"{len(accepted)} words, {100 * right / len(accepted):.1f}% right; {len(many) / phonemize(args.program, args.tag, many)[1]:.0f} words a second")


if __name__ == "__main__":
    main()
