"""Finds Sightline's launcher, and the environment to start it in."""
from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication, QgsProcessingException

SETTING = "SIGHTLINE_LAUNCHER"

_WHERE_TO_SET = "Settings > Options > Processing > Providers > Sightline"
_SEARCH_PATHS = (
    "PATH", "LD_LIBRARY_PATH", "LD_PRELOAD", "GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_DATA",
    "PROJ_LIB",
)
_SYSTEM_PREFIXES = {Path("/"), Path("/usr"), Path("/usr/local")}


def find() -> str:
    """Returns the launcher's path from the QGIS setting, or else $SIGHTLINE, or else the PATH."""
    if os.name != "posix":
        raise QgsProcessingException(
            "Sightline's launcher does not run on Windows. Run QGIS and Sightline in WSL.")
    for origin, named in (
        (f"The launcher in {_WHERE_TO_SET}", ProcessingConfig.getSetting(SETTING)),
        ("The environment variable SIGHTLINE", os.environ.get("SIGHTLINE")),
    ):
        if named:
            found = shutil.which(os.path.expanduser(str(named)))
            if found is None:
                raise QgsProcessingException(
                    f"{origin} is {named}, which is not a program. "
                    "Set it to the file 'sightline' in Sightline's folder.")
            return os.path.abspath(found)
    found = shutil.which("sightline")
    if found is None:
        raise QgsProcessingException(
            f"Sightline's launcher was not found. Choose the file 'sightline' in {_WHERE_TO_SET}, "
            "name it in the environment variable SIGHTLINE, or put it on the PATH.")
    return os.path.abspath(found)


def environment() -> dict[str, str]:
    """Returns QGIS's environment without the paths to QGIS's own Python, GDAL and PROJ.

    Sightline is built against the system's GDAL, which cannot use another release's plugins or
    database. Paths outside QGIS's installation were set by the user, and are kept.
    """
    own = {Path(QgsApplication.prefixPath()).resolve(), Path(sys.prefix).resolve()}
    own -= _SYSTEM_PREFIXES
    variables = dict(os.environ)
    for name in ("PYTHONHOME", "PYTHONPATH"):
        variables.pop(name, None)
    for name in _SEARCH_PATHS:
        entries = variables.pop(name, "").split(os.pathsep)
        kept = [entry for entry in entries if entry and not _is_within(entry, own)]
        if kept:
            variables[name] = os.pathsep.join(kept)
    return variables


def _is_within(path: str, folders: set[Path]) -> bool:
    real = Path(os.path.realpath(path))
    return not folders.isdisjoint([real, *real.parents])
