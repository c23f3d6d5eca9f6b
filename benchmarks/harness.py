"""What the benchmark scripts share: corpora in the Festvox layout, test text, and timed processes."""

import os
import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def read_corpus(folder):
    """Returns {id: text}."""
    transcript = (folder / "etc/txt.done.data").read_text(encoding="utf-8")
    return dict(re.findall(r'^\(\s*(\S+)\s+"(.*)"\s*\)', transcript, re.M))


def write_corpus(folder, texts, audio=None):
    """Writes the transcript, and links each recording from the folder `audio` if there is one."""
    (folder / "etc").mkdir(parents=True)
    (folder / "wav").mkdir()
    (folder / "etc/txt.done.data").write_text("".join(f'( {name} "{text}" )\n' for name, text in texts.items()), encoding="utf-8")
    for name in texts if audio else []:
        (folder / f"wav/{name}.wav").symlink_to((audio / f"{name}.wav").resolve())
    return folder


def write_sentences(path, texts, count=1000):
    """Sentences of 6 to 12 words drawn at random from the texts, so that no voice has recorded them."""
    words = re.findall(r"[a-z]+(?:'[a-z]+)?", " ".join(texts).lower())
    draw = random.Random(1)
    path.write_text("".join(" ".join(draw.choices(words, k=draw.randint(6, 12))).capitalize() + ".\n" for _ in range(count)))
    return path


def run(*command):
    """Returns the standard output."""
    try:
        return subprocess.run([str(part) for part in command], check=True, capture_output=True, text=True).stdout
    except OSError as failure:
        sys.exit(str(failure))
    except subprocess.CalledProcessError as failure:
        sys.exit(f"{failure}\n{failure.stderr}")


def speak_all(program, voice, texts, folder, weights="", options=()):
    """Writes id.wav for each of {id: text}. `weights` is the text of a weights file."""
    with tempfile.TemporaryDirectory() as work:
        Path(work, "list.txt").write_text("".join(f"{name}|{text}\n" for name, text in texts.items()), encoding="utf-8")
        Path(work, "weights.toml").write_text(weights)
        run(program, "speak", "-v", voice, "--batch", f"{work}/list.txt", "--out-dir", folder,
            "--weights", f"{work}/weights.toml", *options)


def seconds_taken(*command, one_core=False):
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)} if one_core else cores)
    start = time.perf_counter()
    run(*command)
    elapsed = time.perf_counter() - start
    os.sched_setaffinity(0, cores)
    return elapsed


def take_turns(commands, rounds, one_core=False):
    """Each command's median seconds. They alternate, so that a busy moment slows them alike; the first round only warms up."""
    times = [[seconds_taken(*command, one_core=one_core) for command in commands] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*times[1:])]


def cost(*command):
    """One run's time and peak resident memory. GNU time measures it, because a child of Python starts with Python's peak."""
    with tempfile.NamedTemporaryFile("r") as report:
        seconds = seconds_taken("/usr/bin/time", "-f", "%M", "-o", report.name, *command)
        return Cost(seconds, int(report.read()) * 1024 / 1e6)


def duration(wav):
    return float(run("soxi", "-D", wav))
