"""The base class of all parameter types."""
from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    NULL, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
    QgsProcessingFeedback, QgsProcessingParameterDefinition, QgsProperty,
)

from .job import Job


@dataclass(frozen=True)
class Request:
    """The parameter values of one run, and the QGIS objects needed to resolve them."""

    algorithm: QgsProcessingAlgorithm
    values: dict[str, Any]
    context: QgsProcessingContext
    feedback: QgsProcessingFeedback

    def value(self, name: str) -> Any:
        """Returns a value as it was given, or None if it is unset."""
        value = self.values.get(name)
        if isinstance(value, QgsProperty):
            value, _ = value.value(self.context.expressionContext())
        return None if value is None or value in (NULL, "", []) else value


@dataclass(frozen=True)
class Parameter(ABC):
    """One input of an algorithm, and the field of the job that it fills."""

    name: str
    field: str
    label: str
    advanced: bool = False

    def definition(self) -> QgsProcessingParameterDefinition:
        definition = self._define()
        if self.advanced:
            definition.setFlags(definition.flags() | QgsProcessingParameterDefinition.FlagAdvanced)
        return definition

    def fill(self, job: Job, request: Request) -> None:
        """Sets the job's field. If the parameter is unset, Sightline's default applies."""
        value = request.value(self.name)
        if value is not None:
            self._put(value, job, request)

    @abstractmethod
    def _define(self) -> QgsProcessingParameterDefinition:
        ...

    @abstractmethod
    def _put(self, value: Any, job: Job, request: Request) -> None:
        ...

    def _refusal(self, value: object, expected: str) -> Exception:
        refusal: Exception = QgsProcessingException(
            f"{self.name} is '{value}', which is not {expected}.")
        return refusal
