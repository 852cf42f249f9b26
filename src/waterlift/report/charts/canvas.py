"""A small chart, and its SVG to stand inside a page.

Every chart is as wide as a phone, or half an A4 page, so that its letters keep their size. Lengths
are in points, which are the SVG's own units. Margins are set by hand, since matplotlib's layout
engines draw everything twice.
"""

from __future__ import annotations

import hashlib
import io
import re
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any
from xml.etree import ElementTree

import matplotlib.style
from matplotlib.artist import Artist
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from waterlift.report.charts.looks import INK, MUTED, RULE
from waterlift.report.text import shortened
from waterlift.wording import figure

WIDTH = 360
ROW = 30  # the height of a horizontal bar with its name
BAR = 0.32  # the share of that which the bar takes
MOST_BARS = 12
_LETTER = 6.3  # the mean width of one
_KEY_ROW = 15.5
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "svg.hashsalt": "waterlift",
    "text.parse_math": False,
    "text.hinting": "none",
    "text.color": INK,
    "font.size": 11,
    "axes.edgecolor": MUTED,
    "axes.labelcolor": MUTED,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": RULE,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "xtick.major.size": 3,
    "ytick.major.size": 0,
    "lines.linewidth": 1.8,
    "lines.markersize": 5,
    "legend.frameon": False,
}
# matplotlib's settings are shared by all threads.
_DRAWING = threading.RLock()


def _tick(value: float, _: object = None) -> str:
    for size, suffix in ((1e9, " bn"), (1e6, " M")):
        if abs(value) >= size:
            return _tick(value / size) + suffix
    return figure(round(value, 9), 6).replace("-", "−")


class Chart:
    """One pair of labelled axes, with a key below them."""

    def __init__(self, title: str, x_label: str, y_label: str, height: float) -> None:
        self._title, self._height = title, height
        self._figure = Figure(dpi=72)
        FigureCanvasSVG(self._figure)
        self.axes = axes = self._figure.add_axes((0, 0, 1, 1))
        self._keys: list[tuple[Artist, str]] = []
        self._x_label, self._y_label = x_label, y_label
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
            axis.set_major_formatter(FuncFormatter(_tick))
        axes.grid(axis="y" if y_label else "x")
        axes.spines["left"].set_visible(False)

    def key(self, handle: Artist, label: str) -> None:
        """Explain a line or a fill."""
        self._keys.append((handle, shortened(label, 48)))

    def rows(self, labels: Sequence[str], values: Sequence[str]) -> None:
        """Head the horizontal bars at 0, 1, 2 … each with a name and a figure."""
        axes = self.axes
        axes.set_yticks([])
        axes.set_ylim(len(labels) - 0.7, -0.75)
        axes.grid(False)
        across = axes.get_yaxis_transform()
        for row, (label, value) in enumerate(zip(labels, values, strict=True)):
            axes.axhline(row, color=RULE, linewidth=0.8, zorder=0)
            axes.text(0, row - 0.29, shortened(label, max(52 - len(value), 16)), transform=across)
            axes.text(1, row - 0.29, value, transform=across, ha="right", color=MUTED)

    def svg(self) -> str:
        """The finished chart."""
        axes, page = self.axes, self._figure
        longest = max((len(label) for _, label in self._keys), default=0)
        columns = max(1, min(int(WIDTH // (longest * _LETTER + 36)), len(self._keys)))
        below = -(-len(self._keys) // columns) * _KEY_ROW
        ticks = axes.yaxis.get_major_formatter().format_ticks(list(axes.get_yticks()))
        left = 8 + 7 * max(map(len, ticks), default=0) if self._y_label else 6
        top, bottom = 26 if self._y_label else 4, below + 40
        height = self._height + top + bottom
        page.set_size_inches(WIDTH / 72, height / 72)
        wide = WIDTH - left - 18
        axes.set_position((left / WIDTH, bottom / height, wide / WIDTH, self._height / height))
        middle = (left + wide / 2) / WIDTH
        page.text(middle, (below + 9) / height, self._x_label, ha="center", color=MUTED)
        page.text(1 / WIDTH, 1 - 12 / height, self._y_label, color=MUTED)
        if self._keys:
            page.legend(
                *zip(*self._keys, strict=True),
                loc="lower left",
                ncols=columns,
                borderpad=0.1,
                borderaxespad=0,
                labelspacing=0.35,
                columnspacing=0.8,
                handletextpad=0.5,
                handlelength=1.9,
            )
        text = io.StringIO()
        FigureCanvasSVG(page).print_svg(text)  # type: ignore[no-untyped-call]
        return _inline(text.getvalue(), self._title)


@contextmanager
def chart(title: str, x_label: str, y_label: str = "", height: float = 165) -> Iterator[Chart]:
    """A chart to draw on. One with no `y_label` is for rows of bars."""
    with _DRAWING, matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        # Letters are drawn by the browser, which has fonts for scripts that matplotlib lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield Chart(title, shortened(x_label, 58), shortened(y_label, 58), height)


def _inline(document: str, title: str) -> str:
    """The SVG with no style sheet or style attribute, and with ids of its own."""
    root = ElementTree.fromstring(document[document.index("<svg") :])
    for parent in list(root.iter()):
        parent[:] = [child for child in parent if not child.tag.endswith(("}metadata", "}style"))]
    prefix = "c" + hashlib.sha256(ElementTree.tostring(root)).hexdigest()[:8]
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        given = {name.rpartition("}")[2]: value for name, value in element.attrib.items()}
        given |= re.findall(r"([\w-]+): ([^;]+)", given.pop("style", ""))
        given.pop("font-family", None)
        if (name := given.pop("id", None)) and element.tag != "g":
            given["id"] = prefix + name
        element.attrib = {name: _compact(value, prefix) for name, value in given.items()}
        element.tail = None
        if element.tag != "text":
            element.text = None
    root.attrib = {
        "xmlns": "http://www.w3.org/2000/svg",
        "viewBox": root.attrib["viewBox"],
        "class": "chart",
        "role": "img",
        "aria-label": shortened(title, 200),
        "font-family": "system-ui, sans-serif",
        "stroke-linejoin": "round",
    }
    return ElementTree.tostring(root, encoding="unicode")


def _compact(value: str, prefix: str) -> str:
    value = re.sub(r"#(?=[a-z][0-9a-f]{10}\b)", f"#{prefix}", value)
    return " ".join(re.sub(r"(\.\d\d)\d+", r"\1", value).split())
