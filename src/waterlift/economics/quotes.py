"""Joins the user's own cost lines with those that waterlift prices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from waterlift.economics.lines import INSTALLATION, Category, Line, same_name
from waterlift.errors import InputError, excerpt, suggest
from waterlift.project.costs import CapitalLine, CostLine, RecurrentLine
from waterlift.project.option import Option


def with_quotes(priced: Sequence[Line], option: Option, years: int) -> tuple[list[Line], list[str]]:
    """An option's lines, and warnings about them.

    A stated line takes the place of a priced one of the same name, and keeps what it does not
    restate (life, shares). A lump sum covers the first purchase of the lines that it `replaces`.
    Any other line is added.
    """
    lines, warnings = list(priced), []
    for place, stated in _stated(option):
        capital = isinstance(stated, CapitalLine)
        kin = [line.name for line in lines if line.capital == capital and not line.stated]
        covered = _covered(stated, kin, place)
        kinds = [_cover(lines, name, stated) for name in covered]
        if not covered and (name := next((n for n in kin if same_name(n, stated.name)), None)):
            _quote(lines, _find(lines, name, capital), stated)
            continue
        category: Category = "other"
        if kinds and INSTALLATION not in covered:
            category = "equipment" if "equipment" in kinds else kinds[0]
        lines.append(_restated(Line(stated.name, 0.0, capital, category), stated))
        priced_still = [o.name for o in lines if o.name in kin and o.cost and not o.stated]
        if priced_still and not stated.replaces:
            warnings.append(_added(stated.name, priced_still))
    for place, stated in _stated(option):
        warnings += _check_clock(stated, lines, option, years, place)
    return lines, warnings


def _stated(option: Option) -> Iterator[tuple[str, CapitalLine | RecurrentLine]]:
    for number, capital in enumerate(option.capital, 1):
        yield f"capital[{number}]", capital
    for number, recurrent in enumerate(option.recurrent, 1):
        yield f"recurrent[{number}]", recurrent


def _restated(line: Line, stated: CostLine) -> Line:
    fields = stated.model_fields_set - {"replaces"}
    values = {key: getattr(stated, key) for key in fields if getattr(stated, key) is not None}
    if "imported" in fields or "unskilled" in fields:
        values = {"imported": 0.0, "unskilled": 0.0} | values
    if "every" in fields or "years" in fields:
        values |= {"profile": None, "quantity": 1.0, "unit": ""}
    return line._replace(origin="given", stated=True, follows=None, **values)


def _quote(lines: list[Line], index: int, stated: CostLine) -> None:
    old = lines[index]
    ratio = stated.cost / old.cost if old.cost else 1.0
    lines[index] = _restated(old._replace(scrap=old.scrap * ratio), stated)
    for position, line in enumerate(lines):
        # A price of nothing means that it is there already, not that its upkeep is free.
        if line.follows == old.name and stated.cost:
            lines[position] = line._replace(cost=line.cost * ratio)
    if old.capital and not stated.cost and lines[index].replacement_cost is None:
        lines[index] = lines[index]._replace(replacement_cost=old.cost, scrap=old.scrap)


def _covered(stated: CostLine, kin: list[str], place: str) -> list[str]:
    if not stated.replaces:
        return []
    if any(same_name(name, "all") for name in stated.replaces):
        return kin
    for name in stated.replaces:
        if not any(same_name(name, other) for other in kin):
            raise InputError(
                f"This option has no line {excerpt(name)} to replace",
                suggest(name, kin) if kin else "Remove `replaces`",
                place=f"{place}.replaces",
            )
    names = (stated.name, *stated.replaces)
    return [other for other in kin if any(same_name(name, other) for name in names)]


def _find(lines: list[Line], name: str, capital: bool) -> int:
    return next(
        i for i, o in enumerate(lines) if (o.name, o.capital, o.stated) == (name, capital, False)
    )


def _cover(lines: list[Line], name: str, stated: CostLine) -> Category:
    index = _find(lines, name, isinstance(stated, CapitalLine))
    old = lines[index]
    if isinstance(stated, CapitalLine) and stated.life is None and old.life is not None:
        detail = f"{old.detail}; first bought within {stated.name}".removeprefix("; ")
        price = old.cost if old.replacement_cost is None else old.replacement_cost
        lines[index] = old._replace(cost=0.0, replacement_cost=price, detail=detail)
    else:
        del lines[index]
    return old.category


def _added(name: str, kin: list[str]) -> str:
    near = get_close_matches(name.title(), kin, n=1, cutoff=0.5)
    example = near[0] if near else "…"
    return (
        f"The line {excerpt(name)} is added to the priced lines ({', '.join(kin)}). "
        f'If it covers any of them, say so with replaces = ["{example}"].'
    )


def _check_clock(
    stated: CapitalLine | RecurrentLine, lines: list[Line], option: Option, years: int, place: str
) -> list[str]:
    span = stated.life if isinstance(stated, CapitalLine) else stated.every
    if span and span.running and option.output is not None and option.running is None:
        raise InputError(
            f"{excerpt(stated.name)} goes by running hours, which the option does not state",
            'Add a line such as running = "3650 h/yr"',
            place=place,
        )
    if isinstance(stated, CapitalLine):
        return []
    bought = [line.name for line in lines if line.capital]
    parent = stated.restarts_with
    if parent and not any(same_name(parent, name) for name in bought):
        raise InputError(
            f"There is no capital line {excerpt(parent)}",
            suggest(parent, bought) if bought else "Add it, or remove `restarts_with`",
            place=f"{place}.restarts_with",
        )
    if any(year > years for year in stated.years or ()):
        return [f"Payments of {excerpt(stated.name)} after year {years} are left out."]
    return []
