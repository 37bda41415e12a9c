"""Modules that import one another, be it at the top, in a function or for types alone."""

import ast
import re
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parents[2]
FRAMEWORK = ROOT / "framework"


def circle(sources):
    """Some modules that import one another, if there are any."""
    imports = {name: set() for name in sources}
    for name, source in sources.items():
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom):
                parts = [f"{node.module}.{alias.name}" for alias in node.names]
                imports[name] |= {part if part in sources else node.module for part in parts}
            elif isinstance(node, ast.Import):
                imports[name] |= {alias.name for alias in node.names}
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        return set(error.args[1])
    return set()


def test_there_is_no_circle():
    sources = {}
    for folder, package in ((FRAMEWORK, "greensward"), (ROOT / "components", "greensward.components")):
        for path in folder.rglob("*.py"):
            name = ".".join([package, *path.relative_to(folder).with_suffix("").parts]).removesuffix(".__init__")
            sources[name] = path.read_text(encoding="utf-8")
    assert circle(sources) == set()


def test_nothing_imports_from_the_top_of_the_package():
    top = re.compile(r"^\s*(import greensward$|from greensward import (?!cache\b))", re.MULTILINE)
    assert [path for path in FRAMEWORK.rglob("*.py") if top.search(path.read_text(encoding="utf-8"))] == []


def test_a_circle_through_a_function_is_found():
    sources = {"a.b": "from a import c", "a.c": "def f():\n    from a.b import g", "a.d": "import a.b"}
    assert circle(sources) == {"a.b", "a.c"}
