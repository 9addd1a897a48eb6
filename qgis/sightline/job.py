"""Builds the JSON job file that the launcher runs."""
from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingFeedback

from .tables import Table


class Job:
    """A job's fields, addressed by dotted names as in the manual, such as sight.observerHeight."""

    def __init__(self, analysis: str) -> None:
        self._fields: dict[str, Any] = {"formatVersion": 1, "analysis": analysis.upper()}
        self._tables: list[Table] = []

    def set(self, field: str, value: object) -> None:
        section, name = self._locate(field)
        section[name] = value

    def add_path(self, field: str, path: str) -> None:
        """Adds a path to a field. A lone path stays a string, since some fields reject a list."""
        section, name = self._locate(field)
        earlier = section.get(name)
        if earlier is None:
            section[name] = path
        else:
            section[name] = [*earlier, path] if isinstance(earlier, list) else [earlier, path]

    def add_table(self, field: str, table: Table) -> None:
        self._tables.append(table)
        # A relative path starts from the job file's folder, where the table will be written.
        self.add_path(field, table.file_name)

    def write(self, folder: Path, feedback: QgsProcessingFeedback) -> Path:
        """Writes the job and its tables into a folder, and returns the job's file."""
        for table in self._tables:
            table.write(folder, feedback)
        text = json.dumps(self._fields, indent=2, ensure_ascii=False)
        feedback.pushDebugInfo(text)
        file = folder / "job.json"
        file.write_text(text, encoding="utf-8")
        return file

    def _locate(self, field: str) -> tuple[dict[str, Any], str]:
        section, _, name = field.rpartition(".")
        return self._fields.setdefault(section, {}) if section else self._fields, name
