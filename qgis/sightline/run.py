"""Runs the launcher on a job file, until it ends or the user cancels."""
from __future__ import annotations

import contextlib
import os
import selectors
import shlex
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import IO, Iterator

from qgis.core import QgsApplication, QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication

from . import launcher
from .log import Log

_POLL_SECONDS = 0.1
_GRACE_SECONDS = 2


def run_job(program: str, job_file: Path, feedback: QgsProcessingFeedback) -> None:
    """Returns once the result is complete. Raises if the run fails or is cancelled."""
    command = [program, "run", str(job_file)]
    feedback.pushCommandInfo(" ".join(map(shlex.quote, command)))
    log = Log(feedback)
    with tempfile.TemporaryFile() as summary:
        with _start(command, summary) as process:
            try:
                for line in _error_lines(process, feedback):
                    log.add(line)
            finally:
                if process.poll() is None:
                    _end_group(process)
        summary.seek(0)
        for line in _text(summary.read()).splitlines():
            feedback.pushInfo(line)
    if process.returncode != 0:
        stop_if_cancelled(feedback)
        raise QgsProcessingException(log.failure(process.returncode))
    feedback.setProgress(100)


def stop_if_cancelled(feedback: QgsProcessingFeedback) -> None:
    """Raises if the user has cancelled, so that models and scripts do not see a success."""
    if _is_cancelled(feedback):
        raise QgsProcessingException("The run was cancelled.")


def _is_cancelled(feedback: QgsProcessingFeedback) -> bool:
    if QgsApplication.platform() == "qgis_process":
        # In qgis_process, Ctrl-C arrives as a Qt event on this thread.
        QCoreApplication.processEvents()
    return bool(feedback.isCanceled())


def _start(command: list[str], summary: IO[bytes]) -> subprocess.Popen[bytes]:
    try:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=summary, stderr=subprocess.PIPE,
            env=launcher.environment(), start_new_session=True)
    except OSError as error:
        raise QgsProcessingException(
            f"{command[0]} cannot be started: {error.strerror}.") from error


def _error_lines(
    process: subprocess.Popen[bytes], feedback: QgsProcessingFeedback
) -> Iterator[str]:
    """Yields the lines of standard error until the process ends or the user cancels."""
    assert process.stderr is not None
    unfinished = b""
    with selectors.DefaultSelector() as pipe:
        pipe.register(process.stderr, selectors.EVENT_READ)
        while not _is_cancelled(feedback):
            if not pipe.select(_POLL_SECONDS):
                continue
            chunk = os.read(process.stderr.fileno(), 65536)
            if not chunk:
                process.wait()
                break
            *lines, unfinished = (unfinished + chunk).split(b"\n")
            yield from map(_text, lines)
    if unfinished:
        yield _text(unfinished)


def _end_group(process: subprocess.Popen[bytes]) -> None:
    """Kills the launcher and its child processes, such as the build on its first start."""
    for ending in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, ending)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)


def _text(output: bytes) -> str:
    return output.decode("utf-8", errors="replace")
