"""Pitch as Praat measures it. Needs Debian's praat."""

from pathlib import Path

from harness import run


def pitch_track(wav, floor, ceiling):
    """(seconds, hertz) for each voiced frame of 5 ms."""
    lines = run("praat", "--run", Path(__file__).with_name("track.praat"), wav.resolve(), floor, ceiling).splitlines()
    return [tuple(map(float, line.split())) for line in lines if line.strip()]
