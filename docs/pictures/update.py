#!/usr/bin/env python3
"""Writes catalogue.md and its pictures from the gallery, which must be drawn first. Needs PyPI's pillow and resvg-py."""

import html
import io
import re
from pathlib import Path

import resvg_py
from PIL import Image, ImageOps

PICTURES = Path(__file__).resolve().parent
GALLERY = PICTURES.parent.parent / "target/gallery"
ITEM = r'<h2>(.*?)</h2>|<img src="(.*?)" alt="(.*?)">.*?<code>(.*?)</code>'


def opened(path: Path) -> Image.Image:
    source: Path | io.BytesIO = path
    if path.suffix == ".svg":
        source = io.BytesIO(bytes(resvg_py.svg_to_bytes(svg_path=str(path), background="white", dpi=96)))
    picture = Image.open(source)
    return (picture.point(lambda level: level / 257) if picture.mode == "I;16" else picture).convert("RGB")


page = [
    "# Catalogue\n",
    "Each figure of the gallery, with the call that makes it. The colours and views are in",
    "[the gallery's source](../fractal-raster/examples/gallery). `pictures/update.py` writes this page.",
]
for old in PICTURES.glob("*.webp"):
    old.unlink()
for section, file, title, call in re.findall(ITEM, (GALLERY / "index.html").read_text(), re.DOTALL):
    if section:
        page += [f"\n## {section}\n", "| | |", "|---|---|"]
        continue
    name = Path(file).stem + ".webp"
    ImageOps.pad(opened(GALLERY / file), (240, 180), Image.Resampling.LANCZOS, "white").save(
        PICTURES / name, quality=85
    )
    call = html.unescape(call.replace("<wbr>", "")).replace("|", r"\|")
    page.append(f"| ![{title}](pictures/{name}) | **{title}**<br>`{call}` |")
(PICTURES.parent / "catalogue.md").write_text("\n".join(page) + "\n")
