#!/usr/bin/env python3
"""Builds voices from an English corpus, runs Praat, Flite and Festival beside them, and prints the ratios.

Needs Linux, the .NET SDK, and Debian's flite, festival, festvox-ru, praat, sox and time.
"""

import argparse
import json
import os
import tempfile
from pathlib import Path

from harness import cost, duration, read_corpus, run, take_turns, write_sentences

HERE = Path(__file__).resolve().parent
RUSSIAN = Path("/usr/share/festival/voices/russian/msu_ru_nsh_clunits")
SHORT = "Your order ships on Monday morning."


def row(measure, ours, peer, theirs):
    print(f"{measure}: {ours:.1f}; {peer}: {theirs:.1f}; ratio {ours / theirs:.2f}", flush=True)


def builds(program, corpus, voice, compact):
    praat = cost("praat", "--run", HERE / "marks.praat", (corpus / "wav").resolve())
    for path, options in (voice, []), (compact, ["--compact"]):
        built = cost(program, "build", corpus, "-o", path, *options)
        row(" ".join(["build", *options]) + ", s", built.seconds, "Praat", praat.seconds)
        info = json.loads(run(program, "info", path, "--json"))
        audio = sum(info["sections"].get(name, 0) for name in ("audio", "frames", "frame-index"))
        print(f"  peak memory {built.megabytes:.0f} MB; file {info['bytes'] / 1e6:.2f} MB, {(info['bytes'] - audio) / 1e6:.2f} without audio")


def throughput(program, voice, compact, text, work):
    outputs = [work / f"{name}.wav" for name in ("plain", "compact", "flite", "festival")]
    russian = work / "russian.txt"
    russian.write_text("\n".join(list(read_corpus(RUSSIAN).values())[:100]), encoding="utf-8")
    times = take_turns([
        (program, "speak", "-v", voice, "-f", text, "-o", outputs[0]),
        (program, "speak", "-v", compact, "-f", text, "-o", outputs[1]),
        ("flite", "-voice", "kal16", "-f", text, "-o", outputs[2]),
    ], rounds=5, one_core=True)
    times += take_turns([("text2wave", "-eval", "(voice_msu_ru_nsh_clunits)", russian, "-o", outputs[3])], rounds=1, one_core=True)
    plain, small, flite, festival = (duration(wav) / seconds for wav, seconds in zip(outputs, times))
    row("s of speech per s", plain, "Flite kal16", flite)
    row("s of speech per s", plain, "Festival unit selection", festival)
    row("s of speech per s, compact", small, "Flite kal16", flite)


def start_up(program, voice, work):
    commands = [(program, "speak", "-v", voice, SHORT, "-o", work / "a.wav"), ("flite", "-voice", "kal16", "-t", SHORT, "-o", work / "b.wav")]
    ours, flite = take_turns(commands, rounds=100)
    row("one short sentence, ms", 1000 * ours, "Flite kal16", 1000 * flite)
    row("its peak memory, MB", cost(*commands[0]).megabytes, "Flite kal16", cost(*commands[1]).megabytes)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("corpus", type=Path, help="in the Festvox layout")
    parser.add_argument("--stages", action="store_true", help="also run the BenchmarkDotNet suites")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        voice, compact = work / "plain.usv", work / "compact.usv"
        text = write_sentences(work / "sentences.txt", read_corpus(args.corpus).values())
        builds(args.program, args.corpus, voice, compact)
        throughput(args.program, voice, compact, text, work)
        os.sync()  # or writing those WAV files back to disk takes a core from what follows
        start_up(args.program, voice, work)
        suites = ("dotnet", "run", "-c", "Release", "--project", HERE / "UnitSelect.Benchmarks", "--")
        print(run(*suites, "latency", voice, text))
        if args.stages:
            report = run(*suites, "stages", voice, text, "--filter", "*", "--artifacts", work)
            print(*(line for line in report.splitlines() if line.startswith("|")), sep="\n")


if __name__ == "__main__":
    main()
