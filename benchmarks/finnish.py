#!/usr/bin/env python3
"""From raw Finnish text to a voice: picks prompts, has Festival read them, builds and evaluates. The corpus is synthetic.

Needs Debian's libreoffice-help-fi, festival and festvox-suopuhe-lj.
"""

import argparse
import html
import random
import re
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import run, seconds_taken

PROMPTS = 300
HELD_OUT = 30


def paragraphs(folder):
    for page in sorted(folder.rglob("*.html")):
        for markup in re.findall(r"<p\b[^>]*>(.*?)</p>", page.read_text(encoding="utf-8"), re.S):
            text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())
            # Parts of the help are not translated.
            if re.search("[äö]", text) and not re.search("[bcfqwxz]", text, re.I):
                yield text


def record(folder, lines):
    """Festival's Finnish voice reads Latin-1."""
    (folder / "wavs").mkdir(parents=True, exist_ok=True)
    (folder / "metadata.csv").write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")

    def read(part):
        script = folder / f"{part}.scm"
        script.write_text("(voice_suo_fi_lj_diphone)\n" + "".join(
            f'(utt.save.wave (utt.synth (Utterance Text "{text}")) "{folder}/wavs/{name}.wav" \'riff)\n'
            for name, text in (line.split("|") for line in lines[part::2])), encoding="latin-1", errors="replace")
        run("festival", "-b", script)

    with ThreadPoolExecutor() as pool:
        list(pool.map(read, range(2)))
    return folder


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("--help-folder", type=Path, default=Path("/usr/share/libreoffice/help/fi"))
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        work, draw = Path(name), random.Random(1)
        text = list(dict.fromkeys(paragraphs(args.help_folder)))

        def prompts(label, parts, count):
            (work / f"{label}.txt").write_text("\n\n".join(parts), encoding="utf-8")
            return args.program, "prompts", work / f"{label}.txt", "--language", "fi", "--count", count, "-o", work / f"{label}.csv"

        print(run(*prompts("script", text[len(text) // 20:], PROMPTS)))
        run(*prompts("unseen", text[:len(text) // 20], HELD_OUT))
        corpus, unseen = (record(work / label, (work / f"{label}.csv").read_text(encoding="utf-8").splitlines()) for label in ("script", "unseen"))
        print(run(args.program, "build", corpus, "--language", "fi", "-o", work / "fi.usv"))
        print(run(args.program, "evaluate", work / "fi.usv", unseen))

        words = re.findall(r"[a-zäö]{2,}", " ".join(text).lower())
        many = [" ".join(draw.choices(words, k=draw.randint(6, 15))).capitalize() + "." for _ in range(200_000)]
        print(f"1,000 prompts from 200,000 sentences of random words: {seconds_taken(*prompts('many', many, 1000)):.1f} s")


if __name__ == "__main__":
    main()
