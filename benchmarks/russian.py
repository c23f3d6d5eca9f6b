#!/usr/bin/env python3
"""Builds festvox-ru's speaker with no Russian pack, in each way, and evaluates on the last 50 recordings."""

import argparse
import json
import tempfile
from pathlib import Path

from harness import read_corpus, run, write_corpus

HELD_OUT = 50
LANGUAGES = ["letters", "espeak:ru", "none"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--corpus", type=Path, default=Path("/usr/share/festival/voices/russian/msu_ru_nsh_clunits"))
    parser.add_argument("--languages", nargs="+", choices=LANGUAGES, default=LANGUAGES)
    options = parser.parse_args()
    texts = sorted(read_corpus(options.corpus).items())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        training = write_corpus(folder / "training", dict(texts[:-HELD_OUT]), options.corpus / "wav")
        held_out = write_corpus(folder / "held-out", dict(texts[-HELD_OUT:]), options.corpus / "wav")
        for language in options.languages:
            labels = ["--labels", options.corpus / "lab"] if language == "none" else []
            report = json.loads(run(options.program, "build", training, "-o", folder / "ru.usv", "--language", language, "--json", *labels))
            print(f"--language {language}: {report['used_recordings']} of {len(texts) - HELD_OUT} recordings used")
            for take in report["left_out"]:
                if take["id"] not in dict(texts[-HELD_OUT:]):
                    print("  left out:", *take.values())
            print(run(options.program, "evaluate", folder / "ru.usv", held_out, *labels).split("\n\n")[0], end="\n\n", flush=True)


if __name__ == "__main__":
    main()
