"""A member is the same, and fails the same, whatever runs beside it."""

from math import exp, floor, log

import numpy as np
import pytest

import greensward as gs
from greensward.declare import Array, clip, component, fail, gives, parameter, state
from greensward.errors import RunError
from greensward.model.states import capture

VARIABLES = ["evaporation", "water_content"]


def test_members_with_their_own_weather_soil_and_length_equal_their_single_runs_to_the_bit():
    base = gs.load("bare-soil", end="2001-04-30")
    models = [
        base.replace(start=f"2001-{month:02}-01", end=f"2001-{month + 2:02}-{month + 10}") for month in range(1, 9)
    ]
    models += [base.replace(set={"initial_water_table": 60}), base.replace(from_state=models[0].simulate().state)]
    tolerances = np.linspace(0.05, 0.5, len(models))
    batch, starts = base.batch(["tolerance"], VARIABLES, engine="compiled"), [model.start() for model in models]
    members = batch(tolerances[:, None], starts=starts, final=True)
    for index, model in enumerate(models):
        run = model.simulate(VARIABLES, engine="compiled", set={"tolerance": tolerances[index]})
        for name in VARIABLES:
            np.testing.assert_array_equal(members.values[name][index, : len(model.times)], run.values[name])
            assert np.isnan(members.values[name][index, len(model.times) :]).all()
        assert capture(model.plan, members.memories[index], run.state.last_day).values == run.state.values
    shuffled = np.random.default_rng(1).permutation(len(models) * 3) % len(models)
    again = batch(tolerances[shuffled, None], 3, starts=starts, which=shuffled, final=True)
    np.testing.assert_array_equal(again.values["water_content"], members.values["water_content"][shuffled])
    sharing = batch(tolerances[:, None], starts=starts[8:9], which=[0] * len(models))
    np.testing.assert_array_equal(sharing.values["evaporation"][8], members.values["evaporation"][8])


@pytest.fixture
def slips(toy):
    @component(process="toy_slips")
    class Slips:
        base: float = parameter(1, "1")
        first: float = parameter(1, "1")
        count: float = parameter(1, "1")
        divisor: float = parameter(1, "1")
        layer: float = parameter(1, "1")
        depths: Array = parameter([1, 2], "1", axis=2)
        clock: float = state("1")
        recorded: float = gives("1")
        unrecorded: float = gives("1")

        def rates(self):
            self.recorded = self.clock
            self.unrecorded = min(1, max(0, self.base**0.3)) + clip(self.first**0.5) + (int(self.count**0.5) > 0)
            self.unrecorded += min(5 // self.divisor, 1) + self.depths[floor(self.layer) - 1] + self.depths[-1]

    return toy("use: {toy_slips: slips}")


SLIPS = [
    ("base", -1, "unrecorded of toy_slips .* is nan"),
    ("first", -1, "unrecorded of toy_slips .* is nan"),
    ("count", -1, "needs a whole number, but has nan"),
    ("divisor", 0, "divides by zero"),
    ("layer", 0, "element -1 of an array"),
]


@pytest.mark.parametrize("engine", ["python", "compiled"])
@pytest.mark.parametrize(("name", "value", "words"), SLIPS)
def test_a_slip_stops_the_run_and_the_member_in_an_ensemble_of_any_size(slips, engine, name, value, words):
    assert slips.run("unrecorded", engine=engine).unrecorded[0] == 7
    with pytest.raises(RunError, match=f"On 2001-01-01.*{words}"):
        slips.run("recorded", engine=engine, set={name: value})
    for size in (3, 300):
        runs = slips.ensemble({name: [1, value, 1] * (size // 3)}, "recorded", engine=engine)
        assert [bool(cause) for cause in runs.failure.values] == [False, True, False] * (size // 3)


def test_a_setting_that_changes_the_layers_reads_no_file_again(toy, tmp_path):
    model = toy("use: {toy_tank: cascade}")
    expected = model.replace(set={"thickness": [1, 2, 3]}).run()
    (tmp_path / "toy.yaml").unlink()
    assert model.run(set={"thickness": [1, 2, 3]}).equals(expected)


def test_exp_log_and_pow_have_the_same_bits_alone_and_in_lanes(toy):
    @component(process="toy_functions")
    class Functions:
        size: float = parameter(1, "1")
        held: float = state("1")
        result: float = gives("1")

        def initial(self):
            self.held = self.size

        def rates(self):
            self.result = exp(self.held) + log(self.held) + self.held**1.3

    batch = toy("use: {toy_functions: functions}").batch(["size"], "result", steps=[0], engine="compiled")
    sizes = np.random.default_rng(1).uniform(0.1, 3, (400, 1))
    assert batch(sizes).values["result"].tolist() == [batch([size]).values["result"][0].tolist() for size in sizes]


@pytest.mark.parametrize("engine", ["python", "compiled"])
def test_a_loop_that_runs_far_past_its_array_stops_the_run(toy, engine):
    @component(process="toy_reach")
    class Reach:
        count: float = parameter(1e19, "1")
        held: float = state("1")
        values: Array = state("1", axis=14)

        def update(self):
            for i in range(int(self.count + self.held)):
                if self.values[i] < 0:
                    fail("element {} is negative", i)

    with pytest.raises(RunError, match="asks for element 14"):
        toy("use: {toy_reach: reach}").run("values", engine=engine)
