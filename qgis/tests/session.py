"""A QGIS in this process, with the plugin loaded, for what needs a project."""
from __future__ import annotations

import unittest
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication, QgsFeature, QgsGeometry, QgsProcessingContext, QgsProcessingFeedback,
    QgsProject, QgsVectorLayer,
)
from qgis.testing import start_app

import sightline
from workspace import DEM, new_folder

start_app()
QgsApplication.messageLog().messageReceived.disconnect()
PLUGIN = sightline.classFactory(None)
PLUGIN.initGui()


class Feedback(QgsProcessingFeedback):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.info: list[str] = []
        self.details: list[str] = []
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pushInfo(self, text: str) -> None:
        self.info.append(text)

    def pushDebugInfo(self, text: str) -> None:
        self.details.append(text)

    def pushCommandInfo(self, text: str) -> None:
        self.details.append(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


class SessionTest(unittest.TestCase):
    def setUp(self) -> None:
        self.project = QgsProject.instance()
        self.addCleanup(self.project.clear)
        self.feedback = Feedback()

    def attempt(self, analysis: str, **values: Any) -> dict[str, str] | None:
        """Returns the outputs, or None if the run has failed."""
        self.context = QgsProcessingContext()
        self.context.setProject(self.project)
        values = {"DEM": DEM, "OUTPUT": str(new_folder()), **values}
        outputs, succeeded = algorithm(analysis).run(values, self.context, self.feedback)
        return dict(outputs) if succeeded else None

    def result(self, analysis: str, **values: Any) -> Path:
        outputs = self.attempt(analysis, **values)
        assert outputs is not None, self.feedback.errors
        return Path(outputs["OUTPUT"])

    def refusal(self, analysis: str, **values: Any) -> str:
        self.assertIsNone(self.attempt(analysis, **values))
        return self.feedback.errors[-1]

    def memory_layer(self, definition: str, *rows: tuple[Any, ...]) -> QgsVectorLayer:
        """Adds a layer to the project. A row has a shape as WKT, and then its attributes."""
        layer = QgsVectorLayer(definition, "drawn", "memory")
        for shape, *attributes in rows:
            feature = QgsFeature(layer.fields())
            feature.setGeometry(QgsGeometry.fromWkt(shape))
            feature.setAttributes(attributes)
            self.assertTrue(layer.dataProvider().addFeature(feature))
        return self.project.addMapLayer(layer)


def algorithm(analysis: str) -> Any:
    return QgsApplication.processingRegistry().algorithmById(f"sightline:{analysis}")
