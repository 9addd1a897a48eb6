"""Gives a result's layers their colours."""
from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsLineSymbol, QgsMapLayer, QgsProcessingFeedback, QgsRasterLayer,
    QgsRendererCategory,
)

_LINKS = (
    (1, "visible", {"color": "#2166ac", "width": "0.5"}),
    (0, "hidden", {"color": "#d7301f", "width": "0.3", "line_style": "dash"}),
)


def apply(layer: QgsMapLayer, feedback: QgsProcessingFeedback) -> None:
    if isinstance(layer, QgsRasterLayer):
        # Processing may have put the user's style for all rasters in place of this one.
        style = Path(layer.source()).with_suffix(".qml")
        message, loaded = layer.loadNamedStyle(str(style))
        if not loaded:
            feedback.pushWarning(f"Warning: {style} was not loaded: {message}")
    elif layer.name() == "links":
        layer.setRenderer(QgsCategorizedSymbolRenderer("visible", [
            QgsRendererCategory(value, QgsLineSymbol.createSimple(look), label)
            for value, label, look in _LINKS]))
    layer.triggerRepaint()
