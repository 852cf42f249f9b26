"""Sizing by hand formulas: the chain of steps by which a reviewer checks a design."""

from __future__ import annotations

from dataclasses import replace
from functools import singledispatch

from waterlift.constants import MONTHS
from waterlift.economics.terms import terms_of
from waterlift.errors import InputError, excerpt
from waterlift.planning.formulas.firm import backup_steps, firm_chain
from waterlift.planning.formulas.mechanical import animal_chain, hand_chain, wind_chain
from waterlift.planning.formulas.sheet import Sheet, Sizing, Step
from waterlift.planning.formulas.solar import solar_chain
from waterlift.project.study import Study
from waterlift.technologies.animal import Animal
from waterlift.technologies.base import Technology, Unsuitable
from waterlift.technologies.firm import Firm
from waterlift.technologies.hand import Hand
from waterlift.technologies.hybrid import Hybrid
from waterlift.technologies.registry import technology_for
from waterlift.technologies.situation import Situation
from waterlift.technologies.solar import Solar
from waterlift.technologies.wind import Wind
from waterlift.wording import listed

__all__ = ["Sizing", "Step", "size"]

# The formulas use no price, no hourly profile and no reliability target.
_UNUSED = ("economics.", "demand.profile", "demand.reliability")


def size(study: Study, option: str | None = None) -> Sizing:
    """Size the option of that name, or else the first, by hand formulas."""
    chosen = study.option(option)
    with study.blamed(chosen):
        if chosen.output is not None:
            raise InputError(
                f"The option {excerpt(chosen.name)} has a stated output, so it is only costed",
                "Describe the site and remove `output` to have it sized",
            )
        book, sheet = study.book(), Sheet()
        situation = Situation(study, terms_of(study, book), book)
        part = technology_for(situation, chosen, book)
        _chain(part, sheet)
        try:
            part.choices()
        except Unsuitable as reason:
            sheet.obstacles.insert(0, str(reason))
        warnings = [*sheet.obstacles, *sheet.warnings, *situation.warnings()]
    if chosen.field:
        warnings.append("The formulas do not take the efficiencies of field tests; `compare` does.")
    each = f" at each of {part.boreholes} boreholes" if part.boreholes > 1 else ""
    return Sizing(
        option=chosen.name,
        technology=chosen.technology,
        summary=" ".join(
            [f"{chosen.name} needs{each} {listed(sheet.parts)}.", *sheet.obstacles[:1]]
        ),
        design_month=None if sheet.month is None else MONTHS[sheet.month],
        steps=tuple(sheet.steps),
        warnings=tuple(dict.fromkeys(warnings)),
        assumptions=tuple(a for a in situation.assumptions() if not a.key.startswith(_UNUSED)),
    )


@singledispatch
def _chain(part: Technology, sheet: Sheet) -> object:
    raise InputError("There are no hand formulas for this technology", "Use `waterlift compare`")


_chain.register(Solar, solar_chain)
_chain.register(Firm, firm_chain)
_chain.register(Wind, wind_chain)
_chain.register(Hand, hand_chain)
_chain.register(Animal, animal_chain)


@_chain.register
def _hybrid_chain(part: Hybrid, sheet: Sheet) -> None:
    """A solar pump is shared with its back-up. Beside a windpump, the back-up has its own."""
    if isinstance(part.primary, Solar):
        backup_steps(sheet, part.backup, solar_chain(part.primary, sheet))
        return
    assert isinstance(part.primary, Wind)
    wind_chain(part.primary, sheet, alone=False)
    first = len(sheet.steps)
    taken = {step.key for step in sheet.steps}
    firm_chain(part.backup, sheet)
    sheet.steps[first:] = [
        replace(
            step,
            key=f"backup_{step.key}" if step.key in taken else step.key,
            name=f"Back-up: {step.name}",
        )
        for step in sheet.steps[first:]
    ]
