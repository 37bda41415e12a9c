"""The rules of a step, the balances, and what stops a run."""

import numpy as np
import pytest

from greensward.components import vocabulary as v
from greensward.declare import Array, component, fail, flow, gives, junction, parameter, reads, state, stock
from greensward.engine.balances import Balance
from greensward.errors import InputError, RunError
from toys import toy_signal

CUT = "\nmanagement: [{operation: cut, date: 2001-01-02}]"
ENGINES = pytest.mark.parametrize("engine", ["python", "compiled"])


@ENGINES
def test_a_row_holds_the_states_after_the_events_in_their_order(toy, engine):
    model = toy("use: {toy_tank: tank, toy_a_scoop: scoop, toy_bailer: halving, toy_basin: basin}" + CUT)
    run = model.simulate(["W", "spill", "level [mm]"], engine=engine)
    assert run.dataset.W.values[:3] == pytest.approx([100, 90 / 2 - 10, 31.5])
    assert run.dataset.spill.values[1] == pytest.approx(3.5)
    assert run.dataset.level.values[2] == pytest.approx(10 + 10 + 3.5)
    assert run.balances["water"].flows == {"harvest": {"toy_bailer.taken": pytest.approx(-45)}}
    assert run.balances["water"].closes


def test_a_stock_within_round_off_of_zero_is_zero(toy):
    @component(process="toy_drain")
    class Drain:
        water: float = stock("mm")
        first: float = flow("mm/d", source="water", to=v.subsoil)
        second: float = flow("mm/d", source="water", to=v.atmosphere)
        start: float = parameter(0.3, "mm")
        rate: float = parameter(1 / 3, "1/d")

        def initial(self):
            self.water = self.start

        def rates(self):
            self.first = self.rate * self.water * (1 + 1e-15)
            self.second = 2 * self.rate * self.water

    assert toy("use: {toy_drain: drain}").run("water").water[1] == 0


@pytest.mark.parametrize(
    ("substance", "unit"), [("water", "mm"), ("carbon", "gC/m2"), ("nitrogen", "gN/m2"), ("dry_matter", "gDM/m2")]
)
def test_a_planted_leak_is_reported(toy, substance, unit):
    handed_over = junction(f"{unit}/d", "On its way")
    vars(handed_over)["name"] = "handed_over"

    @component(process="toy_leak")
    class Leak:
        supply: float = parameter(2, f"{unit}/d")
        kept: float = parameter(0.75, "1")
        held: float = stock(unit)
        arriving: float = flow(f"{unit}/d", source=v.atmosphere, to=handed_over)
        stored: float = flow(f"{unit}/d", source=handed_over, to="held")

        def rates(self):
            self.arriving = self.supply
            self.stored = self.kept * self.supply

    model = toy("use: {toy_leak: leak}")
    balance = model.simulate().balances[substance]
    assert (balance.residual, balance.relative_residual, balance.largest_step_residual) == pytest.approx(
        (-2.5, 0.25, 0.5)
    )
    assert not balance.closes
    assert model.simulate(set={"kept": 1}).balances[substance].closes


@ENGINES
def test_what_stops_a_run_is_named_with_its_component_and_date(toy, engine):
    @component(process="toy_guard")
    class Guard:
        signal: float = reads(toy_signal)
        limit: float = parameter(-99, "1")
        size: float = parameter(1, "1")
        index: float = parameter(0, "1")
        values: Array = parameter([1, 2], "1", axis=2)
        picked: float = gives("1")

        def derive(self):
            if self.size < 0:
                fail("a size of {} is impossible", self.size)

        def rates(self):
            if self.signal < self.limit:
                fail("the signal fell to {}", self.signal)
            self.picked = self.values[int(self.index)] / self.size

    model = toy("use: {toy_signal: logarithm, toy_tank: tank, toy_guard: guard}\nset: {toy_signal.start: 9}")
    for settings, message in [
        ({"toy_signal.start": 2}, r"On 2001-01-03, toy_signal \(LOG\) of toy_signal \(logarithm\) is -inf"),
        ({"size": 0}, r"On 2001-01-01, picked of toy_guard \(guard\) is inf"),
        (
            {"rate": 1.5},
            r"On 2001-01-01, toy_water \(W\) of toy_tank \(tank\) fell below zero, to -50 mm.*toy_tank.spill",
        ),
        ({"limit": 2}, r"On 2001-01-03, toy_guard \(guard\) stopped the run: the signal fell to 1.94591"),
        ({"index": 2}, "element 2 of an array"),
        ({"index": -1}, "element -1 of an array"),
    ]:
        with pytest.raises(RunError, match=message):
            model.run(engine=engine, set=settings)
    with pytest.raises(InputError, match="a size of -1 is impossible"):
        model.run(engine=engine, set={"size": -1})


def test_a_daily_component_holds_its_rates_through_the_hours(toy):
    run = toy("step: hour\nuse: {toy_tank: daily_tank, toy_basin: basin}").simulate(["W", "spill", "level [mm]"])
    assert run.dataset.spill.values[:48] == pytest.approx([10] * 24 + [9] * 24)
    assert run.dataset.W.values[[12, 24, 48]] == pytest.approx([95, 90, 81])
    assert run.dataset.level.values[48] == pytest.approx(19)
    assert run.balances["water"].closes


def test_a_daily_component_takes_what_was_handed_over_the_day_before(toy):
    run = toy("step: hour\nuse: {toy_tank: tank, toy_basin: daily_basin, toy_a_scoop: scoop}" + CUT).simulate(
        ["W", "level [mm]"]
    )
    water, level = run.dataset.W.values, run.dataset.level.values
    assert water[24] == pytest.approx(100 * (1 - 0.1 / 24) ** 24 - 10)
    assert level[[24, 48, 72]] == pytest.approx([0, 90 - water[24], 100 - water[48]])
    assert run.balances["water"].closes


def test_a_daily_component_reads_the_mean_of_the_day_before(toy):
    @component(process="toy_signal")
    class Clock:
        hour: float = reads(v.hour)
        length: float = parameter(1, "h")
        signal: float = gives(toy_signal)

        def rates(self):
            self.signal = 1 + self.hour / self.length

    @component(process="toy_diary", step="day")
    class Diary:
        signal: float = reads(toy_signal)
        total: float = state("1")

        def update(self):
            self.total += self.signal

    total = toy("step: hour\nuse: {toy_signal: clock, toy_diary: diary}").run("total").total.values
    assert np.diff(total[::24]) == pytest.approx([1, 12.5, 12.5, 12.5])


@component(process="toy_a_clerk")
class Clerk:
    """Notes the water at the end of each step, for whoever reads the signal."""

    water: float = stock("mm")
    arriving: float = flow("mm/d", source=v.atmosphere, to="water")
    supply: float = parameter(2, "mm/d")
    noted: float = state(toy_signal)
    unit: float = parameter(1, "mm")
    twice: float = gives("mm/d")

    def rates(self):
        self.arriving, self.twice = self.supply, 2 * self.supply

    def update(self):
        self.noted = self.water / self.unit


@component(process="toy_b_copyist")
class Copyist:
    signal: float = reads(toy_signal)
    copied: float = state("1")

    def update(self):
        self.copied = self.signal


@ENGINES
@pytest.mark.parametrize("order", [1, -1])
def test_updates_follow_the_flows_in_the_order_of_their_slots_and_only_states_are_saved(toy, engine, order):
    uses = ", ".join(["toy_a_clerk: clerk", "toy_b_copyist: copyist"][::order])
    run = toy(f"use: {{{uses}}}").simulate("noted,copied", engine=engine)
    assert run.values["noted"].tolist() == run.values["copied"].tolist() == [0, 2, 4, 6, 8]
    assert set(run.state.values) == {"toy_a_clerk.water", "toy_a_clerk.noted", "toy_b_copyist.copied"}


@ENGINES
def test_what_is_left_of_a_huge_stock_is_no_round_off_above_a_thousandth(toy, engine):
    @component(process="toy_sea")
    class Sea:
        water: float = stock("mm")
        leaving: float = flow("mm/d", source="water", to=v.subsoil)
        start: float = parameter(2**33, "mm")
        left: float = parameter(0, "mm")
        rate: float = parameter(1, "1/d")

        def initial(self):
            self.water = self.start

        def rates(self):
            self.leaving = self.rate * max(self.water - self.left, 0 * self.left)

    model = toy("use: {toy_sea: sea}")
    assert [model.run("water", engine=engine, set={"left": left}).water[1] for left in (2**-9, 2**-10)] == [2**-9, 0]


def test_a_balance_is_judged_by_its_throughput_and_by_its_worst_step():
    flows = {"atmosphere": {"rain": 30.0, "evaporation": -10.0}}
    assert Balance("mm", 0, 19, flows, 1).relative_residual == 1 / 40
    assert Balance("mm", 0, 20, flows, 1e-12).closes
    assert not Balance("mm", 0, 20, flows, 1e-3).closes  # a leak that a later step made good


def test_auto_takes_python_for_a_short_run_and_machine_code_for_a_long_one_or_an_ensemble(toy):
    use = "use: {toy_a_clerk: clerk}"
    assert [toy(use, end=end).simulate().engine for end in ("2001-01-05", "2200-01-01")] == ["python", "compiled"]
    model = toy(use)
    model.ensemble({"supply": [1, 2]})
    assert "python" not in vars(model.engines)
