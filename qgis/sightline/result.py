"""A finished result, as its manifest describes it."""
from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Result:
    # The first raster is the result's main layer.
    rasters: list[Path]
    geopackages: list[Path]

    @staticmethod
    def read(folder: Path) -> Result:
        manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
        return Result(
            [folder / f"{layer['name']}.tif" for layer in manifest.get("layers", [])],
            [folder / name for name in manifest.get("files", []) if name.endswith(".gpkg")])
