#!/usr/bin/env python3
"""Sets `fractal measure` beside PyPI's porespy, antropy and nolds 0.6.1, on figures and series that it makes.

benches/dimension.py [SEED]
"""

import csv
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import antropy
import nolds
import numpy
import porespy
from numpy.typing import ArrayLike, NDArray
from PIL import Image, ImageDraw

ROOT = Path(__file__).resolve().parent.parent
SIXTH = numpy.exp(1j * numpy.pi / 3)
SQUARE, TRIANGLE = [0, 1, 1 + 1j, 1j, 0], [0, 1, SIXTH, 0]

Outline = NDArray[numpy.complex128]
Greys = NDArray[numpy.uint8]


def curve(motif: ArrayLike, depth: int, start: Sequence[complex] = (0, 1)) -> list[Outline]:
    points = numpy.array(start, complex)
    for _ in range(depth):
        points = numpy.append(
            points[:-1, None] + numpy.diff(points)[:, None] * numpy.array(motif), points[-1]
        )
    return [points]


def copies(shifts: Sequence[complex], ratio: float, depth: int, piece: ArrayLike) -> list[Outline]:
    pieces = numpy.array([piece], complex)
    for _ in range(depth):
        pieces = numpy.concatenate([pieces * ratio + shift for shift in shifts])
    return list(pieces)


def ninths(keep: Callable[[int, int], bool], depth: int) -> list[Outline]:
    return copies([(x + 1j * y) / 3 for x in range(3) for y in range(3) if keep(x, y)], 1 / 3, depth, SQUARE)


KOCH = [0, 1 / 3, (1 + SIXTH) / 3, 2 / 3]
# Each figure's dimension, whether it is filled, and its outlines. The estimate's constants were not chosen on the last four.
FIGURES: dict[str, tuple[float, bool, Callable[[], list[Outline]]]] = {
    "line": (1, False, lambda: [numpy.array([0, numpy.exp(1j * random.uniform(0, 3))])]),
    "circle": (1, False, lambda: [numpy.exp(2j * numpy.pi * numpy.arange(721) / 720)]),
    "Koch": (1.2619, False, lambda: curve(KOCH, random.choice([5, 6]))),
    "snowflake": (1.2619, False, lambda: curve(KOCH, random.choice([5, 6]), (0, SIXTH, 1, 0))),
    "gasket": (1.585, False, lambda: copies([0, 0.5, SIXTH / 2], 0.5, random.choice([7, 8]), TRIANGLE)),
    "carpet": (1.8928, True, lambda: ninths(lambda x, y: (x, y) != (1, 1), 5)),
    "Vicsek": (1.465, True, lambda: ninths(lambda x, y: (x + y) % 2 == 0, 5)),
    "dust": (1.2619, True, lambda: ninths(lambda x, y: 1 not in (x, y), 5)),
    "sausage": (1.5, False, lambda: curve(numpy.array([0, 1, 1 + 1j, 2 + 1j, 2, 2 - 1j, 3 - 1j, 3]) / 4, 4)),
    "hexaflake": (
        1.7712,
        True,
        lambda: copies([0, *(2 / 3 * SIXTH ** numpy.arange(6))], 1 / 3, 5, SIXTH ** numpy.arange(7)),
    ),
}


def drawn(outlines: list[Outline], is_filled: bool) -> Greys:
    side, pen, margin, samples = (
        random.randint(1000, 2000),
        random.randint(1, 15),
        random.choice([0, 40]),
        random.choice([1, 2]),
    )
    points = numpy.concatenate(outlines)
    corner, extent = (
        points.real.min() + 1j * points.imag.min(),
        max(numpy.ptp(points.real), numpy.ptp(points.imag)),
    )
    picture = Image.new("L", (side * samples,) * 2, 255)
    paper = ImageDraw.Draw(picture)
    for outline in outlines:
        places = ((outline - corner) * (side - 1 - 2 * margin) / extent + margin * (1 + 1j)) * samples
        corners = [(place.real, place.imag) for place in places]
        if is_filled:
            paper.polygon(corners, 0)
        else:
            paper.line(corners, 0, pen * samples, "curve")
    return numpy.array(picture.reduce(samples))


def ours(files: list[Path], *flags: str) -> NDArray[numpy.float64]:
    table = files[0].with_name("table.csv")
    subprocess.run(
        [ROOT / "target/release/fractal", "measure", *files, "--csv", table, *flags],
        check=True,
        stdout=subprocess.DEVNULL,
    )
    return numpy.array(
        [float(row["dimension"] or "nan") for row in csv.DictReader(table.read_text().splitlines())]
    )


def porespy_dimension(ink: NDArray[numpy.bool_]) -> float:
    boxes = porespy.metrics.boxcount(ink)
    return -float(numpy.polyfit(numpy.log(boxes.size), numpy.log(boxes.count), 1)[0])


def pictures(folder: Path) -> None:
    for name, (dimension, is_filled, outlines) in FIGURES.items():
        greys = [drawn(outlines(), is_filled) for _ in range(6)]
        files = [folder / f"{index}.png" for index in range(len(greys))]
        for grey, file in zip(greys, files, strict=True):
            Image.fromarray(random.choice([grey, 255 - grey])).save(file)
        errors = [
            abs(found - dimension).max()
            for found in (ours(files), numpy.array([porespy_dimension(grey < 160) for grey in greys]))
        ]
        print(f"{name:10} worst error {errors[0]:.3f}, porespy {errors[1]:.3f}", flush=True)


def nolds_dfa(walk: NDArray[numpy.float64]) -> float:
    windows = nolds.logarithmic_n(4, 0.1 * len(walk), 1.2)
    return 3 - float(nolds.dfa(walk, windows, overlap=False, fit_exp="poly"))


def series(folder: Path) -> None:
    walks = [numpy.random.normal(size=count).cumsum() for count in (500, 1000, 4096)]
    files = [folder / f"{len(walk)}.csv" for walk in walks]
    for walk, file in zip(walks, files, strict=True):
        numpy.savetxt(file, walk)
    for name, method, peer in [
        ("antropy's Higuchi", "higuchi", antropy.higuchi_fd),
        ("antropy's DFA", "dfa", lambda walk: 3 - antropy.detrended_fluctuation(walk)),
        ("nolds' DFA", "dfa", nolds_dfa),
    ]:
        print(
            f"{name}: within {numpy.nanmax(abs(ours(files, '--method', method) - [peer(walk) for walk in walks])):.5f}"
        )


seed = int(sys.argv[1]) if sys.argv[1:] else 1
random.seed(seed)
numpy.random.seed(seed)
porespy.settings.tqdm["disable"] = True
subprocess.run(
    ["cargo", "build", "-q", "--release", "-p", "fractal-cli", "--no-default-features"], cwd=ROOT, check=True
)
with tempfile.TemporaryDirectory() as folder:
    series(Path(folder))
    pictures(Path(folder))
