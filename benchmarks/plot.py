"""Line plots as SVG, in mid tones on no background, so that they suit light and dark pages."""
from __future__ import annotations

import itertools
import math
from html import escape
from typing import Iterator, NamedTuple

Point = tuple[float, float]

LEFT, RIGHT, TOP, BOTTOM = 72, 600, 44, 376
HEIGHT = BOTTOM + 56
INK = "#768390"
COLOURS = ["#2f81f7", "#e16f24", "#2da44e", "#bf5af2", "#e5534b", "#1b9aaa", "#b08800",
           "#db61a2", "#768390"]
MARKERS = ["m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "m-3-3h6v6h-6z", "m0-4.5l4 7.5h-8z",
           "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z", "m0 4.5l4-7.5h-8z"]


class Axis(NamedTuple):
    ticks: list[float]
    logarithmic: bool

    def fraction(self, value: float) -> float:
        low, high = self.ticks[0], self.ticks[-1]
        if self.logarithmic:
            return math.log(value / low) / math.log(high / low)
        return (value - low) / (high - low)


def log_axis(values: list[float]) -> Axis:
    low = math.floor(math.log10(min(values, default=1)))
    high = max(math.ceil(math.log10(max(values, default=1))), low + 1)
    return Axis([10.0 ** power for power in range(low, high + 1)], True)


def count_axis(values: list[float]) -> Axis:
    most = max(values, default=1)
    steps = (digit * 10 ** power for power in itertools.count() for digit in (1, 2, 5))
    step = next(step for step in steps if most <= 10 * step)
    return Axis([step * i for i in range(math.ceil(most / step) + 1)], False)


def label(x: float, y: float, text: str, anchor: str = "middle", extra: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{extra}>{escape(text)}</text>'


class Frame(NamedTuple):
    across: Axis
    up: Axis

    def x(self, value: float) -> float:
        return LEFT + (RIGHT - LEFT) * self.across.fraction(value)

    def y(self, value: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * self.up.fraction(value)

    def grid(self) -> Iterator[str]:
        rules = [f"M{self.x(tick):.1f} {TOP}V{BOTTOM}" for tick in self.across.ticks]
        rules += [f"M{LEFT} {self.y(tick):.1f}H{RIGHT}" for tick in self.up.ticks]
        yield f'<path d="{"".join(rules)}" stroke="{INK}" stroke-opacity="0.3"/>'
        for tick in self.across.ticks:
            yield label(self.x(tick), BOTTOM + 19, f"{tick:,g}")
        for tick in self.up.ticks:
            yield label(LEFT - 8, self.y(tick) + 4, f"{tick:,g}", "end")

    def curve(self, index: int, name: str, points: list[Point]) -> Iterator[str]:
        colour, marker = COLOURS[index % len(COLOURS)], MARKERS[index % len(MARKERS)]
        spots = [f"{self.x(x):.1f} {self.y(y):.1f}" for x, y in points]
        key = TOP + 10 + 22 * index
        line = f"M{RIGHT + 16} {key}h24" + ("M" + "L".join(spots) if spots else "")
        marked = [f"{RIGHT + 28} {key}", *spots[::-(1 + len(spots) // 30)]]
        yield f'<path d="{line}" fill="none" stroke="{colour}" stroke-width="2"/>'
        yield f'<path d="{"".join(f"M{spot}{marker}" for spot in marked)}" fill="{colour}"/>'
        yield label(RIGHT + 48, key + 4, name, "start")


def lines(title: str, across: str, up: str, series: dict[str, list[Point]],
          counting: bool = False) -> str:
    """Both axes are logarithmic, unless the horizontal one counts."""
    xs = [x for points in series.values() for x, _ in points]
    ys = [y for points in series.values() for _, y in points]
    frame = Frame(count_axis(xs) if counting else log_axis(xs), log_axis(ys))
    width = RIGHT + 60 + 8 * max(map(len, series), default=0)
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" '
        f'viewBox="0 0 {width} {HEIGHT}" font-family="sans-serif" font-size="13" fill="{INK}">',
        f"<title>{escape(title)}</title>",
        label(LEFT, TOP - 18, title, "start", ' font-size="15" font-weight="bold"'),
        label((LEFT + RIGHT) / 2, BOTTOM + 43, across),
        label(-(TOP + BOTTOM) / 2, 18, up, extra=' transform="rotate(-90)"'),
        *frame.grid(),
        *(part for index, (name, points) in enumerate(series.items())
          for part in frame.curve(index, name, points)),
        "</svg>\n"])


def cactus(title: str, across: str, up: str, costs: dict[str, list[float]]) -> str:
    """For each series, how many of its costs lie within each limit."""
    series: dict[str, list[Point]] = {
        name: list(enumerate(sorted(values), 1)) for name, values in costs.items()}
    return lines(title, across, up, series, counting=True)
