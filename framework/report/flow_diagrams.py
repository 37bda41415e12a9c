"""Budgets as flow diagrams: what came in on the left, what left on the right, in bands as wide as the amounts."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from greensward.model.budgets import Account, Budget, Flow
from greensward.report import style
from greensward.report.markup import folded, frame_table, number
from greensward.report.page import Page, Plot, Section
from greensward.report.run_plots import spoken
from greensward.report.style import styled

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from greensward.model.model import Model
    from greensward.model.run import Run

MOST_BANDS = 9
"""On each side; smaller flows share one."""
LINE, TRUNK = 0.24, 1.0
"""Inches: the room of a label, and the width of all bands of the larger side."""
LEFT, BOX, RIGHT = 0.33, (0.43, 0.57), 0.67
"""Shares of the figure's width: where the bands begin, meet the stock, and end."""
CAPTION = "Each band is a named flow, as wide as its total over the run: gains on the left, losses on the right."


def budget_page(budget: Budget) -> Page:
    """The diagrams of a budget, and its rows."""
    plot = Plot("budget", partial(plot_flows, list(budget.accounts.values()), budget.attributes), CAPTION)
    section = Section("Budget", [plot, folded("All rows", frame_table(budget.table))])
    return Page(
        budget.title, {"Weather": budget.attributes["weather"]}, [section], bool(budget.attributes["synthetic_weather"])
    )


def plot_balances(run: Run[Model]) -> Figure:
    """The budget of each substance of a run."""
    accounts = []
    for name, balance in run.balances.items():
        flows = [
            Flow(flow, boundary, boundary, amount > 0, "", np.array([amount]))
            for boundary, amounts in balance.flows.items()
            for flow, amount in amounts.items()
        ]
        accounts.append(Account(name, balance.unit, np.array([balance.initial]), np.array([balance.final]), flows))
    return plot_flows(accounts, run.dataset.attrs)


@styled
def plot_flows(accounts: Sequence[Account], attributes: dict[str, object]) -> Figure:
    """A diagram for each account, over all of its periods."""
    sides = [(bands(account, 1), bands(account, -1)) for account in accounts]
    heights = [0.1 + max(TRUNK, *(sum(_rooms(side, both)) for side in both)) for both in sides]
    figure = style.new_figure(style.WIDTH, 0.3 + sum(heights) + 0.4 * len(accounts))
    grid = figure.subplots(len(accounts), squeeze=False, height_ratios=heights)[:, 0]
    for axes, account, both, height in zip(grid, accounts, sides, heights, strict=True):
        axes.set(xlim=(0, 1), ylim=(height / 2, -height / 2))
        axes.set_title(f"{spoken(account.name).capitalize()} [{style.unit_text(account.unit)}]", loc="center")
        axes.set_axis_off()
        _draw_side(axes, both[0], both, (LEFT, BOX[0]), style.BLUE)
        _draw_side(axes, both[1], both, (RIGHT, BOX[1]), style.VERMILION)
        axes.fill_between(BOX, -TRUNK / 2, TRUNK / 2, facecolor="#eef1f0", edgecolor=style.MUTED, linewidth=0.8)
        first, last = float(account.opening[0]), float(account.closing[-1])
        text = f"at start {number(first)}\nat end {number(last)}\nchange {'+' * (last > first)}{number(last - first)}"
        axes.text(0.5, 0, text, ha="center", va="center", size=8, linespacing=1.5)
    return style.note_weather(figure, [attributes])


def bands(account: Account, sign: int) -> dict[str, float]:
    """The gains, or with -1 the losses, from the largest down; the flows of several scopes are added up."""
    found: dict[str, float] = {}
    for flow in account.flows:
        if (amount := sign * float(flow.amounts.sum())) > 0:
            end = flow.source if flow.inward else flow.sink
            label = ": ".join(flow.name.split(".")[-2:]) + f" ({'from' if sign > 0 else 'to'} {end})" * bool(end)
            found[spoken(label)] = found.get(spoken(label), 0.0) + amount
    ranked = sorted(found.items(), key=lambda item: -item[1])
    if len(ranked) > MOST_BANDS:
        small = ranked[MOST_BANDS - 1 :]
        ranked[MOST_BANDS - 1 :] = [(f"{len(small)} smaller flows", sum(amount for _, amount in small))]
    return dict(ranked)


def _widths(side: dict[str, float], both: Sequence[dict[str, float]]) -> list[float]:
    return [TRUNK * amount / max(sum(item.values()) for item in both) for amount in side.values()]


def _rooms(side: dict[str, float], both: Sequence[dict[str, float]]) -> list[float]:
    return [max(width + 0.08, LINE) for width in _widths(side, both)]


def _draw_side(
    axes: Axes, side: dict[str, float], both: Sequence[dict[str, float]], ends: tuple[float, float], colour: str
) -> None:
    widths, rooms = np.array(_widths(side, both)), np.array(_rooms(side, both))
    outer, inner = (np.cumsum(sizes) - sizes / 2 - sizes.sum() / 2 for sizes in (rooms, widths))
    along, outward = np.linspace(0, 1, 40), np.sign(ends[0] - 0.5)
    for (label, amount), width, far, near in zip(side.items(), widths, outer, inner, strict=True):
        middle = far + (near - far) * along**2 * (3 - 2 * along)
        x = ends[0] + (ends[1] - ends[0]) * along
        axes.fill_between(x, middle - width / 2, middle + width / 2, color=colour, alpha=0.6, linewidth=0.5)
        text = f"{label}  {number(amount)}" if outward < 0 else f"{number(amount)}  {label}"
        size = 8 * min(1, 56 / len(text))
        axes.text(ends[0] + 0.006 * outward, far, text, ha="right" if outward < 0 else "left", va="center", size=size)
