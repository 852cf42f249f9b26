"""What an option's design should do, for holding a field test against it."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache, partial

from waterlift.errors import InputError, excerpt
from waterlift.field.acceptance import Prediction
from waterlift.planning.year import build
from waterlift.project.option import Option
from waterlift.project.study import Study
from waterlift.technologies.base import Sizes, Technology


@lru_cache(maxsize=4)
def _designed(study: Study, name: str | None) -> tuple[Technology, Sizes]:
    """The option as it was planned: its own field tests must not shape the prediction."""
    option = study.option(name)
    planned: tuple[Option, ...] = (option.model_copy(update={"field": None}),)
    if study.project.options:
        planned = tuple(planned[0] if o is option else o for o in study.project.options)
    project = study.project.model_copy(update={"options": planned})
    scheme, _, sized = build(replace(study, project=project), option.name)
    return scheme.technology, sized.sizes


def predicted_flow(
    study: Study,
    option_name: str | None,
    *,
    head: float,
    irradiance: float | None = None,
    wind_speed: float | None = None,
) -> float:
    """One pump's flow (m³/s) against a head (m), in the sun (W/m²) or wind (m/s) of a reading."""
    technology, sizes = _designed(study, option_name)
    return technology.flow_against(sizes, head, wind_speed if irradiance is None else irradiance)


def predicted_efficiency(study: Study, option_name: str | None) -> float | None:
    """Hydraulic power over the power put in, at full work."""
    technology, sizes = _designed(study, option_name)
    return technology.efficiency(sizes)


def _figures(study: Study, option_name: str) -> dict[str, float | str]:
    technology, sizes = _designed(study, option_name)
    return technology.figures(sizes)


def prediction(study: Study, name: str | None, technology: str) -> Prediction:
    """The named option's prediction, or else that of the one option of the sheet's technology."""
    fitting = [option for option in study.options if technology in option.drivers]
    fitting = [option for option in fitting if option.technology == technology] or fitting
    if name is None and len(fitting) != 1:
        problem = f"The project has {len(fitting) or 'no'} {technology} options"
        raise InputError(problem, "Name the option that was built", study.file)
    option = fitting[0] if name is None else study.option(name)
    if technology not in option.drivers:
        problem = (
            f"Option {excerpt(option.name)} is {option.technology}, but the test is {technology}"
        )
        raise InputError(problem, "Name the option that was built", study.file)
    return Prediction(
        option.name,
        partial(predicted_flow, study, option.name),
        partial(predicted_efficiency, study, option.name),
        partial(_figures, study, option.name),
    )
