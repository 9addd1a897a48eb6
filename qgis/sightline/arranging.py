"""Styles and orders a result's layers as they are loaded, since QGIS adds them in any order."""
from __future__ import annotations

from dataclasses import dataclass

from qgis.core import (
    QgsLayerTree, QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface, QgsProject,
)
from qgis.PyQt import sip

from . import styles

# QGIS owns the post-processors. This list keeps their Python wrappers from being garbage-collected.
_steps: list[_Step] = []


@dataclass(frozen=True)
class Arrangement:
    """The ids of a result's layers from the top down. The first `shown` layers are switched on."""

    ids: list[str]
    shown: int

    def step(self) -> _Step:
        """Returns a post-processor for QGIS to call after it adds one of the layers."""
        _steps[:] = [step for step in _steps if not sip.isdeleted(step)] + [_Step(self)]
        return _steps[-1]

    def apply(self, tree: QgsLayerTree) -> None:
        nodes = [tree.findLayer(layer_id) for layer_id in self.ids]
        if any(node is None for node in nodes):
            return
        group = nodes[0].parent()
        top = min(index for index, child in enumerate(group.children()) if child in nodes)
        for rank, node in enumerate(nodes):
            # Removing a layer's last tree node also removes the layer, so insert the copy first.
            copy = node.clone()
            copy.setItemVisibilityChecked(rank < self.shown)
            copy.setExpanded(rank < self.shown)
            group.insertChildNode(top + rank, copy)
        for node in nodes:
            node.parent().removeChildNode(node)


class _Step(QgsProcessingLayerPostProcessorInterface):  # type: ignore[misc]
    def __init__(self, arrangement: Arrangement) -> None:
        super().__init__()
        self._arrangement = arrangement

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        _refresh_earlier(layer, context.project(), feedback)
        styles.apply(layer, feedback)
        self._arrangement.apply(context.project().layerTreeRoot())


def _refresh_earlier(
    layer: QgsMapLayer, project: QgsProject, feedback: QgsProcessingFeedback
) -> None:
    """Reloads layers of an overwritten result, whose stale open files the new layer would share."""
    for earlier in project.mapLayers().values():
        if earlier.source() == layer.source() and earlier.id() != layer.id():
            for stale in (earlier, layer):
                stale.reload()
                stale.triggerRepaint()
            feedback.pushWarning(
                f"Warning: The earlier layer {earlier.name()} now shows the new result too, in the "
                "colours that were chosen for the old one.")
