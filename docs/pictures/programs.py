#!/usr/bin/env python3
"""Remakes the pictures in programs/ by running the programs of the tutorial and the recipes.

A page that shows `pictures/programs/NAME.webp` gets it from the program that saves NAME.png, .svg, .pdf or .gif.
Needs PyPI's pillow and resvg-py, and poppler's pdftoppm.
"""

import io
import os
import re
import subprocess
import tempfile
from pathlib import Path

import resvg_py
from PIL import Image, ImageSequence

DOCS = Path(__file__).resolve().parent.parent
PICTURES = DOCS / "pictures/programs"
LARGEST = (480, 360)
LARGEST_FILM = (240, 180)


def shrunk(picture: Image.Image, size: tuple[int, int]) -> Image.Image:
    """Returns the picture in RGB, no larger than `size`."""
    picture = picture.convert("RGB")
    picture.thumbnail(size, Image.Resampling.LANCZOS)
    return picture


def convert(source: Path, target: Path) -> None:
    """Saves a small WebP copy of a PNG, an SVG, a PDF or a GIF."""
    if source.suffix == ".gif":
        film = Image.open(source)
        first, *rest = (shrunk(frame, LARGEST_FILM) for frame in ImageSequence.Iterator(film))
        first.save(
            target, save_all=True, append_images=rest, duration=film.info["duration"], quality=60, method=6
        )
        return
    data = source.read_bytes()
    if source.suffix == ".svg":
        data = bytes(resvg_py.svg_to_bytes(svg_path=str(source), background="white", dpi=192))
    elif source.suffix == ".pdf":
        data = subprocess.check_output(["pdftoppm", "-png", "-scale-to", "1920", source])
    shrunk(Image.open(io.BytesIO(data)), LARGEST).save(target, quality=80, method=6)


def main() -> None:
    """Runs the programs, and converts each picture that a page shows."""
    pages = "".join(page.read_text(encoding="utf-8") for page in DOCS.rglob("*.md"))
    names = sorted(set(re.findall(r"pictures/programs/([\w-]+)\.webp\)", pages)))
    with tempfile.TemporaryDirectory() as folder:
        command = ["cargo", "test", "--workspace", "--doc", "--", "docs_tutorial", "docs_recipes"]
        subprocess.run(command, cwd=DOCS.parent, env={**os.environ, "MANUAL_PICTURES": folder}, check=True)
        PICTURES.mkdir(exist_ok=True)
        for old in PICTURES.glob("*.webp"):
            old.unlink()
        for name in names:
            sources = (Path(folder, name + suffix) for suffix in (".png", ".svg", ".pdf", ".gif"))
            source = next(filter(Path.exists, sources), None)
            if source is None:
                raise SystemExit(
                    f"a page shows {name}.webp, but no program saves {name}.png, .svg, .pdf or .gif"
                )
            convert(source, PICTURES / f"{name}.webp")


if __name__ == "__main__":
    main()
