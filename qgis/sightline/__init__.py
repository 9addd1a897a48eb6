"""Sightline's analyses in QGIS Processing. Each one writes a job file and runs the launcher."""
from .plugin import Plugin


def classFactory(iface: object) -> Plugin:
    return Plugin()
