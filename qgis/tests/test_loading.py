"""What the desktop does with a result: Processing's own code adds the layers to a project."""
from __future__ import annotations

from pathlib import Path
from typing import Any

from processing.gui.Postprocessing import handleAlgorithmResults
from qgis.core import (
    QgsApplication, QgsPointXY, QgsProcessingAlgRunnerTask, QgsProcessingContext,
    QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
)
from qgis.PyQt.QtCore import QEventLoop

from session import SessionTest, algorithm
from workspace import DEM, JOBS, MASTS, PLACE, ZONES, answer, contents, new_folder


class LoadingTest(SessionTest):
    def load(self, analysis: str, **values: Any) -> Path:
        """Runs in the background and then loads, as the dialog does."""
        context, folder, loop = QgsProcessingContext(), new_folder(), QEventLoop()
        context.setProject(self.project)
        values = {"DEM": DEM, "OUTPUT": str(folder), **values}
        task = QgsProcessingAlgRunnerTask(algorithm(analysis), values, context, self.feedback)
        # A task whose preparation has failed never signals its end.
        self.assertEqual(self.feedback.errors, [])
        task.executed.connect(loop.quit)
        QgsApplication.taskManager().addTask(task)
        loop.exec()
        self.assertEqual(self.feedback.errors, [])
        self.assertTrue(handleAlgorithmResults(algorithm(analysis), context, self.feedback))
        return Path(values["OUTPUT"])

    def panel(self) -> list[tuple[str, bool]]:
        return [(node.name(), node.isVisible())
                for node in self.project.layerTreeRoot().findLayers()]

    def top(self, rank: int = 0) -> Any:
        return self.project.layerTreeRoot().findLayers()[rank].layer()

    def test_the_main_raster_is_on_top_and_alone_is_shown(self) -> None:
        self.load("survey", **JOBS["survey"])
        self.assertEqual(self.panel()[0], ("views", True))
        self.assertEqual([shown for _, shown in self.panel()[1:]], [False] * 7)
        for layer in self.project.mapLayers().values():
            self.assertEqual(layer.renderer().type(), "singlebandpseudocolor")

    def test_sites_lie_over_their_view(self) -> None:
        self.load("site", **JOBS["site"])
        self.assertEqual(self.panel(), [
            ("sites", True), ("visibility", True), ("coverage", False), ("alone", False)])
        self.assertEqual(self.top().featureCount(), 3)
        self.assertEqual(self.top().renderer().symbol().color().name(), "#00e5ff")

    def test_links_are_coloured_by_their_verdict(self) -> None:
        self.load("links", **JOBS["links"])
        self.assertEqual(self.panel(), [("obstructions", True), ("links", True)])
        labels = {str(kind.value()): kind.label() for kind in self.top(1).renderer().categories()}
        self.assertEqual(labels, {"1": "visible", "0": "hidden"})
        self.assertEqual({link["visible"] for link in self.top(1).getFeatures()}, {0, 1})

    def test_exported_polygons_do_not_cover_the_raster(self) -> None:
        folder = self.load("viewshed", OBSERVER=PLACE, EXPORT=["gpkg", "kmz"])
        self.assertEqual(self.panel(), [("visibility", True), ("visible", False)])
        self.assertTrue((folder / "visible.kmz").exists())

    def test_zones_are_loaded_as_a_table_and_by_their_type_of_geometry(self) -> None:
        self.load("viewshed", OBSERVER=PLACE, ZONES=ZONES, EXPORT=["gpkg"])
        self.assertEqual(self.panel(), [
            ("zones", True), ("zones", True), ("visibility", True), ("zones", False),
            ("visible", False), ("zones.csv", False)])
        self.assertEqual([[zone["id"] for zone in self.top(rank).getFeatures()]
                          for rank in (0, 1, 3)], [["summit"], ["path"], ["field"]])
        self.assertEqual([zone["size"] for zone in self.top(5).getFeatures()], [90000, 300, 1])

    def test_nothing_is_loaded_unless_it_is_wanted(self) -> None:
        self.load("viewshed", OBSERVER=PLACE, LOAD=False)
        self.assertEqual(self.panel(), [])

    def test_a_replaced_raster_shows_its_new_values(self) -> None:
        folder = self.load("viewshed", OBSERVER=PLACE)
        place = QgsPointXY(499805, 5199205)
        self.assertEqual(self.top().dataProvider().sample(place, 1)[0], 1)
        self.load("viewshed", OBSERVER=PLACE, OBSERVER_GRID=200, OBSERVER_HEIGHT=5000,
                  OUTPUT=str(folder), OVERWRITE=True)
        for rank in (0, 1):
            self.assertGreater(self.top(rank).dataProvider().sample(place, 1)[0], 100)
        self.assertEqual(len(self.feedback.warnings), 1, self.feedback.warnings)
        self.assertIn("earlier layer visibility", self.feedback.warnings[0])

    def test_a_replaced_geopackage_shows_its_new_rows_and_columns(self) -> None:
        folder = self.load("links", OBSERVERS=MASTS)
        self.assertEqual(len(list(self.top(1).getFeatures())), 66)
        self.load("links", OBSERVER=PLACE, TARGETS=MASTS, FREQUENCY=900, OUTPUT=str(folder),
                  OVERWRITE=True)
        losses = [link["free_space_loss"] for link in self.top(1).getFeatures()]
        self.assertEqual(len(losses), 12)
        self.assertGreater(min(losses), 50)

    def test_a_model_passes_one_result_to_the_next_analysis(self) -> None:
        folder, model = new_folder(), QgsProcessingModelAlgorithm()
        sources = QgsProcessingModelChildParameterSource
        steps = {"site": {**JOBS["site"], "OUTPUT": str(new_folder())},
                 "viewshed": {"OBSERVER_HEIGHT": "25", "OUTPUT": str(folder)}}
        for analysis, values in steps.items():
            step = QgsProcessingModelChildAlgorithm(f"sightline:{analysis}")
            step.setChildId(analysis)
            for name, value in {"DEM": DEM, **values}.items():
                step.addParameterSources(name, [sources.fromStaticValue(value)])
            if analysis == "viewshed":
                step.addParameterSources("OBSERVERS", [sources.fromChildOutput("site", "VECTOR")])
            model.addChildAlgorithm(step)
        _, succeeded = model.run({}, QgsProcessingContext(), self.feedback)
        self.assertTrue(succeeded, self.feedback.errors)
        self.assertEqual(contents(folder)["visibility.qml"],
                         contents(answer("site", **JOBS["site"]))["visibility.qml"])
        self.assertEqual((folder / "observers.csv").read_text().count("\n"), 1 + 3)
