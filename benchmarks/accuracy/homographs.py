#!/usr/bin/env python3
"""Trains the English homograph model on eight tenths of WikipediaHomographData's training part, and tests another.

The data is at https://github.com/google-research-datasets/WikipediaHomographData. Tenth 0 is for development, and
tenth 1 for the figure in the manual. With --output it trains on every tenth instead, and tests nothing.
"""

import argparse
import collections
import csv
import hashlib
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PACK = HERE.parent.parent / "languages" / "en"
HELD_OUT_TENTHS = (0, 1)
FRAMES_PER_SENSE = 24

Row = collections.namedtuple("Row", "sense before word after")

# The senses of homographs.txt, by how the data's word ids end and, where that misleads, by the whole id.
SENSE_OF_ENDING = {"nou": "noun", "adj-nou": "noun", "adj": "adjective", "vrb": "verb", "geo": "name", "nam": "name"}
SENSE_OF_ID = dict(
    pair.split("=")
    for pair in """
    affect=verb affect_nou-psy=noun aged=years august=month axes_nou=axis axes_nou-vrb=axe bass=music bass_corp=fish
    bologna=food bow_nou-knot=knot bow_nou-ship=bend celtic=people celtic_adj-nou-sports=team close_adj-nou=adjective
    compress=verb content_adj-nou-vrb=adjective correlate_nou-vrb=verb dove=noun intrigue_nou-vrb=verb isolate=verb
    jesus=christ jesus_es=spanish job=work job_bible=name lead_nou=metal lead_nou-vrb=guide mate=partner mate_nou=tea
    minute=noun mobile=moving mobile_nou-art=art polish=shine ravel_nou=verb read_past=past read_present=verb
    reading_en=text rerelease=noun rodeo=show row_1=line row_2=quarrel sake=purpose sake_jp=drink sow=verb
    transform=verb wound_nou-vrb=injury wound_vrb=coiled
    """.split()
)


def row_of(fields):
    """A published row gives the word's place in bytes. A row may instead have the columns before, word and after."""
    word_id = fields["wordid"]
    sense = SENSE_OF_ID.get(word_id) or SENSE_OF_ENDING[word_id.split("_")[1]]
    if "before" in fields:
        return Row(sense, fields["before"], fields["word"], fields["after"])
    text, start, end = fields["sentence"].encode(), int(fields["start"]), int(fields["end"])
    return Row(sense, text[:start].decode(), text[start:end].decode(), text[end:].decode())


def read_rows(path):
    lines = path.read_text(encoding="utf-8").rstrip("\n").split("\n")
    quoting = csv.QUOTE_NONE if "before" in lines[0] else csv.QUOTE_MINIMAL
    return [row_of(fields) for fields in csv.DictReader(lines, delimiter="\t", quoting=quoting)]


def digest(text):
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:4], "big")


def sentence_of(row):
    return row.before + row.word + row.after


def tenth_of(row):
    return digest(sentence_of(row)) % 10


def marked(row):
    """Braces would be taken for marks, and a line that starts with [ or # for a section or a comment."""
    before, after = (re.sub(r"[{}]", "", part) for part in (row.before, row.after))
    return f"{before.lstrip('[#')}{{{row.word}:{row.sense}}}{after}"


def read_phones():
    """The phones of each word and sense, without stress 0."""
    lines = (PACK / "homographs.txt").read_text(encoding="utf-8")
    readings = re.findall(r"^(\w+) *\|(.*)\|.* as:(\w+)", lines, re.MULTILINE)
    return {(word, sense): plain(phones) for word, phones, sense in readings}


def plain(phones):
    return " ".join(phones.replace(".", "").replace("0", "").split())


def filled_frames(phones):
    """Each word gets some of the frames of its sense, and always the same ones."""
    frames = collections.defaultdict(list)
    for line in (HERE / "homograph-frames.txt").read_text(encoding="utf-8").splitlines():
        if mark := re.search(r"\{(s?):(\w+)\}", line):
            frames[mark[1], mark[2]].append(line.replace(mark[0], "{}"))
    for word, sense in phones:
        ending = "s" if re.search(r"[^su]s$", word) else ""
        if (word, "verb") in phones and not word.endswith("ed"):
            for frame in sorted(frames[ending, sense], key=lambda each: digest(word + each))[:FRAMES_PER_SENSE]:
                yield frame.format(f"{{{word}:{sense}}}")


def train(program, rows, phones, folder, output):
    own = [(HERE / name).read_text(encoding="utf-8") for name in ("homograph-kinds.txt", "homograph-sentences.txt")]
    examples = folder / "examples.txt"
    examples.write_text("\n".join([*own, *filled_frames(phones), *sorted(map(marked, rows))]), encoding="utf-8")
    pack = shutil.copytree(PACK, folder / "en", ignore=shutil.ignore_patterns("homographs.bin"))
    subprocess.run([program, "homographs", examples, "--language", pack, "-o", output], check=True)


def is_right(row, spoken, phones):
    """The homograph may occur more than once, so its readings are counted off."""
    word = row.word.lower()
    readings = {reading for (other, _), reading in phones.items() if other == word}
    said = [each for each in map(plain, spoken.split("|")) if each in readings]
    earlier = len(re.findall(rf"\b{word}\b(?!['’]s)", row.before.lower()))
    return said[earlier : earlier + 1] == [phones[word, row.sense]]


def test(program, rows, phones, pack):
    text = "\n".join(map(sentence_of, rows))
    command = [program, "phonemize", "--language", pack]
    lines = subprocess.run(command, input=text, check=True, capture_output=True, encoding="utf-8").stdout.splitlines()
    wrong = [row for row, spoken in zip(rows, lines, strict=True) if not is_right(row, spoken, phones)]
    for row in wrong:
        print("wrong:", marked(row))
    print(f"{len(rows)} sentences, {100 - 100 * len(wrong) / len(rows):.1f}% right")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, nargs="+", help="the files data/train/*.tsv")
    parser.add_argument("--program", default="unitselect")
    parser.add_argument("--tenth", type=int, default=1, choices=HELD_OUT_TENTHS, help="the one to test")
    parser.add_argument("--output", type=Path, help="the model to write, such as languages/en/homographs.bin")
    arguments = parser.parse_args()

    rows = [row for path in arguments.data for row in read_rows(path)]
    phones = read_phones()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if arguments.output:
            train(arguments.program, rows, phones, folder, arguments.output)
        else:
            training = [row for row in rows if tenth_of(row) not in HELD_OUT_TENTHS]
            train(arguments.program, training, phones, folder, folder / "en" / "homographs.bin")
            test(arguments.program, [row for row in rows if tenth_of(row) == arguments.tenth], phones, folder / "en")


if __name__ == "__main__":
    main()
