"""Finding the launcher, following it, and ending it."""
from __future__ import annotations

import os
import threading
import time
from pathlib import Path
from unittest import mock

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsApplication, QgsProcessingUtils

from session import SessionTest
from workspace import (
    JOBS, LONG_JOB, MASTS, PLACE, contents, living_members, new_folder, recording_launcher, script,
)


class RunningTest(SessionTest):
    def use(self, **variables: str) -> None:
        patch = mock.patch.dict(os.environ, variables)
        patch.start()
        self.addCleanup(patch.stop)

    def set_launcher(self, path: str) -> None:
        ProcessingConfig.setSettingValue("SIGHTLINE_LAUNCHER", path)
        self.addCleanup(ProcessingConfig.setSettingValue, "SIGHTLINE_LAUNCHER", "")

    def test_the_setting_goes_before_the_variable_and_that_before_the_path(self) -> None:
        on_path, named, chosen = (script(f"exit {status}") for status in (11, 12, 13))
        self.use(SIGHTLINE="", PATH=f"{Path(on_path).parent}:/usr/bin")
        self.assertIn("status 11", self.refusal("total"))
        os.environ["SIGHTLINE"] = named
        self.assertIn("status 12", self.refusal("total"))
        self.set_launcher(chosen)
        self.assertIn("status 13", self.refusal("total"))

    def test_a_missing_launcher_is_explained(self) -> None:
        self.use(SIGHTLINE="", PATH=str(new_folder()))
        self.assertIn("launcher was not found", self.refusal("total"))
        os.environ["SIGHTLINE"] = "/no/such"
        self.assertIn("SIGHTLINE is /no/such, which is not a program", self.refusal("total"))

    def test_qgiss_own_libraries_are_kept_from_the_launcher(self) -> None:
        launcher = script("env >variables; exit 1")
        self.use(SIGHTLINE=launcher, PYTHONHOME="/opt/q", GDAL_DATA="/opt/q/gdal",
                 PROJ_DATA="/opt/q/proj:/opt/quarry/grids", GDAL_CACHEMAX="64")
        with mock.patch.object(QgsApplication, "prefixPath", return_value="/opt/q"):
            self.refusal("total")
        lines = Path(launcher).with_name("variables").read_text().splitlines()
        self.assertLessEqual({"PROJ_DATA=/opt/quarry/grids", "GDAL_CACHEMAX=64"}, set(lines))
        self.assertEqual([line for line in lines if line.startswith(("PYTHONH", "GDAL_DATA"))], [])

    def test_lines_are_sorted_into_progress_warnings_summary_and_error(self) -> None:
        self.use(SIGHTLINE=script(
            r"printf 'Hello\n7%% done\nWarning: <b>\n4' >&2; sleep 0.2; echo '9%  of it';"
            r"printf '2%% done\nsightline: No.\nTry this.' >&2; exit 2"))
        progress: list[float] = []
        self.feedback.progressChanged.connect(progress.append)
        self.assertEqual(self.refusal("total").strip(), "sightline: No.\nTry this.")
        self.assertEqual(progress, [7, 42])
        self.assertEqual(self.feedback.warnings, ["Warning: <b>"])
        self.assertEqual(self.feedback.info, ["Hello", "9%  of it"])

    def test_a_real_runs_progress_and_warnings_arrive(self) -> None:
        progress: list[float] = []
        self.feedback.progressChanged.connect(progress.append)
        self.result("total", CELL_SIZE=10, REFRACTION=0.857, THREADS=1)
        self.assertTrue(any(0 < percent < 100 for percent in progress), progress)
        self.assertEqual(progress[-1], 100)
        self.assertRegex("\n".join(self.feedback.warnings), "(?i)refraction")

    def test_a_result_is_replaced_only_if_that_is_asked(self) -> None:
        folder = self.result("viewshed", OBSERVER=PLACE)
        (folder / "notes").write_text("mine")
        first = contents(folder)
        self.assertIn("overwrite", self.refusal("viewshed", OBSERVERS=MASTS, OUTPUT=str(folder)))
        self.assertEqual(contents(folder), first)
        self.result("viewshed", OBSERVERS=MASTS, OUTPUT=str(folder), OVERWRITE=True)
        self.assertNotEqual(contents(folder), first)
        self.assertEqual((folder / "notes").read_text(), "mine")
        self.assertEqual(list(Path(QgsProcessingUtils.tempFolder()).glob("sightline-*")), [])

    def test_cancelling_is_prompt_and_keeps_the_earlier_result(self) -> None:
        folder = self.result("total", **JOBS["total"])
        earlier = contents(folder)
        launcher, pid = recording_launcher()
        self.use(SIGHTLINE=launcher)
        self.cancel_within(4, OUTPUT=str(folder), OVERWRITE="true", **LONG_JOB)
        self.assertEqual(living_members(int(pid.read_text())), [])
        self.assertEqual(contents(folder), earlier)
        self.assertEqual(self.context.layersToLoadOnCompletion(), {})

    def test_cancelling_ends_processes_that_ignore_the_request(self) -> None:
        launcher = script("echo $$ >pid; trap '' TERM; sleep 100 & sleep 100")
        self.use(SIGHTLINE=launcher)
        self.cancel_within(6)
        time.sleep(0.2)
        self.assertEqual(living_members(int(Path(launcher).with_name("pid").read_text())), [])

    def cancel_within(self, seconds: float, **values: str) -> None:
        threading.Timer(2, self.feedback.cancel).start()
        start = time.monotonic()
        self.assertIn("cancelled", self.refusal("total", **values))
        self.assertLess(time.monotonic() - start, seconds)
