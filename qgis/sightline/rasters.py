"""Finds a raster layer's file. Sightline reads the file directly, without QGIS's settings."""
from __future__ import annotations

import os
import re

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsRasterLayer

# GDAL names of archive members and subdatasets. The groups are the prefix, the file and the rest.
_PARTS_OF_FILES = (
    re.compile(r"(/vsi(?:zip|tar|gzip)/)(.*?\.(?:zip|tar|tgz|gz))((?:/[^|]*)?)", re.IGNORECASE),
    re.compile(r'(\w+:")([^"]+)("[^|]*)'),
    re.compile(r"(\w+:)([^:]+)(:[^|]*)"),
)


def path_of(layer: QgsRasterLayer, feedback: QgsProcessingFeedback) -> str:
    """Returns the layer's absolute path. Raises if it is no local file or its CRS is overridden."""
    path = _absolute(layer.source()) if layer.providerType() == "gdal" else None
    if path is None:
        raise QgsProcessingException(
            f"{layer.name()} is not a raster file that GDAL can read directly from the disk. "
            "Save it as a GeoTIFF with Export > Save As, and use the saved file.")
    provider = layer.dataProvider()
    if layer.crs() != provider.crs():
        raise QgsProcessingException(
            f"{layer.name()} has another CRS in QGIS than in its file, and Sightline reads the "
            "file. Store the CRS with Raster > Projections > Assign Projection, or undo the "
            "change.")
    if any(_has_other_nodata(layer, band + 1) for band in range(layer.bandCount())):
        feedback.pushWarning(
            f"Warning: The nodata settings of {layer.name()} in QGIS are not used. Sightline uses "
            "the file's nodata value, and any that you give as NODATA or OVERLAY_NODATA.")
    return path


def _absolute(source: str) -> str | None:
    if os.path.exists(source):
        return os.path.abspath(source)
    for form in _PARTS_OF_FILES:
        parts = form.fullmatch(source)
        if parts and os.path.exists(parts[2]):
            return parts[1] + os.path.abspath(parts[2]) + parts[3]
    return None


def _has_other_nodata(layer: QgsRasterLayer, band: int) -> bool:
    provider = layer.dataProvider()
    ignored = provider.sourceHasNoDataValue(band) and not provider.useSourceNoDataValue(band)
    return bool(ignored or provider.userNoDataValues(band))
