"""The plugin as scripts use it, through the program qgis_process."""
from __future__ import annotations

import json
import os
import signal
import subprocess
import time
import unittest
from pathlib import Path

from workspace import (
    DEM, JOBS, LONG_JOB, PLACE, ROOT, answer, contents, living_members, new_folder,
    recording_launcher,
)

PROGRAM = "qgis_process"
# It must find the plugin in its profile, and not at the start of this process's PYTHONPATH.
VARIABLES = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(ROOT / "config"),
             "PYTHONPATH": os.environ["PYTHONPATH"].partition(os.pathsep)[2]}


def qgis_process(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [PROGRAM, *arguments], env=VARIABLES, capture_output=True, text=True, timeout=120)


def run_arguments(analysis: str, **values: object) -> list[str]:
    values.setdefault("DEM", DEM)
    pairs = (f"{name}={value}" for name, value in values.items())
    return ["run", f"sightline:{analysis}", "--", *pairs]


class QgisProcessTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        enabling = qgis_process("plugins", "enable", "sightline")
        assert "--noversioncheck" not in enabling.stderr, (
            "This qgis_process refuses every command, as Debian 12's does. See docs/qgis.md.")
        assert enabling.returncode == 0, enabling.stderr

    def test_every_analysis_gives_the_command_lines_files(self) -> None:
        for analysis, values in JOBS.items():
            with self.subTest(analysis):
                folder = new_folder()
                run = qgis_process("--json", *run_arguments(analysis, **values, OUTPUT=folder))
                self.assertEqual(run.returncode, 0, run.stderr)
                self.assertEqual(contents(folder), contents(answer(analysis, **values)))
                outputs = json.loads(run.stdout)["results"]
                self.assertEqual(outputs["REPORT"], str(folder / "report.html"))
                self.assertTrue({"RASTER", "VECTOR"} & outputs.keys())
                for path in outputs.values():
                    self.assertTrue(Path(path.partition("|")[0]).exists(), path)

    def test_relative_paths_start_from_the_working_folder(self) -> None:
        values = JOBS["viewshed"]
        run = qgis_process(
            *run_arguments("viewshed", **values, DEM="demo/inputs/dem.tif", OUTPUT="relative"))
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertEqual(contents(ROOT / "relative"), contents(answer("viewshed", **values)))

    def test_warnings_are_logged_as_warnings(self) -> None:
        run = qgis_process("--json", *run_arguments(
            "viewshed", OBSERVER=PLACE, REFRACTION=0.857, OUTPUT=new_folder()))
        self.assertRegex("\n".join(json.loads(run.stdout)["log"]["warning"]), "(?i)refraction")

    def test_bad_input_fails_with_sightlines_message(self) -> None:
        run = qgis_process(*run_arguments("viewshed", OBSERVER=PLACE, RADIUS=-5, OUTPUT="never"))
        self.assertEqual(run.returncode, 1)
        self.assertRegex(run.stderr, "sightline: .*radius")
        self.assertNotIn("Traceback", run.stderr)

    def test_ctrl_c_ends_a_run_that_shows_progress(self) -> None:
        launcher, pid = recording_launcher()
        folder, log = new_folder(), new_folder() / "log"
        with log.open("w") as output, subprocess.Popen(
            [PROGRAM, *run_arguments("total", **LONG_JOB, OUTPUT=folder)],
            stdout=output, stderr=output, env={**VARIABLES, "SIGHTLINE": launcher},
        ) as process:
            deadline = time.monotonic() + 60
            while "% " not in log.read_text() and time.monotonic() < deadline:
                time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(5), 1)
        self.assertRegex(log.read_text(), r"(?s)\d+% .*cancelled")
        self.assertEqual(living_members(int(pid.read_text())), [])
        self.assertEqual(list(folder.glob("[!.]*")), [])
