"""Periods that cannot be right, or are far from the rest, though no one reading explains them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from waterlift.field.digits import NO_MATCH, likely_reading
from waterlift.field.meters import Count
from waterlift.field.robust import FAR
from waterlift.field.sheet import Indices, Mask, Remarks
from waterlift.field.slips import Pair

_JUMP = 5.0


def reversals(count: Count, inside: Mask, lines: Indices, remarks: Remarks) -> None:
    """Report a count that falls and stays down, and break it there."""
    series = count.series
    for step in np.flatnonzero(inside & (count.steps() < 0)):
        written = series.show(series.values[step + 1])
        message = f"{written} is negative."
        if series.form == "meter":
            message = (
                f"The meter goes back from {series.show(series.values[step])} to {written}. If it "
                'was replaced or reset, write "new meter" in the Note column.'
            )
        count.broken[step] = True
        if np.isfinite(series.values[step + 1]):
            remarks.doubt(lines[step + 1], series.title, message)


@dataclass
class Outliers:
    """Judges each period of a pair of counts whose miscopied readings are already known."""

    pair: Pair
    joined: Mask
    """Which intervals are periods."""
    remarks: Remarks

    def check(self, sound: Mask, impossible: dict[int, str]) -> tuple[Mask, Mask]:
        """The odd periods, and those among them that stay out of the totals too."""
        odd, lost = np.zeros(sound.size, bool), np.zeros(sound.size, bool)
        far = np.zeros(sound.size)
        for step in np.flatnonzero(sound).tolist():
            far[step] = self.pair.deviation(step, step + 1)
        side = np.sign(far) * (np.abs(far) > FAR)
        for step in np.flatnonzero(sound).tolist():
            # Three in a row on one side are a change in the pump, not a fault in the sheet.
            lasting = any(
                abs(side[max(at, 0) : at + 3].sum()) == 3 for at in range(step - 2, step + 1)
            )
            if step in impossible or (side[step] and not lasting):
                odd[step] = True
                lost[step] = self._report(step, far[step], impossible.get(step))
        return odd, lost

    def _report(self, step: int, far: float, impossible: str | None) -> bool:
        pair = self.pair
        counts = (pair.output,) if pair.trusted else (pair.output, pair.input)
        count = max(counts, key=lambda count: self._surprise(count, step))
        series = count.series
        gain = float(count.values[step + 1] - count.values[step])
        expected, noise = pair.estimate(count, step, step + 1)
        first = step == 0 or not self.joined[step - 1]
        last = step + 1 == self.joined.size or not self.joined[step + 1]
        message = impossible or (
            f"The period that ends here gave far {'more' if far > 0 else 'less'} water than the "
            "others did for the same input."
        )
        stopped = pair.output.values[step + 1] == pair.output.values[step]
        if stopped and not impossible:
            message = (
                "No water was pumped in the period that ends here: was the pump or meter down?"
            )
            self.remarks.doubt(pair.lines[step + 1], pair.output.series.title, message)
            return False
        options = []
        if series.form != "meter":
            written = float(series.values[step + 1])
            size = 1.0 if series.form == "amount" else pair.time[step + 1] - pair.time[step]
            options.append(
                (step + 1, likely_reading(series, written, expected / size, noise / size))
            )
        else:
            for row, sign, at_end in ((step + 1, 1, last), (step, -1, first)):
                if at_end:
                    written = float(series.values[row])
                    guess = written + sign * count.sign * (expected - gain)
                    options.append((row, likely_reading(series, written, guess, noise)))
        if options and pair.relation is not None:
            row, (likely, cost) = min(options, key=lambda option: option[1][1])
            if row == step:
                message = message.replace("ends here", "starts here")
            if first and last and series.form == "meter":
                message += " The fault may be in either of its two readings."
            self.remarks.doubt(
                pair.lines[row], series.title, message, likely if cost < NO_MATCH else None
            )
            return True
        jumped = gain > _JUMP * max(expected, noise) and self._surprise(count, step) > 4 * FAR
        if jumped:
            message += ' If the meter was replaced, write "new meter" in the Note column.'
        elif not impossible:
            message += " The readings on both sides agree, so it stays in the totals."
        self.remarks.doubt(pair.lines[step + 1], series.title, message)
        return bool(impossible or jumped)

    def _surprise(self, count: Count, step: int) -> float:
        rate, scatter = self.pair.pace(count)
        seconds = self.pair.time[step + 1] - self.pair.time[step]
        return float(abs((count.values[step + 1] - count.values[step]) / seconds - rate) / scatter)
