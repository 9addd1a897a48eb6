"""Hands a result's layers to QGIS, which adds them to the project when the run is over."""
from __future__ import annotations

from pathlib import Path

from qgis.core import (
    Qgis, QgsMapLayer, QgsProcessingContext, QgsProcessingException, QgsProviderRegistry,
    QgsRasterLayer, QgsVectorLayer, QgsWkbTypes,
)

from .arranging import Arrangement
from .result import Result


def load_on_completion(result: Result, context: QgsProcessingContext) -> None:
    rasters = [QgsRasterLayer(str(file), file.stem, "gdal") for file in result.rasters]
    vectors = [layer for file in result.geopackages for layer in _layers_in(file)]
    areas = [layer for layer in vectors if layer.geometryType() == QgsWkbTypes.PolygonGeometry]
    marks = sorted((layer for layer in vectors if layer not in areas), key=_dimension)
    # The styles are translucent, so a second raster would shine through and change the colours.
    shown = marks + rasters[:1]
    layers: list[QgsMapLayer] = shown + rasters[1:] + areas + list(map(_table, result.tables))
    arrangement = Arrangement([layer.id() for layer in layers], len(shown))
    for layer in layers:
        if not layer.isValid():
            raise QgsProcessingException(f"QGIS cannot open {layer.source()}.")
        details = QgsProcessingContext.LayerDetails(layer.name(), context.project())
        details.forceName = True
        details.setPostProcessor(arrangement.step())
        # Pass a layer id. Given a path, QGIS would reuse a layer that shows the file's old result.
        context.temporaryLayerStore().addMapLayer(layer)
        context.addLayerToLoadOnCompletion(layer.id(), details)


def _layers_in(file: Path) -> list[QgsVectorLayer]:
    # A layer of QGIS has one type of geometry, so a table of mixed zones becomes several layers.
    parts = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(
        str(file), Qgis.SublayerQueryFlag.ResolveGeometryType)
    return [QgsVectorLayer(part.uri(), part.name(), "ogr") for part in parts]


def _table(file: Path) -> QgsVectorLayer:
    # Unlike OGR, this provider reads numbers as numbers, so that the columns sort by value.
    return QgsVectorLayer(f"{file.as_uri()}?geomType=none", file.name, "delimitedtext")


def _dimension(layer: QgsVectorLayer) -> int:
    return 0 if layer.geometryType() == QgsWkbTypes.PointGeometry else 1
