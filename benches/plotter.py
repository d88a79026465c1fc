#!/usr/bin/env python3
"""Judges plots by PyPI's vpype, and meshes by its trimesh.

  benches/plotter.py FILE...

A plot's ink and travel are set beside those that vpype's linemerge and linesort make of it.
"""

import sys
from pathlib import Path

import trimesh
import vpype_cli

METRE = 96 / 0.0254


def plot(file: str) -> str:
    ours, theirs = (
        vpype_cli.execute(f"read --no-crop '{file}' {more}") for more in ("", "linemerge linesort")
    )
    paths = sum(len(layer) for layer in ours.layers.values())
    travel, their_travel = ours.pen_up_length() / METRE, theirs.pen_up_length() / METRE
    return f"{paths} paths, {ours.length() / METRE:.3f} m of ink, {travel:.3f} m of travel; vpype {their_travel:.3f} m"


def mesh(file: str) -> str:
    solid = trimesh.load_mesh(file)
    return f"{len(solid.faces)} faces, closed: {solid.is_watertight}, outwards: {solid.is_winding_consistent and solid.volume > 0}"


for file in sys.argv[1:] or sys.exit(__doc__):
    print(f"{Path(file).name:16}", plot(file) if file.endswith(".svg") else mesh(file), flush=True)
