"""``greensward run``: run an assembly once, print its yields and balances, and write what was asked for."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from greensward.cli.band import print_band
from greensward.cli.inputs import AssemblyName, Engine, FromState, Vars, load_from_state, split_names, takes_inputs
from greensward.cli.printing import print_table
from greensward.cli.reporting import Maps, ObservationFiles, Report, check_report, write_report
from greensward.cli.weather import parse_units
from greensward.errors import InputError, Origin

if TYPE_CHECKING:
    import xarray as xr

    from greensward.model.model import Model
    from greensward.model.run import Run
    from greensward.studies.bands.spread import Spread


@takes_inputs
def run(
    assembly: AssemblyName,
    inputs: dict[str, Any],
    vars: Vars = None,
    every: Annotated[str | None, typer.Option(metavar="day|month|year", help="One row per period.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE.csv|.nc", help="Write the variables.")] = None,
    summary: Annotated[Path | None, typer.Option(metavar="FILE.json", help="Write balances and provenance.")] = None,
    report: Report = None,
    observations: ObservationFiles = None,
    maps: Maps = None,
    engine: Engine = "auto",
    save_state: Annotated[Path | None, typer.Option(metavar="FILE", help="Save the state after the last day.")] = None,
    from_state: FromState = None,
    band: Annotated[bool, typer.Option("--band", help="Also print how sure the yields are; pasture can.")] = False,
) -> None:
    """Run an assembly, and print its yields and balances."""
    from greensward.assembly.patterns import expand
    from greensward.declare.roles import roles
    from greensward.io.results import check_every, check_writable, resample, write_results, write_summary
    from greensward.io.state import write_state
    from greensward.report.run_plots import shown_variables

    check_every(every)
    if out:
        check_writable(out)
    check_report(report)
    if (observations or maps) and not report:
        remedy = "Add --report FILE.html, or print the scores with `greensward evaluate`."
        raise InputError("a run shows observations only in its report.", Origin("--observations"), remedy)
    if observations and from_state:
        remedy = "Run from the start, or leave the observations out."
        raise InputError("a run from a saved state cannot be scored.", Origin("--observations"), remedy)
    model = load_from_state(assembly, inputs, from_state)
    check_every(every, step=model.plan.step)
    spread = None
    if band:
        from greensward.studies.bands.spread import band as band_of

        spread = band_of(model, engine=engine)
    asked = expand(model.assembly, split_names(vars) or []) or model.default_variables
    names = [model.assembly.output(name).name if model.has(name) else name for name in asked]
    shown = shown_variables(model) if report else [roles().harvest]
    extra = [name for name in shown if name not in names and model.has(name)]
    result = model.simulate([*asked, *extra], engine=engine)
    dataset = None
    if out or vars or every:
        dataset = result.dataset[list(dict.fromkeys(names))] if names else result.dataset.drop_vars(extra)
        dataset = resample(dataset, every) if every else dataset
        if out:
            write_results(dataset, out)
    if summary:
        write_summary(result.summary(), summary)
    if save_state:
        write_state(result.state, save_state)
    write_report(result, report, observations=observations or None, map=parse_units(maps, "--map", "CP=F_PROTEIN"))
    if not any(path and (path.is_char_device() or path.is_fifo()) for path in (out, summary)):  # a pipe gets data only
        _print_outcome(result, dataset if (vars or every) and not out else None, spread)


def _print_outcome(result: "Run[Model]", shown: "xr.Dataset | None", spread: "Spread | None") -> None:
    about = result.provenance
    print(f"{result.model.spec.title}, {about['start']} to {about['end']}. Weather: {about['weather']}.")
    if shown is not None:
        _print_variables(shown)
    if result.has_harvests:
        _print_yields(result, range(int(about["start"][:4]), int(about["end"][:4]) + 1))
    if spread:
        print_band(spread)
    rows = [
        (
            f"{name.replace('_', ' ')} [{item.unit}]",
            *(f"{amount:.1f}" for amount in (item.initial, item.inputs, item.outputs, item.final)),
            f"{item.relative_residual:.0e}",
        )
        for name, item in result.balances.items()
    ]
    if rows:
        print_table("Balances", ["", "at start", "in", "out", "at end", "relative residual"], rows, range(1, 6))
    for name, item in result.balances.items():
        if not item.closes:
            remedy = "Some component does not pass on all that it takes from a junction."
            print(f"Warning: the {name} balance is off by {item.residual:.3g} {item.unit}. {remedy}", file=sys.stderr)


def _print_yields(result: "Run[Model]", years: range) -> None:
    if not result.harvests:
        print("\nNothing was harvested.")
        return
    rows = []
    for year in years:
        harvests = [item for item in result.harvests if item.date.year == year]
        each = "   ".join(f"{item.date:%d %b} {item.dry_matter / 100:5.2f}" for item in harvests)
        rows.append((year, f"{sum(item.dry_matter for item in harvests) / 100:.2f}", each))
    print_table("Yield [t DM/ha]", ["year", "total", "by harvest"], rows, [1])


def _print_variables(dataset: "xr.Dataset", most: int = 40) -> None:
    """The first and last rows of the variables that have no layers."""
    import numpy as np

    names = [str(name) for name in dataset.data_vars if dataset[name].ndim == 1]
    times = np.datetime_as_string(dataset["time"].values, "m" if dataset.attrs["step"] == "hour" else "D")
    shown = range(len(times)) if len(times) <= most else [*range(5), *range(-5, 0)]
    rows = [[times[row], *(f"{dataset[name].values[row]:.5g}" for name in names)] for row in shown]
    if len(times) > most:
        rows.insert(5, ["..."] * (len(names) + 1))
    header = ["date", *(f"{name} [{dataset[name].attrs['units']}]" for name in names)]
    print_table("Variables; --out FILE.csv writes every row and layer", header, rows, range(1, len(header)))
