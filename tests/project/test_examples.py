"""Every public function has an example in its docstring, and every example in the package runs."""

import doctest
import importlib
import inspect
from pathlib import Path
from unittest.mock import patch

import pytest

import greensward as gs
import greensward.declare
import greensward.testing
from greensward.declare.citations import PUBLICATIONS
from greensward.declare.component import TRIED_IN

ROOT = Path(__file__).parents[2]
PACKAGES = {"framework": "greensward", "components": "greensward.components"}
WITH_EXAMPLES = [
    ".".join([package, *path.relative_to(ROOT / folder).with_suffix("").parts]).removesuffix(".__init__")
    for folder, package in PACKAGES.items()
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_run(module, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = importlib.import_module(module)
    with patch.dict(PUBLICATIONS), patch.dict(TRIED_IN):  # conftest.py forgets the components that examples define
        outcome = doctest.testmod(found, optionflags=doctest.ELLIPSIS)
    assert outcome.attempted
    assert not outcome.failed


def test_every_public_function_has_an_example():
    public = {f"gs.{name}": getattr(gs, name) for name in gs.__all__}
    public |= {f"declare.{name}": getattr(gs.declare, name) for name in gs.declare.__all__}
    for owner in (gs.testing, gs.Model, gs.Run):
        own = {name: item for name, item in vars(owner).items() if not name.startswith("_")}
        home = getattr(owner, "__module__", owner.__name__)
        public |= {
            f"{owner.__name__}.{name}": item for name, item in own.items() if getattr(item, "__module__", "") == home
        }
    assert [
        name for name, item in public.items() if inspect.isfunction(item) and ">>> " not in (item.__doc__ or "")
    ] == []
