"""Word error rate as PocketSphinx hears it. Needs Debian's pocketsphinx, pocketsphinx-en-us and sox."""

import os
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from harness import run

MODELS = "/usr/share/pocketsphinx/model/en-us"


def edits(said, heard):
    @cache
    def rest(i, j):
        if i == len(said) or j == len(heard):
            return len(said) - i + len(heard) - j
        return min(rest(i + 1, j + 1) + (said[i] != heard[j]), rest(i + 1, j) + 1, rest(i, j + 1) + 1)

    return rest(0, 0)


def transcribe(names, folder, work):
    work.mkdir(exist_ok=True)
    for name in names:
        # The recogniser dislikes digital silence, and every engine gets the same peak level.
        run("sox", "-R", folder / f"{name}.wav", "-r", 16000, "-b", 16, work / f"{name}.raw", "gain", "-n", -3, "dither")
    (work / "names").write_text("\n".join(names) + "\n")
    run("pocketsphinx_batch", "-hmm", f"{MODELS}/en-us", "-lm", f"{MODELS}/en-us.lm.bin", "-dict", f"{MODELS}/cmudict-en-us.dict",
        "-adcin", "yes", "-cepdir", work, "-cepext", ".raw", "-ctl", work / "names", "-hyp", work / "heard")
    lines = (line.rpartition("(") for line in (work / "heard").read_text().splitlines())
    return {tail.split()[0]: words.split() for words, _, tail in lines}


def word_error_rate(texts, folder, work):
    """In percent. `texts` is {id: text}, and `folder` holds id.wav."""
    cores = os.cpu_count()
    with ThreadPoolExecutor(cores) as pool:
        parts = pool.map(lambda core: transcribe(list(texts)[core::cores], folder, work / f"decoder{core}"), range(min(cores, len(texts))))
        heard = {name: words for part in parts for name, words in part.items()}
    said = {name: re.findall(r"[a-z]+(?:'[a-z]+)*", text.lower()) for name, text in texts.items()}
    return 100 * sum(edits(said[name], heard.get(name, [])) for name in said) / sum(map(len, said.values()))
