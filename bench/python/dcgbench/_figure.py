"""Drawing a chart of `dcgbench plot` with Matplotlib. The command has chosen its points, labels and scales."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MARKS = "osv^PXph*"
DASHES = "-", "--", "-.", ":"


def plain(text: str) -> str:
    """Matplotlib takes $ for mathematics, and leaves a label that starts with _ out of the legend."""
    return " " * text.startswith("_") + text.replace("$", r"\$")


def set_scale(ax: Axes, axis: str, chart: dict[str, Any], values: list[float]) -> None:
    """A sweep's zero gets a place of its own on a log axis."""
    positive = [value for value in values if value]
    if positive and 0 in values and not chart["histories"]:
        getattr(ax, f"set_{axis}scale")("symlog", linthresh=min(positive))
    else:
        getattr(ax, f"set_{axis}scale")("log", nonpositive="mask")


def mark_failures(ax: Axes, series: dict[str, Any], places: Any, colour: object, dots: bool) -> None:
    """A ring where some seeds failed. A point with no value is at the frame: a diamond, or a cross if all failed."""
    for point, place in zip(series["points"], places):
        failed = point["runs"] - point["converged"]
        if not failed or np.isnan(place):
            continue
        off_scale = point["y"] is None
        value = 1 if off_scale else point["y"]
        frame = ax.get_yaxis_transform() if dots else ax.get_xaxis_transform()
        where, transform = (value, place) if dots else (place, value), frame if off_scale else ax.transData
        ax.scatter(*where, s=90, marker="x" if not point["converged"] else "D" if off_scale else "o", color=colour,
                   facecolors="none" if point["converged"] else colour, transform=transform, clip_on=False)
        ax.annotate(f"{failed}/{point['runs']}", where, (6, -10), transform, "offset points", color=colour,
                    fontsize="x-small", annotation_clip=False)


def draw(chart: dict[str, Any], ax: Axes) -> None:
    dots = chart["categories"] is not None
    points = [point for series in chart["series"] for point in series["points"]]
    top = max((point[key] for point in points for key in ("y", "high") if point[key] is not None), default=1)
    for name, axis in ("x", "x"), ("y", "x" if dots else "y"):
        if chart[f"{name}_log"]:
            set_scale(ax, axis, chart, [point[name] for point in points])
        elif not (dots and name == "x"):
            ax.ticklabel_format(axis=axis, scilimits=(-3, 4))
    for k, series in enumerate(chart["series"]):
        x, y, low, high = (np.array([point[key] for point in series["points"]], float)
                           for key in ("x", "y", "low", "high"))
        high[np.isnan(high) & ~np.isnan(low)] = top  # it is off the scale
        style = {"label": plain(series["label"]), "marker": "" if chart["histories"] else MARKS[k % len(MARKS)],
                 "linestyle": "" if dots else DASHES[k % len(DASHES)]}
        if dots:
            x += 0.6 * ((k + 0.5) / len(chart["series"]) - 0.5)
            colour = ax.plot(y, x, **style)[0].get_color()
            ax.hlines(x, low, high, colour)
        else:
            if len(x) == 1 and np.isnan(x[0]):  # it lacks the option x, and so is level
                line, = ax.plot([0, 1], [y[0]] * 2, transform=ax.get_yaxis_transform(), **{**style, "marker": ""})
            else:
                line, = ax.plot(x, y, **style)
            colour = line.get_color()
            ax.fill_between(x, low, high, color=colour, alpha=0.2, linewidth=0)
        if not chart["histories"]:
            mark_failures(ax, series, x, colour, dots)
    if dots:
        ax.set_yticks(range(len(chart["categories"])), [plain(text) for text in chart["categories"]])
        ax.set_ylim(len(chart["categories"]) - 0.5, -0.5)
    ax.set(xlabel=plain(chart["y_label" if dots else "x_label"]), ylabel=plain(chart["x_label" if dots else "y_label"]),
           title=plain(chart["title"]) if chart["title"] else ax.get_title())
    ax.legend()
