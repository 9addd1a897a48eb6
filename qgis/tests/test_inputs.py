"""Sightline must get what QGIS shows, or the user must be told that it does not."""
from __future__ import annotations

import csv
import shutil
import zipfile
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsGeometry, QgsProcessingFeatureSourceDefinition, QgsRasterLayer,
    QgsRasterRange, QgsVectorLayer,
)

from session import SessionTest
from workspace import DEM, MASTS, PLACE, answer, contents, new_folder

POINTS = "Point?crs=EPSG:32632&field=id:string&field=height:double"
ROWS = (("POINT(498395 5199445)", "a", 10), ("POINT(499805 5199205)", "b", 20),
        ("POINT(500705 5198305)", "c", 30))
# UTM 32N has its central meridian, where x is 500,000, at 9 degrees east.
IN_DEGREES = "9.0002,46.9432"


def observers(folder: Path, column: str = "id") -> list[str]:
    with (folder / "observers.csv").open(encoding="utf-8") as file:
        return [row[column] for row in csv.DictReader(file)]


class VectorsTest(SessionTest):
    def viewshed(self, layer: Any, **values: Any) -> Path:
        return self.result("viewshed", OBSERVERS=layer, **values)

    def test_only_selected_features_are_used_if_that_is_asked(self) -> None:
        layer = self.memory_layer(POINTS, *ROWS)
        layer.selectByExpression("id <> 'b'")
        selected = QgsProcessingFeatureSourceDefinition(layer.id(), True)
        self.assertEqual(observers(self.viewshed(selected)), ["a", "c"])
        self.assertEqual(observers(self.viewshed(layer)), ["a", "b", "c"])

    def test_a_files_filter_holds(self) -> None:
        layer = self.project.addMapLayer(QgsVectorLayer(MASTS, "masts", "ogr"))
        layer.setSubsetString("id = 'B1'")
        self.assertEqual(observers(self.viewshed(layer)), ["B1"])

    def test_unsaved_edits_count(self) -> None:
        layer = self.memory_layer(POINTS, *ROWS[:2])
        layer.startEditing()
        layer.deleteFeature(2)
        layer.changeGeometry(1, QgsGeometry.fromWkt("POINT(499805 5199205)"))
        layer.changeAttributeValue(1, 1, 55)
        self.assertEqual(contents(self.viewshed(layer))["visibility.tif"], contents(
            answer("viewshed", OBSERVER=PLACE, OBSERVER_HEIGHT="55"))["visibility.tif"])

    def test_the_crs_chosen_in_qgis_holds(self) -> None:
        layer = self.memory_layer(POINTS, (f"POINT({IN_DEGREES.replace(',', ' ')})", "a", 2))
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        self.assertAlmostEqual(float(observers(self.viewshed(layer), "x")[0]), 500015, delta=15)

    def test_a_layer_without_a_crs_is_in_the_dems(self) -> None:
        layer = self.memory_layer(POINTS, ROWS[1])
        layer.setCrs(QgsCoordinateReferenceSystem())
        self.assertEqual(observers(self.viewshed(layer), "x"), ["499805"])

    def test_columns_with_a_geopackages_own_names_change_nothing(self) -> None:
        layer = self.memory_layer(
            POINTS + "&field=fid:integer&field=geom:string",
            *((*row, fid, "x") for row, fid in zip(ROWS, (7, 7, 1))))
        self.assertEqual(observers(self.viewshed(layer)), ["a", "b", "c"])

    def test_an_empty_selection_is_not_taken_for_no_layer(self) -> None:
        none = QgsProcessingFeatureSourceDefinition(self.memory_layer(POINTS, *ROWS).id(), True)
        self.assertIn("sightline: ", self.refusal("site", COUNT=1, OBSERVERS=none))
        self.assertIn("has 0 of the features", self.feedback.warnings[0])

    def test_a_feature_without_a_shape_is_reported(self) -> None:
        layer = self.memory_layer(POINTS, ROWS[0], ("", "lost", 5))
        self.assertIn("observers.gpkg", self.refusal("viewshed", OBSERVERS=layer))

    def test_buildings_block_as_they_do_from_a_file(self) -> None:
        wall = "POLYGON((499900 5198000,500200 5198000,500000 5199900,499900 5198000))"
        file = new_folder() / "wall.csv"
        file.write_text(f'wkt,height\n"{wall}",80\n')
        layer = self.memory_layer("Polygon?crs=EPSG:32632&field=tall:double", (wall, 80))
        result = self.result("viewshed", OBSERVER=PLACE, BUILDINGS=layer, FIELD="height=tall")
        self.assertEqual(
            contents(result), contents(answer("viewshed", OBSERVER=PLACE, BUILDINGS=str(file))))
        self.assertNotEqual(contents(result), contents(answer("viewshed", OBSERVER=PLACE)))


class PointsTest(SessionTest):
    def test_a_click_is_transformed_into_the_dems_crs(self) -> None:
        expected = contents(answer("viewshed", OBSERVER=IN_DEGREES, OBSERVER_CRS="EPSG:4326"))
        self.project.setCrs(QgsCoordinateReferenceSystem("EPSG:4326"))
        for crs in ("[EPSG:4326]", "[]"):
            result = contents(self.result("viewshed", OBSERVER=f"{IN_DEGREES} {crs}"))
            self.assertEqual(result["visibility.tif"], expected["visibility.tif"])

    def test_bare_coordinates_are_in_the_dems_crs_whatever_the_projects(self) -> None:
        self.project.setCrs(QgsCoordinateReferenceSystem("EPSG:3857"))
        self.assertEqual(observers(self.result("viewshed", OBSERVER=PLACE), "x"), ["499805"])

    def test_a_point_that_cannot_be_transformed_is_refused(self) -> None:
        for point in (f"{PLACE} [EPSG:4326]", f"{PLACE} [EPSG:1]"):
            self.assertIn("OBSERVER is", self.refusal("viewshed", OBSERVER=point))


class RastersTest(SessionTest):
    def raster(self, source: str, name: str) -> QgsRasterLayer:
        return self.project.addMapLayer(QgsRasterLayer(source, name))

    def test_a_raster_inside_another_file_is_read(self) -> None:
        folder = new_folder()
        with zipfile.ZipFile(folder / "a.zip", "w") as archive:
            archive.write(DEM, "dem.tif")
        gdal.Translate(str(folder / "a.gpkg"), DEM, creationOptions=["RASTER_TABLE=ground"])
        expected = contents(answer("viewshed", OBSERVER=PLACE))["observers.csv"]
        for source in (f"/vsizip/{folder.name}/a.zip/dem.tif", f"GPKG:{folder.name}/a.gpkg:ground"):
            result = self.result("viewshed", DEM=self.raster(source, "dem"), OBSERVER=PLACE)
            self.assertEqual(contents(result)["observers.csv"], expected)

    def test_a_raster_that_is_no_file_is_refused(self) -> None:
        gdal.Translate("/vsimem/dem.tif", DEM)
        layer = self.raster("/vsimem/dem.tif", "in memory")
        self.assertIn("in memory is not a raster file",
                      self.refusal("viewshed", DEM=layer, OBSERVER=PLACE))

    def test_an_overridden_crs_is_refused(self) -> None:
        layer = self.raster(DEM, "moved")
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
        self.assertIn("moved has another CRS", self.refusal("viewshed", DEM=layer, OBSERVER=PLACE))

    def test_nodata_that_only_qgis_knows_gets_a_warning(self) -> None:
        layer = self.raster(DEM, "dem")
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(0, 0)])
        self.result("viewshed", DEM=layer, OBSERVER=PLACE)
        self.assertIn("nodata settings of dem", self.feedback.warnings[0])

    def test_paths_stay_text(self) -> None:
        folder = new_folder() / "dé m $(touch x); 'a' \"b\" *#%s"
        folder.mkdir()
        dem = shutil.copy(DEM, folder / "-dem [1].tif")
        result = self.result("viewshed", DEM=str(dem), OBSERVER=PLACE, OUTPUT=str(folder / "-o"))
        self.assertEqual(result, folder / "-o")
        self.assertEqual(contents(result), contents(answer("viewshed", OBSERVER=PLACE)))
