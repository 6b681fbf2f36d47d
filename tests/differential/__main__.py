"""The long run: python -m differential [--programs N] [--seed N] [--output FOLDER]."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import toolchain

from .campaign import Campaign
from .engines import MAIN, MODULES, SMALL_NURSERY, STAGE0_MODULES, STRESS, UNCHECKED, without_wasm

EVERY_ENGINE = [*MAIN, *SMALL_NURSERY, *STRESS, *UNCHECKED, MODULES]

# One round of about 2,200 programs. Stage 0, separate processes and the compilers in WebAssembly's
# hosts are slow, and get a share.
ROUND = [
    lambda campaign, seed: campaign.batches(seed, 1, 80, EVERY_ENGINE),
    lambda campaign, seed: campaign.batches(seed, 1, 80, [*MAIN, "stage0", STAGE0_MODULES]),
    lambda campaign, seed: campaign.batches(seed, 2, 150, [*MAIN, *SMALL_NURSERY]),
    lambda campaign, seed: campaign.batches(seed, 10, 150, without_wasm([*MAIN, *SMALL_NURSERY])),
    lambda campaign, seed: campaign.batches(seed, 1, 5, [*MAIN, *SMALL_NURSERY], size=300),
    lambda campaign, seed: campaign.faulty_batches(seed, 1, 20, [*MAIN, "stage0"]),
    lambda campaign, seed: campaign.faulty_batches(seed, 1, 25, MAIN),
    lambda campaign, seed: campaign.faulty_batches(seed, 6, 25, without_wasm(MAIN)),
    lambda campaign, seed: campaign.alone(seed, 6, MAIN, faulty=False),
    lambda campaign, seed: campaign.alone(seed, 6, MAIN, faulty=True),
]


def parse_options():
    parser = argparse.ArgumentParser(prog="python -m differential", description=__doc__)
    parser.add_argument("--programs", type=int, default=100_000, help="how many distinct ones")
    parser.add_argument("--seed", type=int, default=int(time.time()))
    parser.add_argument("--failures", type=int, default=5, help="stop after so many")
    parser.add_argument("--output", type=Path, default=toolchain.BUILD / "fuzz")
    return parser.parse_args()


def summarize(campaign, failures):
    seconds = sum(os.times()[:4])
    print(f"{campaign.distinct} distinct programs, {failures} failures, {seconds:.0f} CPU-seconds")
    for title, counts in (("generated", campaign.kinds), ("run on", campaign.runs)):
        print(f"{title}:", "; ".join(f"{name} {count}" for name, count in counts.items()))
    print(f"ended in a run-time error: {campaign.errors.total()}")


def run(campaign, options):
    failures, step = 0, 0
    while campaign.distinct < options.programs and failures < options.failures:
        name = f"{options.seed}-{step}"
        if failure := ROUND[step % len(ROUND)](campaign, name):
            failures += 1
            path = options.output / f"{name}.l3"
            print(f"{failure.engine} disagrees; shrinking to {path}", flush=True)
            options.output.mkdir(parents=True, exist_ok=True)
            path.write_text(campaign.report(failure))
        step += 1
        if step % (5 * len(ROUND)) == 0:
            print(f"{campaign.distinct} programs so far", flush=True)
    return failures


def main():
    options = parse_options()
    print(f"seed {options.seed}", flush=True)
    with tempfile.TemporaryDirectory(prefix="l3-fuzz-") as folder:
        campaign = Campaign(Path(folder))
        failures = run(campaign, options)
    summarize(campaign, failures)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
