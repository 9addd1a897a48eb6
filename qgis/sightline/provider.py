"""The Sightline group of the toolbox, and its one setting."""
from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingProvider

from . import launcher
from .algorithm import Algorithm
from .analyses import ANALYSES


class Provider(QgsProcessingProvider):  # type: ignore[misc]
    def id(self) -> str:
        return "sightline"

    def name(self) -> str:
        return "Sightline"

    def load(self) -> bool:
        setting = Setting(self.name(), launcher.SETTING, "Launcher", "", valuetype=Setting.FILE)
        setting.read()
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(setting)
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.settings.pop(launcher.SETTING, None)

    def loadAlgorithms(self) -> None:
        for analysis in ANALYSES:
            self.addAlgorithm(Algorithm(analysis))
