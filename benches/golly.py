#!/usr/bin/env python3
"""Compares Life with bgolly, from Debian's golly package.

benches/golly.py check    populations of Golly's own patterns, and of the RLE that we write
benches/golly.py rules    populations of soups under random rules of each kind, on each kind of grid
benches/golly.py speed    whole processes, best of three
"""

import base64
import collections
import gzip
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PATTERNS = Path("/usr/share/golly/Patterns")
OURS = ROOT / "target/release/life"


def run(*command: str | int | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)


def golly(file: Path, algorithm: str, generation: int | str, step: int) -> int:
    """Returns bgolly's population. On a bounded grid bgolly must take single steps."""
    is_bounded = re.search(rb"rule *=.*:[PT]", file.read_bytes()[:99999])
    steps: list[str | int] = [] if is_bounded else ["-i", step]
    output = run(
        "bgolly", "-a", algorithm, "-s", "/usr/share/golly/Rules/", "-M", 4000, "-m", generation, *steps, file
    ).stdout
    return int(output.split()[-1].replace(",", ""))


def engine(rule: str) -> str:
    """Names the algorithm of bgolly that runs a rule."""
    if rule == "LifeHistory":
        return "RuleLoader"
    if re.search(r"/\d+[HV]?$", rule):
        return "Generations"
    return "QuickLife" if re.match("B0|MAP[g-z0-9+/]", rule) else "HashLife"


def unpacked(path: Path, folder: Path) -> Path:
    data = path.read_bytes()
    file = folder / path.name.removesuffix(".gz")
    file.write_bytes(gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data)
    return file


def check(folder: Path) -> bool:
    """Compares the populations of Golly's own patterns, and returns whether any differs."""
    tally: collections.Counter[str] = collections.Counter()
    written = folder / "written.rle"
    for path in sorted(PATTERNS.rglob("*")):
        if not re.search(r"\.(rle|lif|mc)(\.gz)?$", path.name):
            continue
        file = unpacked(path, folder)
        ours = run(OURS, file, 300)
        if refusal := re.search(r"\(([^()]*)\) is not supported", ours.stderr):
            tally[f"refused: {refusal[1]}"] += 1
            continue
        if ours.returncode:
            print("FAILED", path.name, ours.stderr)
            tally["wrong"] += 1
            continue
        generation, population, rule = ours.stdout.split()
        algorithm = engine(rule)
        found = {int(population), golly(file, algorithm, generation, 100)}
        if int(population) < 2_000_000 and not run(OURS, file, 200, written).returncode:
            found.add(golly(written, algorithm, generation, 100))
            tally["also run on from our RLE"] += 1
        tally["same" if len(found) == 1 else "wrong"] += 1
        if len(found) > 1:
            print("DIFFERS", path.name, population, found)
    for name, count in sorted(tally.items()):
        print(f"{count:4} {name}")
    return tally["wrong"] > 0


# The letters of Hensel's notation for each number of neighbours.
LETTERS = ["", "ce", "ceaikn", "ceaiknjqry", "ceaiknjqrytwz", "ceaiknjqry", "ceaikn", "ce", ""]


def some(items: Iterable[str]) -> str:
    return "".join(item for item in items if random.random() < 0.4)


def lettered(counts: str) -> str:
    """Returns some of the counts, each with some of its letters."""
    text = ""
    for count in some(counts):
        letters = some(LETTERS[int(count)])
        text += count + (some("-") + letters if letters else "")
    return text


def table(size: int, first: int) -> str:
    """Returns a random MAP rule of `size` bytes. A `first` of 128 makes it a B0 rule."""
    return (
        "MAP" + base64.b64encode(bytes([random.randrange(128) + first]) + random.randbytes(size - 1)).decode()
    )


def rules(folder: Path) -> bool:
    """Compares the populations of soups under random rules, and returns whether any differs."""
    random.seed(1)
    kinds: dict[str, Callable[[], str]] = {
        "Hensel": lambda: f"B{lettered('2345678')}/S{lettered('012345678')}",
        "hexagonal": lambda: f"B{some('123456')}/S{some('0123456')}H",
        "von Neumann": lambda: f"B{some('1234')}/S{some('01234')}V",
        # On a hexagonal MAP rule Golly's engines disagree. Generations is the one that follows its manual.
        "MAP": lambda: table(random.choice([64, 4]), 0),
        "B0": lambda: random.choice(
            [
                f"B0{lettered('12345678')}/S{lettered('012345678')}",
                table(64, 128),
                f"B0{some('1234')}/S{some('123456')}H",
            ]
        ),
        "Generations": lambda: random.choice(
            [
                f"{lettered('012345678')}/{lettered('2345678')}/5",
                f"{some('123')}/2{some('34')}/3{random.choice('HV')}",
                table(random.choice([64, 16]), 0) + "/4",
            ]
        ),
        "LifeHistory": lambda: "LifeHistory",
    }
    file, written, wrong = folder / "soup.rle", folder / "written.rle", 0
    for kind, rule in kinds.items():
        same = 0
        for trial in range(20):
            grid = ["", "", ":T0,40", ":P50,0", "" if kind == "B0" else ":T70,45"][trial % 5]
            text, cells = (
                rule(),
                "...AAAB" + "CDE" * 2 + "." * 20 + "A" * 12 + "F" if kind == "LifeHistory" else ".A",
            )
            file.write_text(
                f"x = 30, y = 30, rule = {text}{grid}\n"
                + "$".join("".join(random.choices(cells, k=30)) for _ in range(30))
                + "!\n"
            )
            _generation, population, printed = run(OURS, file, 601).stdout.split()
            run(OURS, file, 301, written)
            algorithm = engine(printed).replace("HashLife", "QuickLife")
            found = {int(population), golly(file, algorithm, 601, 1), golly(written, algorithm, 601, 1)}
            same += len(found) == 1
            if len(found) > 1:
                print("DIFFERS", text + grid, population, found)
        print(f"{same} of 20 {kind}", flush=True)
        wrong += 20 - same
    return wrong > 0


def soup(folder: Path, name: str, rule: str) -> Path:
    """Writes a soup of 2048 by 2048 cells, alive where the next output of splitmix64 is below 37 modulo 100."""

    def alive(n: int) -> bool:
        z = (1 + n * 0x9E3779B97F4A7C15) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        return (z ^ z >> 31) % 100 < 37

    rows = ("".join("bo"[alive(2048 * y + x + 1)] for x in range(2048)) for y in range(2048))
    body = re.sub(r"bb+|oo+", lambda run: f"{len(run[0])}{run[0][0]}", "$\n".join(rows))
    file = folder / name
    file.write_text(f"x = 2048, y = 2048, rule = {rule}\n{body}!\n")
    return file


def timed(work: Callable[[], int]) -> tuple[int, float]:
    """Returns the result and the least time of three runs, or of one if it is long."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 10:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return result, min(times)


HENSEL = [
    "b2ein-spaceships-and-rakes",
    "JustFriends/oscillators",
    "pondpuffer-spaceship",
    "infinite-binary-ruler-generator",
]


def our_population(file: Path, generations: int) -> int:
    return int(run(OURS, file, generations).stdout.split()[1])


def speed(folder: Path) -> bool:
    """Prints both programs' times, and returns whether any population differs."""

    def shipped(name: str) -> Path:
        return unpacked(next(PATTERNS.rglob(f"{name}.*")), folder)

    failed = False
    for file, algorithm, generations in [
        (soup(folder, "torus-soup.rle", "B3/S23:T2048,2048"), "QuickLife", 1000),
        (soup(folder, "plane-soup.rle", "B3/S23"), "QuickLife", 1000),
        (soup(folder, "hensel-soup.rle", "B37/S2-i34q"), "QuickLife", 1000),
        (shipped("metapixel-galaxy"), "HashLife", 2**24),
        (shipped("unlimited-novelty"), "HashLife", 2**16),
        (shipped("metacatacryst"), "HashLife", 2**30),
        *((shipped(name), "HashLife", 10**6) for name in HENSEL),
    ]:
        ours, our_time = timed(partial(our_population, file, generations))
        theirs, their_time = timed(partial(golly, file, algorithm, generations, generations))
        print(
            f"{file.name:24} {our_time:6.3f} s, {algorithm} {their_time:6.2f} s:",
            f"{their_time / our_time:6.1f}x",
            "" if ours == theirs else "DIFFERS",
            flush=True,
        )
        failed |= ours != theirs
    return failed


if __name__ == "__main__":
    job = {"check": check, "rules": rules, "speed": speed}.get(sys.argv[-1]) or sys.exit(__doc__)
    subprocess.run(["cargo", "build", "-q", "--release", "--bin", "life"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(job(Path(scratch)))
