#!/usr/bin/env python3
"""Compares flames with flam3-render, from Debian's flam3-utils. It needs PyPI's pillow.

  benches/flam3.py match FILE...   each flame, and the file that we write of it
  benches/flam3.py variations      each variation alone, and each other setting
  benches/flam3.py motion FILE...  the loop of each flame and its morph to the next, by flam3-genome and flam3-animate
  benches/flam3.py speed FILE...   whole processes, the best of three, at each flame's own size and a quality of 50

A picture matches if its mean difference from flam3's is at most 1.25 times that between two of
flam3's own seeds, plus 0.5 of 255. Set KEEP to a folder to look at the pictures.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from PIL import Image, ImageChops, ImageStat

ROOT = Path(__file__).resolve().parent.parent
OURS = ROOT / "target/release/flame"

# A name, and the XML of a flame.
Case = tuple[str, str]


def flames(files: list[str]) -> Iterator[Case]:
    for file in files:
        text = Path(file).read_text("latin-1")
        for index, flame in enumerate(re.findall(r"<flame\s.*?</flame>", text, re.DOTALL)):
            # flam3 leaves out hemisphere, which we draw.
            yield f"{Path(file).stem}-{index}", re.sub(r'\shemisphere="[^"]*"', "", flame)


def attribute(flame: str, name: str) -> str:
    values: list[str] = re.findall(rf'\s{name}="([^"]*)"', flame)
    return values[0]


def changed(flame: str, /, **values: object) -> str:
    for name, value in values.items():
        flame = re.sub(rf'\s{name}="[^"]*"', "", flame, count=1).replace(
            "<flame", f'<flame {name}="{value}"', 1
        )
    return flame


def shrunk(flame: str, side: int) -> str:
    columns, rows = map(float, attribute(flame, "size").split())
    scale, factor = float(attribute(flame, "scale")), side / max(columns, rows)
    return changed(
        flame, size=f"{columns * factor:.0f} {rows * factor:.0f}", scale=scale * factor, quality=100
    )


def timed(command: list[str | Path], /, **environment: str) -> float:
    """Returns the seconds that a command takes, or 0 if it fails."""
    start = time.perf_counter()
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, check=False)
    return 0 if done.returncode else time.perf_counter() - start


def theirs(file: Path, picture: Path, seed: int) -> float:
    settings = {"in": str(file), "out": str(picture), "isaac_seed": f"seed{seed}", "seed": str(seed)}
    return timed(["flam3-render"], **settings, nthreads="1", transparency="0", verbose="0")


def ours(file: Path, picture: Path, threads: int) -> float:
    return timed([OURS, file, picture, "1"], RAYON_NUM_THREADS=str(threads))


def difference(a: Path, b: Path) -> float:
    return statistics.mean(
        ImageStat.Stat(ImageChops.difference(*(Image.open(p).convert("RGB") for p in (a, b)))).mean
    )


def compare(folder: Path, cases: Iterable[Case]) -> bool:
    """Compares still pictures, and returns whether any fails to match."""
    failures = total = 0
    for name, flame in cases:
        file, again = folder / f"{name}.flam3", folder / f"{name}-again.flam3"
        first, second, own = (folder / f"{name}-{kind}.png" for kind in ("flam3", "again", "ours"))
        file.write_text(flame, "latin-1")
        if not (theirs(file, first, 1) and theirs(file, second, 2)):
            print(f"{name:42} flam3-render refuses it")
            continue
        allowed = 1.25 * difference(first, second) + 0.5
        subprocess.run([OURS, file, again], check=True)
        assert ours(file, own, 2) and theirs(again, second, 3)
        found = difference(first, own), difference(first, second)
        total, failures = total + 1, failures + (max(found) > allowed)
        print(
            f"{name:42} ours {found[0]:5.2f}, rewritten {found[1]:5.2f}, allowed {allowed:5.2f}",
            "FAILS" * (max(found) > allowed),
            flush=True,
        )
    print(f"{total - failures} of {total} match")
    return failures > 0


def motion(folder: Path, cases: Iterable[Case]) -> bool:
    """Compares a tour with flam3-genome's, and blurred frames between key frames with flam3-animate's."""
    # flam3-animate keeps the first flame's spatial filter throughout.
    flames = [
        (name, changed(flame, size="160 120", supersample=1, passes=1, filter=0.7)) for name, flame in cases
    ]
    styles: list[dict[str, str]] = [
        {},
        {"interpolation_type": "linear", "palette_interpolation": "rgb"},
        {"palette_interpolation": "hsv"},
        {"palette_interpolation": "sweep"},
        {"interpolation": "smooth"},
    ]
    file, frame, failures, total = folder / "keys.flam3", folder / "frame.flam3", 0, 0
    for index, (name, _) in enumerate(flames):
        style = styles[index % len(styles)]
        for kind, number, frames in ("tour", 3, 8 * 10), ("tour", 13 + index % 5, 8 * 10), ("keys", 14, 31):
            keys = [flames[(index + key) % len(flames)][1] for key in range(4)]
            # flam3 refuses a spline at either end.
            paths = [style | {"interpolation": "linear"} for _ in keys]
            if kind == "keys":
                paths[1] |= style
            samples = 100 if kind == "keys" else 1
            keys = [
                changed(
                    flame, time=10 * key, temporal_samples=samples, temporal_filter_type="box", **paths[key]
                )
                for key, flame in enumerate(keys)
            ]
            file.write_text("<flames>" + "".join(keys) + "</flames>", "latin-1")
            first, second, own = (
                folder / f"{name}-{kind}-{number}-{who}.png" for who in ("flam3", "again", "ours")
            )
            for seed, picture in (1, first), (2, second):
                if kind == "tour":
                    settings = {
                        "rotate" if number < 10 else "inter": str(frame),
                        "frame": str(number % 10),
                        "nframes": "10",
                    }
                    frame.write_text(
                        "<flames>" + "".join(keys[: 1 if number < 10 else 2]) + "</flames>", "latin-1"
                    )
                    three = subprocess.run(
                        ["flam3-genome"], env=os.environ | settings, capture_output=True, check=True
                    ).stdout.decode("latin-1")
                    frame.write_text(re.findall(r"<flame\s.*?</flame>", three, re.DOTALL)[1], "latin-1")
                    assert theirs(frame, picture, seed)
                else:
                    settings = {
                        "in": str(file),
                        "out": str(picture),
                        "time": str(number),
                        "isaac_seed": f"seed{seed}",
                    }
                    # It may crash as it ends, when the picture is already written.
                    timed(["flam3-animate"], **settings, nthreads="1", transparency="0", verbose="0")
            subprocess.run([OURS, file, own, "1", kind, str(number), str(frames)], check=True)
            found, allowed = difference(first, own), 1.25 * difference(first, second) + 0.5
            total, failures = total + 1, failures + (found > allowed)
            print(
                f"{name:42} {kind} {number:2}: ours {found:5.2f}, allowed {allowed:5.2f}",
                "FAILS" * (found > allowed),
                flush=True,
            )
    print(f"{total - failures} of {total} match")
    return failures > 0


def variations() -> Iterator[Case]:
    def flame(first: str, rest: str = "") -> str:
        return f"""<flame size="120 120" scale="30" quality="100" gamma="3">
            <xform weight="2" color="0" coefs="0.7 0.3 -0.4 0.8 0.45 -0.6" {first}/>
            <xform weight="1" color="1" coefs="0.6 0 0.1 0.5 -0.7 0.4" linear="1"/>{rest}
            <color index="0" rgb="255 90 20"/><color index="255" rgb="30 140 255"/></flame>"""

    for name, *parameters in map(str.split, subprocess.check_output([OURS], text=True).splitlines()[:99]):
        values = " ".join(
            f'{name}_{own}="{value}"'
            for own, value in zip(parameters, [2.3, 0.6, 1.4, -0.3, 0.9, 0.2, 1.1, 0.5], strict=False)
        )
        yield name, flame(f'{name}="0.8" {values}' + ' linear="1"' * (name == "pre_blur"))
    plain = flame('swirl="1"')
    shapes = "hermite box triangle bell bspline lanczos3 lanczos2 mitchell blackman catrom hamming hanning quadratic"
    # Where a filter's negative lobes meet black, flam3 draws white, so these have a haze behind them.
    hazy = flame('swirl="1"', '<xform weight="1" color="0.5" blur="4"/>')
    for shape in shapes.split():
        yield f"filter-{shape}", changed(hazy, filter_shape=shape, filter=1.3, supersample=2)
    for name, value in {
        "passes": 3,
        "vibrancy": 0.4,
        "highlight_power": 0.7,
        "estimator_radius": 0,
        "estimator_minimum": 1,
        "zoom": 0.5,
        "supersample": 3,
        "soloxform": 0,
        "rotate": 40,
        "background": "0.2 0.5 0.9",
        "gamma_threshold": 0.3,
    }.items():
        yield f"setting-{name}", changed(plain, brightness=30, **{name: value})
    yield "xaos-post-opacity", flame('swirl="1" chaos="0.2 3" post="1 0.2 0 -1 0.1 0" opacity="0.6"')
    yield (
        "symmetry-final",
        flame('swirl="1"', '<symmetry kind="-3"/><finalxform color="0.5" bubble="2" opacity="0.7"/>'),
    )


def speed(folder: Path, cases: Iterable[Case]) -> None:
    file, picture, ratios = folder / "flame.flam3", folder / "flame.png", []
    for name, flame in cases:
        file.write_text(changed(flame, quality=50), "latin-1")
        if flam3 := theirs(file, picture, 1):
            runs = [
                (theirs(file, picture, 1), ours(file, picture, 1), ours(file, picture, 2)) for _ in range(3)
            ]
            flam3, one, two = map(min, zip(*runs, strict=True))
            ratios.append((flam3 / one, one / two))
            print(
                f"{name:42} {one:5.2f} s, flam3 {flam3:6.2f} s: {flam3 / one:4.1f}x; two threads {one / two:.2f}x",
                flush=True,
            )
    print("medians: {:.1f}x; two threads {:.2f}x".format(*map(statistics.median, zip(*ratios, strict=True))))


if __name__ == "__main__":
    job, files = (sys.argv + [""])[1], sys.argv[2:]
    if job not in ("match", "motion", "variations", "speed"):
        sys.exit(__doc__)
    subprocess.run(["cargo", "build", "-q", "--release", "--bin", "flame"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(os.environ.get("KEEP", scratch))
        if job == "motion":
            sys.exit(motion(folder, ((name, shrunk(flame, 160)) for name, flame in flames(files))))
        if job == "speed":
            speed(folder, flames(files))
            sys.exit()
        sys.exit(
            compare(
                folder,
                variations() if job == "variations" else ((n, shrunk(f, 240)) for n, f in flames(files)),
            )
        )
