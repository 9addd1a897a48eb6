"""The table of parameters, against the command line's own reading of the same options."""
from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any
from unittest import mock

from qgis.core import (
    NULL, QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProperty, QgsRasterLayer,
)
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt import sip

from session import SessionTest, algorithm
from workspace import (
    CANOPY, DEM, JOBS, MASTS, PLACE, answer, command_line, contents, option, script,
)

# The command line has one option for each of these pairs.
PAIRED = {"AZIMUTH_FROM": "AZIMUTH_TO", "PITCH_FROM": "PITCH_TO", "STAND_ON": "TARGETS_STAND_ON"}
# Some of the first set cannot go with some of the second.
RIVALS = (
    {"OBSERVER_ELEVATION", "GRID", "COVERAGE", "CANDIDATES", "PERMEABILITY", "DEM_SD", "PLANTS",
     "SPECIES_TABLE", "SEASON", "DIAMETER_SD", "AUTO_SECTORS", "REGION_BOX", "DEVELOPMENT",
     "HEIGHT"},
    {"OBSERVER_HEIGHT", "CRS", "CELL_SIZE", "COUNT", "PERMEABILITY_RASTER", "DEM_SD_RASTER",
     "CANOPY", "SECTORS", "REGION", "TURBINES", "PROPOSED"},
)
SAMPLES = {"DECAY": "50", "FIELD": "height=mast", "DEFAULT": "buildings.height=8", "GRID": "dem",
           "RADIUS": "900", "REFRACTION": "0.2", "FREQUENCY": "800", "FRESNEL": "0.7",
           "MIN_VIEW_ANGLE": "95", "UNKNOWN": "0", "REGION_BOX": "1,2,3,4",
           "PROPOSED": "Hill, north", "STAND_ON": "ground", "SENSITIVITY": "-90"}


class ParametersTest(SessionTest):
    def job_file(self, analysis: str, **values: Any) -> Path:
        launcher = script('cp "$2" job.json; exit 1')
        with mock.patch.dict(os.environ, SIGHTLINE=launcher):
            self.assertIn("status 1", self.refusal(analysis, **values))
        return Path(launcher).with_name("job.json")

    def job(self, analysis: str, **values: Any) -> Any:
        return json.loads(self.job_file(analysis, **values).read_text())

    def test_every_analysis_gives_the_command_lines_files(self) -> None:
        for analysis, values in JOBS.items():
            with self.subTest(analysis):
                self.assertEqual(
                    contents(self.result(analysis, **values)), contents(answer(analysis, **values)))
        # The survey's road begins at the edge of the DEM.
        [warning] = self.feedback.warnings
        self.assertIn('observer "A7-1" lies off the DEM, to the west', warning)

    def test_every_parameter_fills_the_field_of_its_option(self) -> None:
        for analysis in JOBS:
            values = sample_values(analysis)
            for number, group in enumerate(compatible_groups(values)):
                with self.subTest(analysis, group=number):
                    file = self.job_file(analysis, **group, OUTPUT="/out")
                    self.assertEqual(
                        command_line("run", str(file), "--print-job"),
                        command_line(analysis, *options_for(group, file.parent), "--out=/out",
                                     "--print-job"))

    def test_a_dialog_that_is_left_alone_sets_nothing(self) -> None:
        self.context = QgsProcessingContext()
        for analysis in JOBS:
            values = {}
            for definition in algorithm(analysis).parameterDefinitions():
                if definition.flags() & definition.FlagOptional:
                    wrapper = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
                        definition, QgsProcessingGui.Standard)
                    widget = wrapper.createWrappedWidget(self.context)
                    values[definition.name()] = wrapper.parameterValue()
                    sip.delete(widget)
            with self.subTest(analysis):
                self.assertEqual(self.job(analysis, **values, OUTPUT="/out"), {
                    "formatVersion": 1, "analysis": analysis.upper(), "terrain": {"dem": DEM},
                    "output": {"folder": "/out"}})

    def test_zero_is_a_value_and_null_is_not(self) -> None:
        job = self.job("viewshed", OBSERVER_HEIGHT=0, RADIUS=NULL, MIN_RADIUS="",
                       CRS=QgsCoordinateReferenceSystem(), REFRACTION=0.0)
        self.assertEqual(job["sight"], {"observerHeight": 0, "refraction": 0})

    def test_expressions_are_evaluated(self) -> None:
        job = self.job("viewshed", RADIUS=QgsProperty.fromExpression("2 * 300"))
        self.assertEqual(job["sight"], {"radius": 600})

    def test_exports_reach_the_job(self) -> None:
        for analysis in JOBS:
            has_vectors = analysis in ("viewshed", "survey", "ztv", "site")
            formats = ["gpkg", "geojson", "kmz", "stac"] if has_vectors else ["kmz", "stac"]
            self.assertEqual(self.job(analysis, EXPORT=formats)["output"]["exports"], formats)
        self.assertIn("not one of kmz", self.refusal("links", EXPORT=["gpkg"]))
        self.assertIn("not one of gpkg, kmz", self.refusal("total", EXPORT=["geojson"]))

    def test_a_box_is_transformed_to_the_dems_crs(self) -> None:
        # On its central meridian, UTM zone 32 has an easting of 500 km.
        region = self.job("viewshed", REGION_BOX="9,9.01,46.9,46.91 [EPSG:4326]")["region"]
        self.assertAlmostEqual(region["west"], 500000, delta=0.01)
        self.assertAlmostEqual(region["north"] - region["south"], 1111.3, delta=0.5)
        self.assertEqual(self.job("viewshed", REGION_BOX=DEM)["region"]["east"],
                         QgsRasterLayer(DEM).extent().xMaximum())

    def test_a_value_that_cannot_be_used_is_refused(self) -> None:
        for name, value in dict(
            RADIUS="5 km", BAND="1.5", METHOD="fast", NO_CURVATURE="no", CRS="EPSG:1",
            FIELD="height", DEFAULT="height=1\nheight=2", SURFACE="missing.tif",
            BUILDINGS="missing.gpkg", RADUIS="500", radius="500", OUTPUT="a|b",
            REGION_BOX="1,2,3",
        ).items():
            with self.subTest(name):
                self.assertIn(name, self.refusal("viewshed", OBSERVER=PLACE, **{name: value}))


def sample_values(analysis: str) -> dict[str, str]:
    """Returns a value for each parameter. No two numbers are the same."""
    values = {}
    for number, definition in enumerate(algorithm(analysis).parameterDefinitions(), 1):
        name, kind = definition.name(), definition.type()
        if name not in ("LOAD", "OUTPUT", "EXPORT"):
            values[name] = SAMPLES.get(name) or {
                "number": str(number), "boolean": "true", "point": f"{number},5", "source": MASTS,
                "raster": CANOPY, "crs": "EPSG:32633"}.get(kind) or definition.options()[-1]
    return values


def compatible_groups(values: dict[str, str]) -> list[dict[str, str]]:
    """Returns two sets of values that have every parameter between them, and no two rivals."""
    observers = {"OBSERVERS", "OBSERVER_GRID", "USE_Z", "JOIN_LINES", "SPACING", "SNAP"}
    given_candidates = observers if "CANDIDATES" in values else set()
    sampling = {"SPACING"} if "DEVELOPMENT" in values else set()
    return [{name: value for name, value in values.items() if name not in left_out}
            for left_out in (RIVALS[0] | sampling, RIVALS[1] | given_candidates)]


def options_for(values: dict[str, str], job_folder: Path) -> list[str]:
    options = []
    for name, value in values.items():
        if name in PAIRED:
            options.append(f"{option(name.replace('_FROM', ''))}={value},{values[PAIRED[name]]}")
        elif name == "REGION_BOX":
            west, east, south, north = value.split(",")
            options.append(f"--region={west},{south},{east},{north}")
        elif name == "AUTO_SECTORS":
            options.append("--sectors=auto")
        elif value == MASTS:
            options.append(f"{option(name)}={job_folder / name.lower()}.gpkg")
        elif name not in PAIRED.values():
            is_switch = value == "true" and name != "NORTH"
            options.append(option(name.replace("_RASTER", "")) + ("" if is_switch else f"={value}"))
    return options
