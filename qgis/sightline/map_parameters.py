"""Parameter types for layers, points, extents and CRSs."""
from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCsException, QgsProcessing,
    QgsProcessingParameterCrs, QgsProcessingParameterDefinition, QgsProcessingParameterExtent,
    QgsProcessingParameterFeatureSource, QgsProcessingParameterPoint,
    QgsProcessingParameterRasterLayer, QgsRectangle, QgsReferencedGeometryBase,
)

from . import rasters
from .job import Job
from .parameter import Parameter, Request
from .tables import Table


@dataclass(frozen=True)
class Raster(Parameter):
    required: bool = False

    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterRasterLayer(self.name, self.label, optional=not self.required)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        layer = request.algorithm.parameterAsRasterLayer(request.values, self.name, request.context)
        if layer is None or not layer.isValid():
            raise self._refusal(value, "a raster that QGIS can open")
        job.add_path(self.field, rasters.path_of(layer, request.feedback))


@dataclass(frozen=True)
class Vector(Parameter):
    """Accepts any vector layer or table. Sightline itself checks the geometries and columns."""

    required: bool = False

    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFeatureSource(
            self.name, self.label, [QgsProcessing.TypeVector], optional=not self.required)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        source = request.algorithm.parameterAsSource(request.values, self.name, request.context)
        if source is None:
            raise self._refusal(value, "a vector layer that QGIS can open")
        is_selection = getattr(value, "selectedFeaturesOnly", False)
        job.add_table(self.field, Table(self.name.lower(), source, is_selection))


class Crs(Parameter):
    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterCrs(self.name, self.label, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        crs = request.algorithm.parameterAsCrs(request.values, self.name, request.context)
        if crs.isValid():
            # Only QGIS knows the codes of custom CRSs, so any CRS but EPSG's is passed as WKT.
            is_public = crs.authid().startswith("EPSG:")
            job.set(self.field, crs.authid() if is_public else crs.toWkt(crs.WKT_PREFERRED))
        elif not isinstance(value, QgsCoordinateReferenceSystem):
            # The dialog passes an empty CRS object if no CRS was chosen, which is not an error.
            raise self._refusal(value, "a CRS that QGIS knows")


class _Location(Parameter):
    """A location on the map, which is transformed to the DEM's CRS for the job."""

    def _in_dem_crs(self, location: Any, value: Any, request: Request) -> Any:
        """Transforms the point or rectangle that QGIS has read from a parameter's value."""
        given, wanted = self._crs_of(value, request), _dem_crs(request)
        if given.isValid() and wanted.isValid():
            # QGIS can transform as it reads, but on failure it returns the location unchanged.
            transform = QgsCoordinateTransform(given, wanted, request.context.transformContext())
            try:
                if not transform.isValid():
                    raise self._refusal(value, "in a CRS that can be transformed to the DEM's")
                if isinstance(location, QgsRectangle):
                    return transform.transformBoundingBox(location)
                return transform.transform(location)
            except QgsCsException as error:
                raise self._refusal(value, "a valid location in the DEM's CRS") from error
        if given.isValid():
            request.feedback.pushWarning(
                f"Warning: The DEM has no CRS, so the coordinates of {self.name} are used as they "
                "are.")
        return location

    def _crs_of(self, value: Any, request: Request) -> QgsCoordinateReferenceSystem:
        """Returns the CRS that a value names, or an invalid one if it names none."""
        if isinstance(value, QgsReferencedGeometryBase):
            return value.crs()
        named = re.search(r"\[(.*)\]", value) if isinstance(value, str) else None
        if named is None:
            return QgsCoordinateReferenceSystem()
        if not named[1] and request.context.project():
            # Empty brackets come from a click on a map whose CRS has no authority code.
            return request.context.project().crs()
        crs = QgsCoordinateReferenceSystem(named[1])
        if not crs.isValid():
            raise self._refusal(value, "in a CRS that QGIS knows")
        return crs


class Point(_Location):
    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterPoint(self.name, self.label, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        point = request.algorithm.parameterAsPoint(request.values, self.name, request.context)
        point = self._in_dem_crs(point, value, request)
        job.set(self.field, [{"x": point.x(), "y": point.y()}])


class Extent(_Location):
    """A rectangle, whose sides fill four fields of a section of the job."""

    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterExtent(self.name, self.label, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        box = request.algorithm.parameterAsExtent(request.values, self.name, request.context)
        if box.isEmpty():
            raise self._refusal(value, "an extent of the form WEST,EAST,SOUTH,NORTH")
        box = self._in_dem_crs(box, value, request)
        for side, position in (("west", box.xMinimum()), ("south", box.yMinimum()),
                               ("east", box.xMaximum()), ("north", box.yMaximum())):
            job.set(f"{self.field}.{side}", position)

    def _crs_of(self, value: Any, request: Request) -> QgsCoordinateReferenceSystem:
        # The value may also be a layer, or the name of one, which stands for the layer's extent.
        layer = request.algorithm.parameterAsLayer(request.values, self.name, request.context)
        return layer.crs() if layer else super()._crs_of(value, request)


def _dem_crs(request: Request) -> QgsCoordinateReferenceSystem:
    """Returns the DEM's CRS or, if it has none, the CRS parameter, as Sightline does."""
    algorithm, values, context = request.algorithm, request.values, request.context
    crs = algorithm.parameterAsRasterLayer(values, "DEM", context).crs()
    return crs if crs.isValid() else algorithm.parameterAsCrs(values, "CRS", context)
