#!/usr/bin/env python3
"""Times deep zooms beside PyPI's fractalshades 1.2.1, which needs numpy 2.2.6 and libmpc-dev.

  benches/deep_zoom.py FILE.kfr...

Each is 640x360 on one thread, with the reference orbit, and the best of two runs after a warm-up.
"""

import contextlib
import io
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import fractalshades.models
import fractalshades.settings
import mpmath
import numpy

ROOT = Path(__file__).resolve().parent.parent
fractalshades.settings.enable_multithreading = False
fractalshades.settings.no_newton = True
fractalshades.settings.verbosity = 0


def ours(file: str) -> tuple[float, int]:
    """Returns our seconds and our median count."""
    seconds, median = subprocess.check_output([ROOT / "target/release/deep", file]).split()
    return float(seconds), int(median)


def theirs(file: str) -> tuple[float, int]:
    """Returns fractalshades' seconds and its median count."""
    keys = dict(line.split(":", 1) for line in Path(file).read_text().splitlines() if ":" in line)
    zoom = mpmath.mpf(keys["Zoom"].strip())
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
        fractal = fractalshades.models.Perturbation_mandelbrot(folder)
        start = time.perf_counter()
        fractal.zoom(
            precision=int(mpmath.log10(zoom)) + 20,
            x=keys["Re"].strip(),
            y=keys["Im"].strip(),
            dx=4 / zoom * 16 / 9,
            nx=640,
            xy_ratio=16 / 9,
            theta_deg=0.0,
        )
        fractal.calc_std_div(
            calc_name="counts",
            subset=None,
            max_iter=int(keys["Iterations"]),
            M_divergence=1000.0,
            epsilon_stationnary=1e-3,
            calc_dzndc=False,
        )
        fractal.calc_raw("counts")
        seconds = time.perf_counter() - start
        counts = numpy.load(fractal.data_path("counts")["stop_iter"])
        return seconds, int(numpy.median(counts))


if __name__ == "__main__":
    subprocess.run(["cargo", "build", "-q", "--release", "--bin", "deep"], cwd=ROOT, check=True)
    for file in sys.argv[1:] or sys.exit(__doc__):
        theirs(file)
        our_time, our_median = min(ours(file), ours(file))
        their_time, their_median = min(theirs(file), theirs(file))
        print(
            f"{Path(file).name:12} {our_time:.2f} s, fractalshades {their_time:.2f} s:",
            f"{their_time / our_time:.1f}x; median counts {our_median} and {their_median}",
            flush=True,
        )
