#!/usr/bin/env python3
"""Compares .par entries with Debian's xfractint. It needs xvfb-run, xfonts-base, and PyPI's pillow.

  benches/xfractint.py match FILE...   each entry that we draw, at 160x120
  benches/xfractint.py speed FILE...   processor time on one thread at 640x480, less xfractint's start-up

An entry matches if 97% of its pixels have xfractint's colour, at its 6 bits. Formulas are sought beside
each file, and in the folder FORMULAS. Set KEEP to a folder to look at the pictures and to keep
xfractint's for the next run, EVERY to n to take each nth entry, and FRACTAL to use another build of the command.
"""

import os
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
OURS = os.environ.get("FRACTAL", ROOT / "target/release/fractal")
FORMULAS = Path(os.environ.get("FORMULAS", "/usr/share/xfractint/formulas"))
NO_SHORTCUTS = "passes=1 periodicity=0 symmetry=none"

# A file, and the name and text of one of its entries.
Case = tuple[Path, str, str]
Size = tuple[int, int]


def blocks(file: Path) -> dict[str, str]:
    """Returns each entry's name in lower case, and its text. The first of a name wins."""
    text = re.sub(r";.*", "", file.read_text("latin-1").split("\x1a")[0])
    found: dict[str, str] = {}
    for block in re.finditer(r"^[ \t]*([^\s({\[]+)[^{}\n]*\{[^{}]*\}", text, re.MULTILINE):
        found.setdefault(block[1].lower(), block[0])
    return found


def formula(file: Path, entry: str) -> str:
    """Returns the text of an entry's formula, which xfractint is handed so that it cannot miss it."""
    keys = dict(re.findall(r"(formula\w+)=([^\s}]+)", re.sub(r"\\\s*\n\s*", "", entry).lower()))
    name = keys.get("formulaname", "")
    files = [path for folder in (file.parent, FORMULAS) for path in sorted(folder.glob("*.[fF][rR][mM]"))]
    named = [path for path in files if path.name.lower() == keys.get("formulafile")]
    for path in named + [file] + files if name else []:
        if text := blocks(path).get("frm:" + name if path == file else name):
            return text.strip()[4 * (path == file) :]
    return ""


def cases(files: list[str]) -> list[Case]:
    every = [
        (file, name, text)
        for file in map(Path, files)
        for name, text in blocks(file).items()
        if "reset" in text.lower() or "type=" in text.lower()
    ]
    return every[:: int(os.environ.get("EVERY", "1"))]


def timed(
    command: list[str | Path], patience: int, env: dict[str, str], cwd: Path | None = None
) -> float | None:
    """Returns the processor time that a command takes, or None if it fails."""
    start = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    try:
        done = subprocess.run(
            command,
            capture_output=True,
            stdin=subprocess.DEVNULL,
            timeout=patience,
            env=env,
            cwd=cwd,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return None
    return None if done.returncode else sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - start


def theirs(file: Path, text: str, picture: Path, size: Size, patience: int) -> float | None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        body = re.sub(
            r"(?i)\b(formulafile|video|sound|savename|viewwindows)=[^\s}]*", "", text[text.index("{") : -1]
        )
        (folder / "a.frm").write_text(formula(file, text) + "\n", "latin-1")
        (folder / "a.par").write_text(f"a {body}\n {NO_SHORTCUTS}\n}}\n", "latin-1")
        command: list[str | Path] = [
            "xfractint",
            "-disk",
            "batch=yes",
            "@a.par/a",
            f"formulafile={folder}/a.frm",
            "viewwindows=1/0.75/yes/{}/{}".format(*size),
            "savename=out.gif",
        ]
        seconds = timed(command, patience, cwd=folder, env=os.environ | {"TERM": "xterm"})
        if (folder / "out.gif").exists():
            shutil.move(folder / "out.gif", picture)
            return seconds
    return None


def ours(file: Path, name: str, picture: Path, size: Size) -> float | None:
    command: list[str | Path] = [
        OURS,
        "render",
        file,
        "--entry",
        name,
        "--formulas",
        FORMULAS,
        "--size",
        "{}x{}".format(*size),
        "--set",
        "keep_aspect=false",
        "--no-scene",
        "-o",
        picture,
    ]
    return timed(command, 60, env=os.environ | {"RAYON_NUM_THREADS": "1"})


def agreement(*pictures: Path) -> float:
    a, b = (Image.open(path).convert("RGB").point(lambda level: level >> 2).tobytes() for path in pictures)
    return statistics.fmean(a[at : at + 3] == b[at : at + 3] for at in range(0, len(a), 3))


def match(folder: Path, cases: list[Case]) -> bool:
    """Compares pictures, and returns whether too few of them match."""
    size, shares, refused = (160, 120), [], 0
    for file, name, text in cases:
        label = file.stem + "." + re.sub(r"[^\w-]", "_", name)
        own, reference = folder / f"{label}.png", folder / f"{label}.gif"
        if not ours(file, name, own, size):
            refused += 1
        elif reference.exists() or theirs(file, text, reference, size, 10):
            shares.append(agreement(own, reference))
            print(f"{label:42} {shares[-1]:6.1%}", "FAILS" * (shares[-1] < 0.97), flush=True)
        else:
            print(f"{label:42} xfractint gives no picture")
    matches = sum(share >= 0.97 for share in shares)
    print(f"{matches} of {len(shares)} match; we refuse {refused} others")
    return matches < 0.95 * len(shares)


def speed(folder: Path, cases: list[Case]) -> None:
    size, ratios = (640, 480), []
    for file, name, text in cases:
        if own := ours(file, name, folder / "speed.png", size):
            start_up = theirs(file, text, folder / "speed.gif", (16, 12), 60)
            whole = theirs(file, text, folder / "speed.gif", size, 60)
            if start_up and whole and whole > start_up + 0.5:
                ratios.append((whole - start_up) / own)
                print(
                    f"{name:42} {own:5.2f} s, xfractint {whole - start_up:6.2f} s: {ratios[-1]:4.1f}x",
                    flush=True,
                )
    print(f"median of {len(ratios)}: {statistics.median(ratios):.1f}x")


if __name__ == "__main__":
    job, files = (sys.argv + [""])[1], sys.argv[2:]
    if job not in ("match", "speed"):
        sys.exit(__doc__)
    if "DISPLAY" not in os.environ:
        os.execvp("xvfb-run", ["xvfb-run", "-a", sys.executable, *sys.argv])
    if "FRACTAL" not in os.environ:
        subprocess.run(
            ["cargo", "build", "-q", "--release", "-p", "fractal-cli", "--no-default-features"],
            cwd=ROOT,
            check=True,
        )
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(os.environ.get("KEEP", scratch))
        if job == "match":
            sys.exit(match(folder, cases(files)))
        speed(folder, cases(files))
