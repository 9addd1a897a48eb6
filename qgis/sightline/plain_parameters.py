"""Parameter types for numbers, switches, choices and text.

Values are parsed here, since QGIS silently reads an invalid optional value as 0 or as true.
"""
from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsProcessingParameterBoolean, QgsProcessingParameterDefinition, QgsProcessingParameterEnum,
    QgsProcessingParameterNumber, QgsProcessingParameterString,
)

from .job import Job
from .parameter import Parameter, Request


@dataclass(frozen=True)
class Number(Parameter):
    whole: bool = False

    def _define(self) -> QgsProcessingParameterDefinition:
        kinds = QgsProcessingParameterNumber
        return QgsProcessingParameterNumber(
            self.name, self.label, kinds.Integer if self.whole else kinds.Double, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        try:
            number = float(value)
        except (TypeError, ValueError):
            number = math.nan
        if not math.isfinite(number) or (self.whole and not number.is_integer()):
            raise self._refusal(value, "a whole number" if self.whole else "a number")
        # A float would lose the last digits of a long seed.
        is_exact = str(value).lstrip("-").isdecimal()
        job.set(self.field, int(value if is_exact else number) if self.whole else number)


class Switch(Parameter):
    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterBoolean(self.name, self.label, False, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        word = str(value).lower()
        if word in ("true", "1"):
            job.set(self.field, True)
        elif word not in ("false", "0"):
            raise self._refusal(value, "true or false")


@dataclass(frozen=True)
class Choice(Parameter):
    """One enum value. QGIS models store its name, not its index, so the options can change."""

    options: tuple[str, ...] = ()

    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterEnum(
            self.name, self.label, list(self.options), optional=True, usesStaticStrings=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        job.set(self.field, self._checked(value).upper().replace("-", "_"))

    def _checked(self, word: object) -> str:
        if word not in self.options:
            raise self._refusal(word, "one of " + ", ".join(self.options))
        return str(word)


class Choices(Choice):
    """A choice that allows any number of the options."""

    def _define(self) -> QgsProcessingParameterDefinition:
        definition = super()._define()
        definition.setAllowMultiple(True)
        return definition

    def _put(self, value: Any, job: Job, request: Request) -> None:
        words = value if isinstance(value, list) else str(value).split(",")
        job.set(self.field, [self._checked(word) for word in words])


class Text(Parameter):
    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterString(self.name, self.label, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        job.set(self.field, str(value))


class Names(Parameter):
    """A text parameter with one name on each line."""

    def _define(self) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterString(self.name, self.label, multiLine=True, optional=True)

    def _put(self, value: Any, job: Job, request: Request) -> None:
        job.set(self.field, self._lines(value))

    @staticmethod
    def _lines(value: Any) -> list[str]:
        lines = map(str, value) if isinstance(value, list) else str(value).splitlines()
        return [line.strip() for line in lines if line.strip()]


class Assignments(Names):
    """A text parameter with one NAME=VALUE pair on each line."""

    def _put(self, value: Any, job: Job, request: Request) -> None:
        assigned: dict[str, str] = {}
        for line in self._lines(value):
            name, equals, text = map(str.strip, line.partition("="))
            if not equals or name in assigned:
                raise self._refusal(line, "of the form NAME=VALUE with a unique NAME")
            assigned[name] = text
        job.set(self.field, assigned)
