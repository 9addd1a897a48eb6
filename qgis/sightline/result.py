"""A finished result, as its manifest describes it."""
from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

# These tables are results in their own right, so they are loaded with the layers.
_TABLES = ("zones.csv", "zone-farms.csv", "viewpoints.csv")


@dataclass(frozen=True)
class Result:
    # The first raster is the result's main layer.
    rasters: list[Path]
    geopackages: list[Path]
    tables: list[Path]

    @staticmethod
    def read(folder: Path) -> Result:
        manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
        files = manifest.get("files", [])
        return Result(
            [folder / f"{layer['name']}.tif" for layer in manifest.get("layers", [])],
            [folder / name for name in files if name.endswith(".gpkg")],
            [folder / name for name in _TABLES if name in files])
