"""Copies a vector input into a file, so that Sightline reads exactly what QGIS shows."""
from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from qgis.core import (
    QgsCoordinateTransformContext, QgsFeatureRequest, QgsProcessingException,
    QgsProcessingFeatureSource, QgsProcessingFeedback, QgsVectorFileWriter,
)
from qgis.PyQt import sip

from .run import stop_if_cancelled


@dataclass(frozen=True)
class Table:
    """A vector input, with the layer's filter, selection, unsaved edits, joins and CRS applied."""

    name: str
    source: QgsProcessingFeatureSource
    is_selection: bool

    @property
    def file_name(self) -> str:
        return f"{self.name}.gpkg"

    def write(self, folder: Path, feedback: QgsProcessingFeedback) -> None:
        writer = self._create(folder / self.file_name)
        count = 0
        try:
            self._check(writer)
            for feature in self.source.getFeatures(self._request()):
                stop_if_cancelled(feedback)
                writer.addFeature(feature)
                self._check(writer)
                count += 1
        finally:
            # Only the writer's destructor closes the file.
            sip.delete(writer)
        report = feedback.pushInfo if count else feedback.pushWarning
        report(f"{self.file_name} has {count:,} of the features of {self.source.sourceName()}.")

    def _request(self) -> QgsFeatureRequest:
        request = QgsFeatureRequest()
        if self.is_selection:
            # A selection's order varies between runs. Sort it, since results contain row numbers.
            request.addOrderBy("$id")
        return request

    def _create(self, file: Path) -> QgsVectorFileWriter:
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.fileEncoding = "UTF-8"
        # Rename the primary key, or an input column named fid would become it and reorder the rows.
        options.layerOptions = [
            "FID=sightline_row", "GEOMETRY_NAME=sightline_shape", "SPATIAL_INDEX=NO"]
        return QgsVectorFileWriter.create(
            str(file), self.source.fields(), self.source.wkbType(), self.source.sourceCrs(),
            QgsCoordinateTransformContext(), options)

    def _check(self, writer: QgsVectorFileWriter) -> None:
        if writer.hasError() != QgsVectorFileWriter.NoError:
            raise QgsProcessingException(
                f"{self.source.sourceName()} cannot be copied for Sightline: "
                f"{writer.errorMessage()}")
