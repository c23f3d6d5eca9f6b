#!/usr/bin/env python3
"""How much of the way back to the default weights' score `tune` gets from deliberately bad weights, on unseen recordings."""

import argparse
import json
import tempfile
import time
import tomllib
from pathlib import Path

from harness import run


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="a published unitselect")
    parser.add_argument("voice", type=Path, help="with the default weights")
    args = parser.parse_args()
    weights = tomllib.loads(run(args.program, "info", args.voice, "--show-weights"))
    joins = [f"join.{key}" for key in weights["join"]]
    costs = [f"target.{key}" for key in weights["target"]] + joins
    factors = [f"{phones}.{key}" for phones in ("vowel", "approximant", "nasal", "fricative", "plosive") for key in costs]
    default = None
    for name, start in {"default": {}, "all equal": dict.fromkeys(costs + factors, 1), "join weights zero": dict.fromkeys(joins, 0)}.items():
        with tempfile.TemporaryDirectory() as work:
            Path(work, "start.toml").write_text("".join(f"{key} = {value}\n" for key, value in start.items()))
            began = time.perf_counter()
            report = json.loads(run(args.program, "tune", args.voice, "--weights", f"{work}/start.toml", "-o", f"{work}/tuned.toml", "--json"))
        before, after = (report["comparison"]["score"][side] for side in ("first", "second"))
        default = default or before
        recovered = f", {(before - after) / (before - default):.0%} recovered" if start else ""
        print(f"{name}: {before:.3f} to {after:.3f} in {time.perf_counter() - began:.0f} s, better: {report['better']}{recovered}", flush=True)


if __name__ == "__main__":
    main()
