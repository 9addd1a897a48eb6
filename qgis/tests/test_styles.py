"""Renders every layer of the demo with QGIS, one pixel for each cell, and looks at the pixels."""
from __future__ import annotations

import json
import struct
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from osgeo import gdal
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsRasterLayer
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

from session import SessionTest
from workspace import DEMO, PLACE, answer

BACKGROUND = (255, 255, 255)


class StylesTest(SessionTest):
    def test_every_cell_has_the_colour_that_its_style_gives(self) -> None:
        every_layer = "possibly-visible,observer-sets,exposure,elevation-needed,air-column"
        folders = [*DEMO.iterdir(),
                   answer("viewshed", OBSERVER=PLACE, RADIUS="900", LAYERS=every_layer)]
        scales = set()
        for manifest in filter(Path.exists, (folder / "manifest.json" for folder in folders)):
            for layer in json.loads(manifest.read_text()).get("layers", []):
                scales.add(layer["scale"])
                with self.subTest(f"{manifest.parent.name}/{layer['name']}"):
                    self.check(manifest.with_name(layer["name"] + ".tif"), layer["nodata"])
        self.assertEqual(scales, {"COUNT", "LINEAR", "SKEWED", "CLASSES", "IDENTIFIERS"})

    def check(self, file: Path, nodata: float) -> None:
        keys, drawn = keys_of(file.with_suffix(".qml")), set(zip(cells_of(file), render(file)))
        for value, pixel in drawn:
            if value == nodata:
                self.assertEqual(pixel, BACKGROUND)
            else:
                self.assertNotEqual(pixel, BACKGROUND, f"{value} is not drawn")
                expected = colour_of(value, keys)
                error = max(abs(one - other) for one, other in zip(pixel, expected))
                self.assertLess(error, 4, f"{value} is {pixel}, not {expected}")
        self.assertGreater(len({pixel for _, pixel in drawn}), 1)


def render(file: Path) -> list[tuple[int, ...]]:
    layer = QgsRasterLayer(str(file), file.stem)
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setBackgroundColor(QColor(*BACKGROUND))
    settings.setOutputSize(QSize(layer.width(), layer.height()))
    settings.setExtent(layer.extent())
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return [image.pixelColor(x, y).getRgb()[:3]
            for y in range(layer.height()) for x in range(layer.width())]


def cells_of(file: Path) -> list[float]:
    raw = gdal.Open(str(file)).ReadRaster(buf_type=gdal.GDT_Float64)
    return [value for value, in struct.iter_unpack("d", raw)]


def keys_of(style: Path) -> list[Any]:
    """Returns each key's value with its red, green, blue and alpha."""
    return [(float(item.attrib["value"]),
             (*bytes.fromhex(item.attrib["color"][1:]), int(item.attrib["alpha"])))
            for item in ElementTree.parse(style).iter() if "color" in item.attrib]


def colour_of(value: float, keys: list[Any]) -> list[float]:
    """Interpolates between the keys, and lays that colour over the background."""
    low, below = max((key for key in keys if key[0] <= value), default=keys[0])
    high, above = min((key for key in keys if key[0] >= value), default=keys[-1])
    share = (value - low) / (high - low) if high > low else 0
    *colour, alpha = (one + share * (other - one) for one, other in zip(below, above))
    return [under + (over - under) * alpha / 255 for over, under in zip(colour, BACKGROUND)]
