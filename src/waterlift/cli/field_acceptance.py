"""The prediction of a project's option, for an acceptance test."""

from __future__ import annotations

from functools import partial

from waterlift.errors import InputError, excerpt
from waterlift.field.acceptance import Prediction
from waterlift.planning.acceptance import predicted_efficiency, predicted_flow
from waterlift.project.study import Study


def prediction(study: Study, name: str | None, technology: str) -> Prediction:
    """The named option's prediction, or else that of the one option of the sheet's technology."""
    fitting = [option for option in study.options if option.technology == technology]
    if name is None and len(fitting) != 1:
        problem = f"The project has {len(fitting) or 'no'} {technology} options"
        raise InputError(problem, "Name the one that was built with --option", study.file)
    option = fitting[0] if name is None else study.option(name)
    if option.technology != technology:
        problem = (
            f"Option {excerpt(option.name)} is {option.technology}, but the test is {technology}"
        )
        raise InputError(problem, "Name the option that was built", study.file)
    return Prediction(
        option.name,
        partial(predicted_flow, study, option.name),
        partial(predicted_efficiency, study, option.name),
    )
