"""Users' words, and figures, as pages, charts and workbooks show them."""

from __future__ import annotations

import re

from waterlift.economics.lines import YEARLY, Line
from waterlift.wording import listed

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def shortened(text: str, most: int) -> str:
    """Text on one line, cut to a length."""
    text = _UNPRINTABLE.sub(" ", text)
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def capitalised(text: str) -> str:
    """Text that starts a sentence."""
    return text[:1].upper() + text[1:]


def rate(share: float) -> str:
    """A rate or a share in per cent."""
    return f"{round(share * 100, 2):g} %"


def interval(line: Line) -> str:
    """When a cost line is paid."""
    if line.capital:
        return f"lasts {line.life}" if line.life else "once"
    if line.years is not None:
        years = [f"{year:g}" for year in line.years]
        return f"in year{'s' * (len(years) > 1)} {listed(years)}" if years else "never"
    return "yearly" if line.every == YEARLY else f"every {line.every}"
