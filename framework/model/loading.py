"""Loading an assembly, with the inputs and choices that a caller lays over it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from greensward.assembly.reader import read_assembly, use_of
from greensward.assembly.spec import Input, Setting, SettingsFile, Spec, Use
from greensward.declare.component import formulation_of
from greensward.declare.registry import load_plugin
from greensward.errors import InputError, Origin, Problems
from greensward.files import PathLike
from greensward.io.management import Management, read_management
from greensward.io.parameters import read_parameters
from greensward.io.series import read_series
from greensward.io.soil import read_soil
from greensward.io.weather import Weather, read_weather
from greensward.io.weather.change import read_change
from greensward.model.air import offer_weather_co2
from greensward.model.drivers import Inputs
from greensward.model.model import Model, State
from greensward.model.overrides import check_mapping
from greensward.model.planning import planned, settings_of

WEATHER_OPTIONS = ("fill_gaps", "units", "date_format", "columns", "wind_height", "latitude")


def load(
    assembly: PathLike,
    *,
    weather: Any = None,
    management: Any = None,
    soil: Any = None,
    parameters: Any = None,
    series: Mapping[str, Any] | None = None,
    latitude: float | None = None,
    start: Any = None,
    end: Any = None,
    set: Mapping[str, Any] | None = None,
    use: Mapping[str, str | type | None] | None = None,
    plugins: Sequence[PathLike] = (),
    fill_gaps: bool = False,
    units: Mapping[str, str] | None = None,
    date_format: str | None = None,
    columns: Mapping[str, str | None] | None = None,
    wind_height: float | None = None,
    cycle: bool = False,
    at: Sequence[float] | str | None = None,
    change: Mapping[str, Any] | None = None,
    from_state: State = None,
    site: str | None = None,
    details: Mapping[str, Any] | None = None,
) -> Model:
    """Build a model from a shipped name or a YAML file; every argument overrides what the assembly says.

    The inputs are paths, or data in place. ``use`` takes a formulation's name or class, or None to leave out a slot or
    scope. ``fill_gaps``, ``units``, ``date_format``, ``columns`` and ``wind_height`` help to read the weather, and
    ``cycle`` repeats it. ``at`` is the latitude and longitude at which to read gridded weather.
    ``change`` lays a changed climate over it. Every run of the model sets out from
    ``from_state``. ``site`` picks the rows of a management table that holds several sites, and ``details``
    holds for every operation of a kind, as ``{"cut.height": "5 cm"}`` does.

    >>> import greensward as gs
    >>> warm = gs.load("cngras-potential", change={"temperature": "+2 K"}, end="2001-12-31")
    >>> warm.run("leaf_area_index").sizes["time"]
    365
    """
    recipe = dict(locals())
    for key in ("set", "use", "series", "units", "columns", "details"):
        check_mapping(recipe[key], key)
    code = [Path(plugin) for plugin in ([plugins] if isinstance(plugins, str | Path) else plugins)]
    code += [file for plugin in code for file in load_plugin(plugin)]
    problems = Problems()
    spec = read_assembly(assembly, problems)
    _lay_over(spec, recipe)
    inputs = Inputs(files=[*spec.files, *dict.fromkeys(code)], cycle=cycle)
    with problems.collecting():
        inputs.weather = _read_weather(spec, {key: recipe[key] for key in WEATHER_OPTIONS}, at)
    with problems.collecting():
        inputs.management = _read_management(spec, site, details)
    for name, given in spec.series.items():
        with problems.collecting():
            inputs.series[name] = read_series(given, name)
    _read_settings_files(spec, inputs, problems)
    inputs.files += [Path(from_state)] if isinstance(from_state, str | Path) else []
    return Model(spec, *planned(spec, inputs, recipe, problems), recipe, load)


def as_model(model: Model | PathLike, inputs: Mapping[str, Any]) -> Model:
    """A model as it is, or loaded with these arguments of `greensward.load`."""
    if isinstance(model, Model):
        return model.replace(**inputs) if inputs else model
    return load(model, **inputs)


def _lay_over(spec: Spec, recipe: dict[str, Any]) -> None:
    given = {key: Input(value, Origin(f"--{key}")) for key, value in recipe.items() if value is not None}
    if "weather" in given:
        spec.change_weather(given["weather"])
    spec.inputs |= {key: given[key] for key in ("management", "start", "end", "change") if key in given}
    spec.series |= {name: Input(value, Origin("--series")) for name, value in (recipe["series"] or {}).items()}
    for slot, choice in (recipe["use"] or {}).items():
        chosen = formulation_of(choice) if isinstance(choice, type) else None
        spec.choices.append(use_of(slot, f"{chosen.process}/{chosen.name}" if chosen else choice, Origin("--use")))
    spec.choices += [SettingsFile(kind, given[kind]) for kind in ("soil", "parameters") if kind in given]
    if "latitude" in given:
        spec.choices.append(Setting("latitude", recipe["latitude"], Origin("--latitude"), insist="never"))
    spec.choices += settings_of(recipe["set"])


def _read_weather(spec: Spec, options: dict[str, Any], at: Any) -> Weather | None:
    given = spec.inputs.get("weather")
    if given is None or given.value is None:
        return None
    if (at := at or (given.value.get("at") if isinstance(given.value, dict) else None)) is not None:
        from greensward.io.grids.weather import WeatherGrid

        weather = WeatherGrid(given.value, given.folder, **options).nearest(at)
    else:
        weather = read_weather(given.value, folder=given.folder, origin=given.origin, **options)
    origin = Origin(str(weather.files[0])) if weather.files else given.origin
    place = {"latitude": weather.latitude, "elevation": weather.elevation}
    settings = [Setting(name, value, origin, insist="never") for name, value in place.items() if value is not None]
    spec.choices[spec.before_weather : spec.before_weather] = settings
    offer_weather_co2(spec, weather)
    change = spec.inputs.get("change")
    return weather.changed(read_change(change.value, change.origin)) if change and change.value else weather


def _read_management(spec: Spec, site: str | None, details: Mapping[str, Any] | None) -> Management | None:
    """Rules are components, and come first so that their parameters can be set like any other."""
    given = spec.inputs.get("management")
    if given is None or given.value is None:
        return None
    management = read_management(given, site, details)
    spec.choices[:0] = [*management.uses, *management.settings]
    spec.wires[:0] = management.wires
    spec.operations, spec.rules = management.keys, management.rules
    return management


def _read_settings_files(spec: Spec, inputs: Inputs, problems: Problems) -> None:
    choices: list[Use | Setting | SettingsFile] = []
    for choice in spec.choices:
        if not isinstance(choice, SettingsFile):
            choices.append(choice)
            continue
        try:
            if choice.kind == "soil":
                use, settings, files, notices = read_soil(choice.given)
                inputs.soil_notices = notices
                choices = [
                    item for item in choices if not (isinstance(item, Setting) and item.name.startswith("soil."))
                ]
                choices.append(use)
            else:
                settings, files = read_parameters(choice.given, inputs.parameter_notices)
        except InputError as error:
            error.origin = error.origin or choice.given.origin
            problems.add(error)
        else:
            choices += settings
            inputs.files += files
    spec.choices = choices
