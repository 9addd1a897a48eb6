"""Gives a result's layers their colours."""
from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer, QgsLineSymbol, QgsMapLayer, QgsMarkerSymbol,
    QgsProcessingFeedback, QgsRasterLayer, QgsRendererCategory, QgsSingleSymbolRenderer,
)

_LINKS = (
    (1, "visible", {"color": "#2166ac", "width": "0.5"}),
    (0, "hidden", {"color": "#d7301f", "width": "0.3", "line_style": "dash"}),
)
# Fixed symbols, since QGIS's random colours are hard to see over a hillshade or a viewshed.
_SYMBOLS = {
    "sites": (QgsMarkerSymbol, {
        "name": "triangle", "size": "4.5", "color": "#00e5ff", "outline_color": "black",
        "outline_width": "0.4"}),
    "obstructions": (QgsMarkerSymbol, {"size": "1.6", "color": "#d7301f"}),
    "horizons": (QgsLineSymbol, {"color": "#f0692a", "width": "0.6"}),
}


def apply(layer: QgsMapLayer, feedback: QgsProcessingFeedback) -> None:
    if isinstance(layer, QgsRasterLayer):
        # Reload the result's style, which Processing may have replaced with the user's default.
        style = Path(layer.source()).with_suffix(".qml")
        message, loaded = layer.loadNamedStyle(str(style))
        if not loaded:
            feedback.pushWarning(f"Warning: {style} was not loaded: {message}")
    elif layer.name() == "links":
        layer.setRenderer(QgsCategorizedSymbolRenderer("visible", [
            QgsRendererCategory(value, QgsLineSymbol.createSimple(look), label)
            for value, label, look in _LINKS]))
    elif layer.name() in _SYMBOLS:
        kind, look = _SYMBOLS[layer.name()]
        layer.setRenderer(QgsSingleSymbolRenderer(kind.createSimple(look)))
    layer.triggerRepaint()
