"""Defines each analysis: its name, title, help text and parameters."""
from __future__ import annotations

from dataclasses import dataclass

from .map_parameters import Point, Raster, Vector
from .options import (
    AREAS, AZIMUTHS, DEM, EVERY_ANALYSIS, LIMITS, METHOD, OBSERVER_HEIGHT, OBSERVERS, PER_OBSERVER,
    PLACING, RADIUS, TARGET_HEIGHT, exports, layers,
)
from .parameter import Parameter
from .plain_parameters import Choice, Names, Number, Switch, Text


@dataclass(frozen=True)
class Analysis:
    name: str
    title: str
    summary: str
    own_parameters: tuple[Parameter, ...]
    has_rasters: bool = True
    # The name of the vector result's layer and of its GeoPackage, if the analysis has one.
    vector: str | None = None

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return (DEM, *self.own_parameters, *(AREAS if self.has_rasters else ()), *EVERY_ANALYSIS)


_VIEWSHED = Analysis(
    "viewshed", "Viewshed",
    "Counts the observers that see each cell. Give a point, a layer, or both. An observer's "
    "attributes, such as height and radius, override the parameters.",
    (
        *OBSERVERS, OBSERVER_HEIGHT, TARGET_HEIGHT, RADIUS, *PLACING, *LIMITS, METHOD,
        layers("height-needed", "elevation-needed", "possibly-visible", "air-column",
               "observer-sets", "exposure"),
        Text("DECAY", "viewshed.decay",
             "Distance decay: inverse-square, or the distance in m that halves the weight [none]",
             advanced=True),
        Raster("VALUES", "viewshed.values", "Values to sum over each observer's viewshed",
               advanced=True),
        Raster("CLASSES", "viewshed.classes", "Classes by which to break down each visible area",
               advanced=True),
        PER_OBSERVER, exports("gpkg", "geojson", "kmz", "stac"),
    ))

_SURVEY = Analysis(
    "survey", "Survey from roads or flights",
    "Maps where an object of a given size could have been seen, with the best distance, view angle "
    "and solid angle, and the observer that gives each.",
    (
        *OBSERVERS, OBSERVER_HEIGHT, TARGET_HEIGHT,
        Number("RADIUS", "sight.radius", "Radius, m [1000]"),
        *PLACING,
        Number("OBJECT_RADIUS", "survey.objectRadius", "Object's radius, m [half a cell]"),
        Number("MIN_VIEW_ANGLE", "survey.minViewAngle", "Minimum view angle, degrees [90]"),
        Number("MIN_SOLID_ANGLE", "survey.minSolidAngle",
               "Minimum solid angle, square arc minutes [0]"),
        Switch("DOWNWARD", "survey.downward", "Keep only cells at or below eye level",
               advanced=True),
        *LIMITS, METHOD, exports("gpkg", "geojson", "kmz", "stac"),
    ))

_PERMEABILITY = Analysis(
    "permeability", "Visibility through vegetation",
    "Maps the probability, from 0 to 100%, of seeing each cell through a canopy or individual "
    "plants. It can also allow for random errors in the DEM.",
    (
        *OBSERVERS, OBSERVER_HEIGHT, TARGET_HEIGHT, RADIUS, *PLACING,
        Raster("CANOPY", "permeability.canopy", "Canopy: heights above the ground"),
        Number("PERMEABILITY", "permeability.percent", "Permeability, %"),
        Raster("PERMEABILITY_RASTER", "permeability.raster", "Permeability of each cell, %"),
        Vector("PLANTS", "permeability.plants", "Plants instead of a canopy: points or polygons"),
        Vector("SPECIES_TABLE", "permeability.speciesTable",
               "Table of each species' summer and winter permeability"),
        Choice("SEASON", "permeability.season", "Season [summer]", options=("summer", "winter")),
        Choice("TARGET_ON", "permeability.targetOn", "Targets stand on the [ground]", advanced=True,
               options=("ground", "canopy")),
        Choice("STACKING", "permeability.stacking", "Rule for plants on one sightline [weakest]",
               advanced=True, options=("weakest", "independent")),
        Number("REALIZATIONS", "permeability.realizations", "Number of Monte Carlo realizations",
               advanced=True, whole=True),
        Number("DEM_SD", "permeability.demSd", "Standard deviation of the DEM's error, m",
               advanced=True),
        Raster("DEM_SD_RASTER", "permeability.demSdRasters",
               "Standard deviation of the DEM's error in each cell, m", advanced=True),
        Number("DEM_CORRELATION", "permeability.demCorrelation",
               "Correlation length of the DEM's error, m", advanced=True),
        Number("HEIGHT_SD", "permeability.heightSd", "Standard deviation of plant heights, m",
               advanced=True),
        Number("DIAMETER_SD", "permeability.diameterSd", "Standard deviation of crown diameters, m",
               advanced=True),
        Number("PERMEABILITY_SD", "permeability.permeabilitySd",
               "Standard deviation of permeability, %", advanced=True),
        *LIMITS, METHOD, exports("gpkg", "kmz", "stac"),
    ))

_TOTAL = Analysis(
    "total", "Total viewshed",
    "Measures the area and the volume of air that are visible from every cell. Without a radius, "
    "the run time grows with the cube of the DEM's width in cells.",
    (
        OBSERVER_HEIGHT, TARGET_HEIGHT, RADIUS,
        Number("SECTORS", "total.sectors", "Rays from each cell [360]", whole=True),
        Switch("AUTO_SECTORS", "total.autoSectors",
               "Choose the rays automatically instead, which is faster"),
        Vector("MASK", "total.mask", "Compute only cells inside these polygons"),
        Raster("MASK_RASTER", "total.mask", "Compute only cells where this raster is not 0",
               advanced=True),
        layers("horizon-distance", "openness", "sky-view"), exports("gpkg", "kmz", "stac"),
    ))

_LINKS = Analysis(
    "links", "Lines of sight and radio links",
    "Tests the line of sight between pairs of points, and reports obstructions and the mast height "
    "needed. Without targets, the observers are paired with each other. Give a frequency to add "
    "Fresnel clearance and radio losses, and a power and a sensitivity to add each link's margin.",
    (
        *OBSERVERS,
        Point("TARGET", "links.targetPoints", "Target"),
        Vector("TARGETS", "links.targets", "Targets: points, lines or polygons"),
        OBSERVER_HEIGHT, TARGET_HEIGHT, RADIUS,
        Number("FREQUENCY", "links.frequency", "Frequency, MHz"),
        Number("POWER", "links.power", "Transmitter's power, dBm"),
        Number("GAIN", "links.gain", "Antenna's gain less cable loss, dBi [0]"),
        Number("SENSITIVITY", "links.sensitivity", "Receiver's sensitivity, dBm"),
        Choice("ONLY", "links.only", "List only links that are", options=("visible", "hidden")),
        Number("TARGET_SNAP", "links.targetSnap", "Move targets to the highest cell within, m",
               advanced=True),
        Vector("PAIRS", "links.pairs", "Pairs to test: a table of ids in columns 'from' and 'to'",
               advanced=True),
        Number("FRESNEL", "links.fresnel", "Fraction of the Fresnel radius to keep clear [0.6]",
               advanced=True),
        Choice("POLARIZATION", "links.polarization", "Polarization [horizontal]", advanced=True,
               options=("horizontal", "vertical")),
        Number("PROFILES", "links.profiles", "Maximum number of links with a profile [100]",
               advanced=True, whole=True),
        *PLACING, *LIMITS, exports("kmz", "stac"),
    ),
    has_rasters=False, vector="links")

_HORIZON = Analysis(
    "horizon", "Horizon",
    "Finds the skyline around each observer. The report shows it with the sun's paths.",
    (
        *OBSERVERS, OBSERVER_HEIGHT, RADIUS,
        Number("SECTORS", "horizon.sectors", "Rays from each observer [360]", whole=True),
        *PLACING, *AZIMUTHS, exports("pvgis", "kmz", "stac"),
    ),
    has_rasters=False, vector="horizons")

_ZTV = Analysis(
    "ztv", "Visual impact of a wind or solar farm (ZTV)",
    "Maps where a wind farm can be seen from, and how much of it is visible. Each turbine needs "
    "two of the attributes hub_height, tip_height and rotor_diameter. For a solar farm, give a "
    "development and its height instead of turbines.",
    (
        Vector("TURBINES", "ztv.turbines", "Turbines"),
        Names("PROPOSED", "ztv.proposed", "Proposed farms for a cumulative map, one per line"),
        Vector("DEVELOPMENT", "ztv.development", "Development instead: polygons or lines"),
        Number("HEIGHT", "ztv.height", "Development's height, m"),
        Number("SPACING", "observers.spacing", "Spacing of the development's samples, m [100]"),
        Vector("VIEWPOINTS", "ztv.viewpoints", "Viewpoints for a table of what each sees"),
        Choice("NORTH", "sight.north", "North of the viewpoints' azimuths [true]", advanced=True,
               options=("grid", "true")),
        Number("VIEWER_HEIGHT", "ztv.viewerHeight", "Viewer's height, m [2]"),
        RADIUS, layers("vertical-angle"), PER_OBSERVER, exports("gpkg", "geojson", "kmz", "stac"),
    ))

_SITE = Analysis(
    "site", "Best sites for towers",
    "Chooses a given number of sites that together see the most, or the fewest sites that reach a "
    "coverage target. Give either the number or the target. If you give no candidate sites, they "
    "are generated.",
    (
        Number("COUNT", "site.count", "Number of sites", whole=True),
        Number("COVERAGE", "site.coverage", "Coverage target, % of the demand"),
        OBSERVER_HEIGHT, TARGET_HEIGHT, RADIUS,
        Vector("OBSERVERS", "observers.files", "Candidates: points, lines or polygons"),
        Vector("EXISTING", "site.existing", "Existing sites"),
        Vector("DEMAND", "site.demand", "Demand: points or polygons to be seen [the whole area]"),
        Raster("DEMAND_RASTER", "site.demand", "Demand: the weight of each cell"),
        Vector("MASK", "site.mask", "Allow sites only in these polygons"),
        Raster("MASK_RASTER", "site.mask", "Allow sites only where this raster is not 0",
               advanced=True),
        Number("CANDIDATES", "site.candidates", "Approximate number of candidates to generate",
               advanced=True, whole=True),
        *PLACING, *LIMITS, METHOD, exports("gpkg", "geojson", "kmz", "stac"),
    ),
    vector="sites")

ANALYSES = (_VIEWSHED, _SURVEY, _PERMEABILITY, _TOTAL, _LINKS, _HORIZON, _ZTV, _SITE)
