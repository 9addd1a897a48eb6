"""The Processing algorithm for one analysis."""
from __future__ import annotations

import os
import tempfile
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
    QgsProcessingOutputHtml, QgsProcessingOutputRasterLayer, QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean, QgsProcessingParameterFolderDestination, QgsProcessingUtils,
)

from . import launcher
from .analyses import Analysis
from .job import Job
from .loading import load_on_completion
from .parameter import Request
from .result import Result
from .run import run_job


class Algorithm(QgsProcessingAlgorithm):  # type: ignore[misc]
    """For each run, QGIS creates an instance and calls prepare-, process- and
    postProcessAlgorithm, in that order."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__()
        self._analysis = analysis

    def createInstance(self) -> Algorithm:
        return Algorithm(self._analysis)

    def name(self) -> str:
        return self._analysis.name

    def displayName(self) -> str:
        return self._analysis.title

    def shortHelpString(self) -> str:
        return (f"{self._analysis.summary}\n\nLengths are in metres, whatever the DEM's units. "
                "An unset parameter uses Sightline's default, which is shown in square brackets.")

    def initAlgorithm(self, configuration: object = None) -> None:
        for parameter in self._analysis.parameters:
            self.addParameter(parameter.definition())
        self.addParameter(
            QgsProcessingParameterBoolean("LOAD", "Add the layers to the project", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Output folder"))
        if self._analysis.has_rasters:
            self.addOutput(QgsProcessingOutputRasterLayer("RASTER", "Main raster"))
            self.addOutput(QgsProcessingOutputVectorLayer("ZONE_TABLE", "Table of zones"))
        if self._analysis.vector:
            self.addOutput(QgsProcessingOutputVectorLayer("VECTOR", self._analysis.vector.title()))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))

    def prepareAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """Builds the job here, since only the main thread may read the project's layers."""
        for name in values:
            if self.parameterDefinition(name) is None or name != name.upper():
                raise QgsProcessingException(f"{self.id()} has no parameter {name}.")
        self._launcher = launcher.find()
        self._load = self.parameterAsBoolean(values, "LOAD", context)
        self._folder = _on_disk(self.parameterAsFileOutput(values, "OUTPUT", context))
        self._job = Job(self._analysis.name)
        request = Request(self, values, context, feedback)
        for parameter in self._analysis.parameters:
            parameter.fill(self._job, request)
        self._job.set("output.folder", str(self._folder))
        return True

    def processAlgorithm(
        self, values: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, str]:
        parent = QgsProcessingUtils.tempFolder()
        with tempfile.TemporaryDirectory(prefix="sightline-", dir=parent) as scratch:
            run_job(self._launcher, self._job.write(Path(scratch), feedback), feedback)
        self._result = Result.read(self._folder)
        return self._outputs()

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, str]:
        if self._load and context.project():
            load_on_completion(self._result, context)
        return self._outputs()

    def _outputs(self) -> dict[str, str]:
        outputs = {"OUTPUT": str(self._folder), "REPORT": str(self._folder / "report.html")}
        if self._analysis.has_rasters:
            outputs["RASTER"] = str(self._result.rasters[0])
        if self._folder / "zones.csv" in self._result.tables:
            outputs["ZONE_TABLE"] = str(self._folder / "zones.csv")
        if self._analysis.vector:
            name = self._analysis.vector
            outputs["VECTOR"] = f"{self._folder / name}.gpkg|layername={name}"
        return outputs


def _on_disk(folder: str) -> Path:
    # QGIS treats | in a layer's source as the end of the file path.
    if not folder or "://" in folder or "|" in folder:
        raise QgsProcessingException(
            f"OUTPUT is '{folder}'. Choose a local folder with no | in its path.")
    return Path(os.path.abspath(folder))
