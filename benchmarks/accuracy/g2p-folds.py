#!/usr/bin/env python3
"""Trains on nine tenths of a list of words and IPA, and reports how many of the other words come out right."""

import argparse
import hashlib
import re
import subprocess
import tempfile
from pathlib import Path

MARKS = re.compile(r"[\s'ˈˌ¹²./_\-\u032f\u0361]")


def tenth_of(word):
    return int.from_bytes(hashlib.sha256(word.encode()).digest()[:4], "big") % 10


def score(program, entries, tenth, options, folder):
    """The words tested and the words right. Stress, tone and spacing aside, a guess must equal a listed pronunciation."""
    training, model = folder / "training.tsv", folder / "model.bin"
    training.write_text("".join(f"{word}\t{ipa}\n" for word, ipa in entries if tenth_of(word) != tenth), encoding="utf-8")
    subprocess.run([program, "g2p", "train", training, "-o", model, *options], check=True, stdout=subprocess.DEVNULL)

    accepted = {}
    for word, ipa in entries:
        if tenth_of(word) == tenth:
            accepted.setdefault(word, set()).update(MARKS.sub("", each) for each in ipa.split(", "))
    guesses = subprocess.run([program, "g2p", "apply", model], input="\n".join(accepted), check=True, stdout=subprocess.PIPE, encoding="utf-8")
    return len(accepted), sum(MARKS.sub("", guess) in accepted[word] for word, guess in zip(accepted, guesses.stdout.splitlines(), strict=True))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path, help="a word, a tab and its IPA on each line")
    parser.add_argument("--program", default="unitselect")
    parser.add_argument("--folds", type=int, default=3, choices=range(1, 11), help="how many different tenths to test")
    parser.add_argument("--ngram-only", action="store_true")
    arguments = parser.parse_args()

    entries = [line.split("\t")[:2] for line in arguments.list.read_text(encoding="utf-8-sig").splitlines() if "\t" in line]
    all_words = all_right = 0
    with tempfile.TemporaryDirectory() as folder:
        for tenth in range(arguments.folds):
            words, right = score(arguments.program, entries, tenth, ["--ngram-only"] * arguments.ngram_only, Path(folder))
            print(f"tenth {tenth}: {words} words, {100 * right / max(words, 1):.1f}% right", flush=True)
            all_words, all_right = all_words + words, all_right + right
    print(f"together: {all_words} words, {100 * all_right / max(all_words, 1):.1f}% right")


if __name__ == "__main__":
    main()
