"""The parameters that several analyses share.

Parameters are named after the command-line options, which Sightline's messages refer to. Square
brackets in a label give Sightline's default.
"""
from .map_parameters import Crs, Extent, Point, Raster, Vector
from .plain_parameters import Assignments, Choice, Choices, Number, Switch, Text

DEM = Raster("DEM", "terrain.dem", "Elevation model", required=True)
OBSERVERS = (
    Point("OBSERVER", "observers.points", "Observer"),
    Vector("OBSERVERS", "observers.files", "Observers: points, lines or polygons"),
)
OBSERVER_HEIGHT = Number("OBSERVER_HEIGHT", "sight.observerHeight", "Observer's height, m [1.75]")
TARGET_HEIGHT = Number("TARGET_HEIGHT", "sight.targetHeight", "Target's height, m [0]")
RADIUS = Number("RADIUS", "sight.radius", "Radius, m [no limit]")

PLACING = (
    Number("SPACING", "observers.spacing", "Spacing along lines and in polygons, m [100]"),
    Switch("JOIN_LINES", "observers.joinLines", "Sample lines that meet end to end as one line",
           advanced=True),
    Number("OBSERVER_GRID", "observers.grid", "Add observers on a grid of this spacing, m",
           advanced=True),
    Number("SNAP", "observers.snap", "Move observers to the highest cell within, m", advanced=True),
    Number("OBSERVER_ELEVATION", "sight.observerElevation",
           "Observer's absolute elevation instead of a height, m", advanced=True),
    Choice("USE_Z", "observers.useZ", "Read the observers' Z coordinates as", advanced=True,
           options=("elevation", "height")),
)
AZIMUTHS = (
    Number("AZIMUTH_FROM", "sight.azimuthFrom", "Look from this azimuth, degrees", advanced=True),
    Number("AZIMUTH_TO", "sight.azimuthTo", "Look clockwise to this azimuth, degrees",
           advanced=True),
    Choice("NORTH", "sight.north", "North that azimuths are measured from", advanced=True,
           options=("grid", "true")),
)
LIMITS = (
    Number("MIN_RADIUS", "sight.minRadius", "Minimum distance, m [0]", advanced=True),
    *AZIMUTHS,
    Number("PITCH_FROM", "sight.pitchFrom", "Lowest vertical angle of view, degrees",
           advanced=True),
    Number("PITCH_TO", "sight.pitchTo", "Highest vertical angle of view, degrees", advanced=True),
)
AREAS = (
    Vector("REGION", "region.files", "Region to map and measure: polygons [all within reach]"),
    Extent("REGION_BOX", "region", "Region as a box instead", advanced=True),
    Vector("ZONES", "zones.files", "Zones for a table of what is visible: any geometry"),
    Raster("ZONE_WEIGHTS", "zones.weights", "Amount in each cell, such as population, for zones",
           advanced=True),
)
PER_OBSERVER = Switch("PER_OBSERVER", "output.perObserver", "Write each observer's own viewshed",
                      advanced=True)
METHOD = Choice("METHOD", "sight.method", "Method [exact]", advanced=True,
                options=("exact", "xdraw", "wang"))

EVERY_ANALYSIS = (
    Raster("SURFACE", "terrain.surface", "Surface model, in absolute elevations"),
    Choice("GRID", "terrain.grid", "Grid for a DEM in degrees: its own cells, or projected",
           options=("dem", "projected")),
    Number("SEA_LEVEL", "terrain.seaLevel", "Sea level, to which voids and lower cells are set, m"),
    Vector("BUILDINGS", "terrain.buildings", "Buildings: polygons with a height", advanced=True),
    Raster("BUILDINGS_RASTER", "terrain.buildings", "Buildings: heights above the ground",
           advanced=True),
    Vector("TREES", "terrain.trees", "Opaque woods: polygons with a height", advanced=True),
    Choice("STAND_ON", "terrain.standOn", "Measure observer and target heights from the",
           advanced=True, options=("ground", "surface")),
    Choice("TARGETS_STAND_ON", "terrain.targetsStandOn",
           "Measure target heights from the [same as observers]", advanced=True,
           options=("ground", "surface")),
    Number("REFRACTION", "sight.refraction", "Coefficient of refraction [1/7; radio: 0.25]",
           advanced=True),
    Switch("NO_CURVATURE", "sight.noCurvature", "Ignore the Earth's curvature", advanced=True),
    Number("BAND", "terrain.band", "The DEM's band [1]", advanced=True, whole=True),
    Choice("Z_UNIT", "terrain.zUnit", "The DEM's unit of height [the file's]", advanced=True,
           options=("m", "ft", "us-ft")),
    Number("NODATA", "terrain.nodata", "Undeclared nodata value of the DEM", advanced=True),
    Number("OVERLAY_NODATA", "terrain.overlayNodata", "Undeclared nodata value of other rasters",
           advanced=True),
    Crs("CRS", "terrain.crs", "CRS of the analysis [the DEM's]", advanced=True),
    Number("CELL_SIZE", "terrain.cellSize", "Cell size, m [the DEM's]", advanced=True),
    Assignments("FIELD", "fields", "Column for each field, one per line, such as height=mast",
                advanced=True),
    Assignments("DEFAULT", "defaults", "Defaults for empty fields, one per line, such as height=8",
                advanced=True),
    Choice("DECIMAL_MARK", "decimalMark", "Decimal mark of tables [detected from the numbers]",
           advanced=True, options=("point", "comma")),
    Text("UNKNOWN", "unknown", "Code for an unknown number in tables", advanced=True),
    Switch("SKIP_INVALID", "observers.skipInvalid", "Report and skip invalid rows", advanced=True),
    Switch("KEEP_COLUMNS", "output.keepColumns", "Copy the inputs' attributes to the tables",
           advanced=True),
    Number("SEED", "seed", "Random seed [0]", advanced=True, whole=True),
    Choice("RUNNER", "execution.runner", "Runner [auto]", advanced=True,
           options=("auto", "local", "flink")),
    Number("THREADS", "execution.threads", "Threads [all cores]", advanced=True, whole=True),
    Switch("OVERWRITE", "output.overwrite", "Replace an existing result in the output folder"),
)


def layers(*names: str) -> Choices:
    return Choices("LAYERS", "output.layers", "Additional layers", options=names)


def exports(*formats: str) -> Choices:
    return Choices("EXPORT", "output.exports", "Also export as", options=formats)
