"""Random components: plain Python's engine, a compiled single run and lanes agree in values and in failures."""

import random

import numpy as np
import pytest

import greensward as gs

HEAD = """
from math import ceil, exp, floor, isfinite, log, sin, sqrt
from greensward.declare import Array, clip, component, fail, gives, parameter, ratio, scratch, state
WEIGHTS = (0.5, -2.0, 3.0)
@component(process="random")
class Random:
    p: float = parameter(1, "1")
    q: float = parameter(2, "1")
    given: Array = parameter([0.5, -1, 0, 2], "1", axis=4)
    memory: float = state("1")
    short: Array = gives("1", axis=3)
    long: Array = state("1", axis=14)
    work: Array = scratch("1", axis=14)
    result: float = gives("1")
    unread: float = gives("1")
    def initial(self):
        for i in range(14):
            self.long[i] = i * self.p / 4
    def update(self):
        self.memory = clip(self.result, -9, 9)
        for i in range(14):
            self.long[i] = clip(self.work[i] + self.long[i] / 2, -9, 9)
"""
LEAVES = [
    "a",
    "b",
    "a",
    "b",
    "self.p",
    "self.q",
    "self.memory",
    "0.5",
    "2",
    "-1.5",
    "3",
    "self.short[1]",
    "self.work[-1]",
]
SAFE = ["({} + {})", "({} - {})", "({} * {})", "min({}, {})", "max({}, {})", "ratio({}, {})", "abs({})", "floor({})"]
SAFE += ["({} if {} > {} else {})", "({} < {} <= {})", "({} and {})", "(not {} or {})", "({}) ** 2", "ceil({})"]
SAFE += ["self.long[int(clip({}, 0, 13))]", "self.work[int(abs({})) % 14]", "isfinite({})", "({} // 0.75)"]
RISKY = ["({} / ({} + 0.125))", "sqrt({} + 2)", "({} // {})", "({} % {})", "self.given[int({})]", "WEIGHTS[int({})]"]
RISKY += ["min(9, exp({}))", "log({} + 3.1)", "max(0.25, ({} + 2.1) ** 1.3)", "sin({})", "int(1 / abs({}))"]


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.calls = []

    def value(self, names, depth=2):
        if not depth or self.random.random() < 0.2:
            return self.random.choice(LEAVES + names)
        form = self.random.choice(RISKY if self.random.random() < 0.06 else SAFE + self.calls * 2)
        return form.format(*(self.value(names, depth - 1) for _ in range(form.count("{}"))))

    def block(self, names, depth, exits):
        lines = [line for _ in range(self.random.randint(1, 3)) for line in self.statement(names, depth, exits)]
        return [f"    {line}" for line in lines]

    def statement(self, names, depth, exits):
        choice, value, counter = self.random.choice, lambda: self.value(names), f"i{depth}"
        kind = choice(["name", "name", "element", "exit", *["if", "for", "for", "while"] * (depth > 0)])
        inner = [*names, counter], depth - 1, [*exits, "break", "continue"]
        if kind == "name":
            return [f"{choice('ab')} = clip({value()}, -20, 20)"]
        if kind == "element":
            index = f"int(abs({choice(LEAVES + names * 4)}))"
            return [
                f"self.{choice([f'work[{index} % 14]', f'short[{index} % 3]', 'short[1]'])} = clip({value()}, -9, 9)"
            ]
        if kind == "exit":
            return [f"if {value()} > {value()} + 1:", f"    {choice(exits).format(value())}"]
        if kind == "if":
            sides = [self.block(names, depth - 1, exits) for _ in range(2)]
            return [f"if {value()} > {value()}:", *sides[0], "else:", *sides[1]]
        if kind == "while":
            head = [f"{counter} = 0", f"while {counter} < min({value()}, 3) + 2:", f"    {counter} += 1"]
            return head + self.block(*inner)
        bounds = choice(["3", "14", "13, -1, -1", f"int(clip({value()}, -1, 5))", f"int(clip({value()}, 0, 4)), 6, 2"])
        return [f"for {counter} in range({bounds}):", *self.block(*inner)]

    def over_layers(self):
        """A loop whose rounds a single run takes side by side, unless one of them reads what another writes."""
        choice = self.random.choice
        bounds = choice(["14", "1, 14", "int(min(abs(self.p) * 4, 14))", "2, int(abs(self.q) * 7)"])
        names = ["i", "self.long[i]", "self.work[i]"] * 3 + choice([[], [], ["self.work[max(i - 1, 0)]"]])
        test, value = (self.value(names).replace("self.work[-1]", "i") for _ in range(2))
        return [f"for i in range({bounds}):", f"    if {test} >= 0:", f"        self.work[i] = clip({value}, -9, 9)"]

    def component(self):
        start = "    a, b = self.p, self.memory"
        lines = ["def helper(self, a, b):", *self.block([], 2, ["return {}"]), "    return a - b"]
        lines += ["def layers(self, a, b):", *(f"    {line}" for _ in range(3) for line in self.over_layers())]
        self.calls = ["self.helper({}, {})"]
        lines += [
            "def sweep(self):",
            start,
            "    for i in range(14):",
            *(f"    {x}" for x in self.block(["i"], 0, ["pass"])),
        ]
        lines += ["        self.work[i] = clip(a + i * b, -9, 9)", "def rates(self):", start, "    self.sweep()"]
        lines += [*self.block([], 2, ["self.sweep()", "self.sweep()", "fail('at {{}}', {})"]), "    self.sweep()"]
        lines += ["    self.layers(a, b)"]
        lines += [f"    self.unread = {self.value([])}", f"    self.result = a + b + {self.value([])}"]
        return HEAD + "\n".join(f"    {line}" for line in lines)


VALUES = np.array([(p, q) for p in (-2.5, -0.75, 0.25, 1.0, 3.5) for q in (-1.25, 0.0, 2.0)])


def outcomes(folder, seed):
    (folder / f"random{seed}.py").write_text(Writer(seed).component())
    (folder / "a.yaml").write_text("format: 1\nuse: {random: random}\nstart: 2001-01-01\nend: 2001-01-04\n")
    model = gs.load(folder / "a.yaml", plugins=[folder / f"random{seed}.py"])
    python, compiled = (model.batch(["p", "q"], ["result", "long"], engine=name) for name in ("python", "compiled"))
    alone = [compiled(row[None]) for row in VALUES]
    return python(VALUES), compiled(VALUES), alone


@pytest.mark.parametrize("seed", range(10))
def test_engines_agree(tmp_path, seed):
    python, lanes, alone = outcomes(tmp_path, seed)
    assert lanes.failures == python.failures
    assert {member: one.failures[0] for member, one in enumerate(alone) if one.failures} == python.failures
    for name, values in lanes.values.items():
        np.testing.assert_allclose(values, python.values[name], rtol=1e-9, atol=1e-9)
        np.testing.assert_array_equal(values, np.concatenate([one.values[name] for one in alone]))
