"""The inputs that ci/test-qgis has made, and Sightline's command line as the independent answer."""
from __future__ import annotations

import functools
import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(os.environ["TEST_FOLDER"])
LAUNCHER = os.environ["SIGHTLINE"]
DEMO = ROOT / "demo"
DEM, SURFACE, CANOPY, MASTS, TURBINES = (
    str(DEMO / "inputs" / name) for name in
    ("dem.tif", "surface.tif", "canopy.tif", "masts.csv", "turbines.csv"))
ROAD = str(ROOT / "road.csv")
Path(ROAD).write_text('id,wkt\nA7,"LINESTRING(498215 5199205,499805 5199505,501635 5198295)"\n')
PLACE = "499805,5199205"
ZONES = str(ROOT / "zones.csv")
Path(ZONES).write_text(f"""id,wkt
field,"POLYGON((500000 5199100,500300 5199100,500300 5199400,500000 5199400,500000 5199100))"
path,"LINESTRING(499805 5199205,499805 5199505)"
summit,"POINT({PLACE.replace(",", " ")})"
""")

# Each analysis's parameters. Those of the command line have the same names.
JOBS = {
    "viewshed": dict(OBSERVER=PLACE, OBSERVER_HEIGHT="12.5", LAYERS="height-needed,exposure"),
    "survey": dict(OBSERVERS=ROAD, SPACING="400", OBJECT_RADIUS="5", METHOD="xdraw"),
    "permeability": dict(OBSERVER=PLACE, CANOPY=CANOPY, PERMEABILITY="30", ZONES=ZONES),
    "total": dict(RADIUS="400", SECTORS="16", LAYERS="sky-view"),
    "links": dict(OBSERVERS=MASTS, FREQUENCY="5800"),
    "horizon": dict(OBSERVER=PLACE, SECTORS="36", EXPORT="pvgis"),
    "ztv": dict(TURBINES=TURBINES, SURFACE=SURFACE, VIEWER_HEIGHT="1.5"),
    "site": dict(COUNT="3", CANDIDATES="20", OBSERVER_HEIGHT="25"),
}
# This takes long enough to be cancelled.
LONG_JOB = dict(DEM=DEM, CELL_SIZE="4", SECTORS="720", RUNNER="local", THREADS="1")


def new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=ROOT))


def command_line(*arguments: str) -> str:
    """Runs Sightline as from a shell that knows nothing of QGIS, and returns its output."""
    variables = {name: value for name, value in os.environ.items()
                 if not name.startswith(("GDAL_", "PROJ_DATA", "PYTHON"))}
    variables["PATH"] = os.environ["SYSTEM_PATH"]
    run = subprocess.run([LAUNCHER, *arguments], env=variables, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return run.stdout


def option(parameter: str) -> str:
    return "--" + parameter.lower().replace("_", "-")


@functools.lru_cache(maxsize=None)
def answer(analysis: str, **parameters: str) -> Path:
    """Returns the folder of the command line's result."""
    folder = new_folder()
    options = [f"{option(name)}={value}" for name, value in {"DEM": DEM, **parameters}.items()]
    command_line(analysis, *options, "--out", str(folder))
    return folder


def contents(folder: Path) -> dict[str, bytes]:
    """Returns the files of a result that name no path and no time."""
    found = {file.name: file.read_bytes() for file in folder.iterdir()
             if file.suffix in (".tif", ".qml", ".csv", ".txt")}
    assert found, f"{folder} has no result"
    return found


def script(body: str) -> str:
    """Returns a shell script that stands in for the launcher, in a folder of its own."""
    file = new_folder() / "sightline"
    file.write_text(f'#!/bin/sh\ncd "$(dirname "$0")"\n{body}\n')
    file.chmod(0o755)
    return str(file)


def recording_launcher() -> tuple[str, Path]:
    """Returns a script that starts the real launcher, and the file that gets its process id."""
    launcher = script(f'echo $$ >pid\nexec "{LAUNCHER}" "$@"')
    return launcher, Path(launcher).with_name("pid")


def living_members(group: int) -> list[str]:
    """Returns the ids of a process group's processes, other than zombies."""
    members = []
    for file in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, own_group = file.read_text().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        if int(own_group) == group and state != "Z":
            members.append(file.parent.name)
    return members
