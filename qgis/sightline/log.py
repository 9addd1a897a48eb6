"""Sorts the lines of the launcher's standard error into progress, warnings and the final error."""
from __future__ import annotations

import re
from collections import deque

from qgis.core import QgsProcessingFeedback

_PROGRESS = re.compile(r"(\d{1,3})% ")
_WARNING = "Warning: "
_ERROR = "sightline: "


class Log:
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self._error: list[str] = []
        self._latest: deque[str] = deque(maxlen=10)

    def add(self, line: str) -> None:
        progress = _PROGRESS.match(line)
        if self._error or line.startswith(_ERROR):
            # An error message may span several lines, and nothing is printed after it.
            self._error.append(line)
        elif progress:
            self._feedback.setProgress(int(progress[1]))
            self._feedback.setProgressText(line)
        elif line.startswith(_WARNING):
            self._feedback.pushWarning(line)
        elif line:
            self._latest.append(line)
            self._feedback.pushInfo(line)

    def failure(self, status: int) -> str:
        """Returns Sightline's error message, or else its exit status and last lines of output."""
        if self._error:
            return "\n".join(self._error)
        ending = f"was ended by signal {-status}" if status < 0 else f"exited with status {status}"
        return "\n".join([f"Sightline {ending}.", *self._latest])
