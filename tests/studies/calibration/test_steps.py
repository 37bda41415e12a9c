"""Calibrations of the meadow's straight line, on synthetic observations."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import greensward as gs

DAYS = np.arange(1, 21)
DESIGN = np.column_stack([np.ones(20), DAYS])
LINE = 2 + 0.3 * DAYS + np.random.default_rng(1).normal(0, 0.5, 20)
SEEN = pd.DataFrame({"date": pd.date_range("2001-01-01", periods=20), "line": LINE})
RANGES = {"a": [-5, 10], "b": [-1, 2]}
ERRORS = {"line": {"sd": 0.5}}


@pytest.fixture
def calibrate(meadow):
    usual = {"observations": SEEN, "vary": RANGES, "workers": 1, "end": "2001-02-01"}
    return lambda **keys: gs.calibrate(meadow, **usual | keys)


def test_mcmc_recovers_the_posterior_of_a_line_with_normal_priors(calibrate):
    vary = {"a": {"mean": 1, "sd": 0.3}, "b": {"mean": 0, "sd": 1}}
    result = calibrate(vary=vary, errors=ERRORS, evaluations=50_000, burn_in=0.2)
    covariance = np.linalg.inv(DESIGN.T @ DESIGN / 0.25 + np.diag([1 / 0.09, 1]))
    mean, sd = covariance @ (DESIGN.T @ LINE / 0.25 + [1 / 0.09, 0]), np.sqrt(np.diag(covariance))
    for estimate in ("mean", "best"):
        assert (result.parameters[estimate] - mean).to_numpy() / sd == pytest.approx([0, 0], abs=0.08)
    assert result.members[["a", "b"]].cov().to_numpy() == pytest.approx(covariance, rel=0.1)
    assert result.diagnostics["converged"]
    half_width = 1.645 * np.sqrt(DESIGN[9] @ covariance @ DESIGN[9])
    assert (result.bands["q95"][9] - result.bands["q05"][9]) / 2 == pytest.approx(half_width, rel=0.15)
    widths = result.pairs["predictive_q95"] - result.pairs["predictive_q05"]
    assert widths.mean() / 2 == pytest.approx(
        1.645 * np.sqrt(0.25 + (DESIGN @ covariance * DESIGN).sum(1).mean()), rel=0.05
    )
    assert result.to_arviz().posterior.sizes["chain"] == 16


def test_mcmc_estimates_the_error_and_leaves_an_idle_beta_prior_as_it_is(calibrate):
    result = calibrate(
        vary=RANGES | {"c": [0, 1, 4]}, errors=ERRORS, estimate_errors=True, evaluations=60_000, burn_in=0.2
    )
    points = ["q05", "median", "q95"]
    squares = np.linalg.lstsq(DESIGN, LINE)[1][0]  # with flat priors, squares / variance is chi-squared
    expected = np.sqrt(squares / stats.chi2.ppf([0.95, 0.5, 0.05], 18)) / 0.5
    assert result.parameters.loc["error(line)", points].tolist() == pytest.approx(expected, rel=0.04)
    assert result.parameters.loc["c", points].tolist() == pytest.approx(
        4 * stats.beta.ppf([0.05, 0.5, 0.95], 2, 4), abs=0.1
    )


def test_mcmc_weighs_two_separate_modes_rightly(calibrate):
    """Only sin(a) is observed, so a is near 0.3 or π - 0.3, with a gap of 100 sd; the prior prefers the first."""
    seen = pd.DataFrame({"date": ["2001-01-05"], "ishigami": [np.sin(0.3)]})
    keys = {"vary": {"a": {"mean": 0.5, "sd": 1.5, "min": -1, "max": 4}}, "errors": {"ishigami": {"sd": 0.025}}}
    result = calibrate(observations=seen, set={"b": 0}, evaluations=60_000, **keys)
    near, far = stats.norm.pdf([0.3, np.pi - 0.3], 0.5, 1.5)
    assert (result.members["a"] > np.pi / 2).mean() == pytest.approx(far / (near + far), abs=0.04)
    assert result.diagnostics["converged"]
    assert result.best()["a"] == pytest.approx(0.3, abs=0.005)


def test_mcmc_stops_once_it_has_converged(calibrate):
    diagnostics = calibrate(errors=ERRORS, until="converged", evaluations=10**8).diagnostics
    assert diagnostics["converged"]
    assert diagnostics["evaluations"] < 100_000


def test_least_squares_gives_the_normal_posterior_of_a_line_and_estimates_its_error(calibrate):
    vary = {"a": {"mean": 1, "sd": 0.3}, "b": {"mean": 0, "sd": 1}, "c": [0, 1, 4]}
    result = calibrate(method="least_squares", vary=vary, errors=ERRORS, draws=4000)
    covariance = np.linalg.inv(DESIGN.T @ DESIGN / 0.25 + np.diag([1 / 0.09, 1]))
    mean = covariance @ (DESIGN.T @ LINE / 0.25 + [1 / 0.09, 0])
    assert list(result.best().values()) == pytest.approx([*mean, 1], rel=0.01)
    assert result.members[["a", "b"]].cov().to_numpy() == pytest.approx(covariance, rel=0.1)
    assert result.members["c"].between(0, 4).all()
    estimated = calibrate(method="least_squares", errors=ERRORS, estimate_errors=True).parameters["best"]
    assert estimated["error(line)"] == pytest.approx(np.sqrt(np.linalg.lstsq(DESIGN, LINE)[1][0] / 20) / 0.5, rel=0.01)


@pytest.mark.parametrize("method", ["least_squares", "best_fit"])
def test_a_site_left_out_is_predicted_from_the_others_alone(calibrate, method, tmp_path):
    sites = {name: {"observations": SEEN.assign(line=a + 0.3 * DAYS)} for name, a in zip("xyz", (1, 2, 6), strict=True)}
    keys = {"method": method, "sites": sites, "errors": ERRORS, "leave_out": "site", "out": tmp_path / "out"}
    result = calibrate(**keys)
    assert result.best()["a"] == pytest.approx(3, abs=0.01)
    assert result.folds.set_index("fold")["a"].to_dict() == pytest.approx({"x": 4, "y": 3.5, "z": 1.5}, abs=0.01)
    errors = (result.left_out["best"] - result.left_out["observed"]).groupby(result.left_out["site"]).mean()
    assert errors.tolist() == pytest.approx([3, 1.5, -4.5], abs=0.01)
    assert result.scores.loc[("left_out", "best", "line"), "rmse"] == pytest.approx(np.sqrt(10.5), abs=0.01)
    pd.testing.assert_frame_equal(calibrate(**keys).folds, result.folds)


def test_a_year_left_out_keeps_its_sites_own_parameter_and_never_sees_the_test_set(calibrate):
    def seen(first, second):
        later = SEEN.assign(date=pd.date_range("2002-01-01", periods=20))
        return {"observations": [SEEN.assign(line=first + 0.3 * DAYS), later.assign(line=second + 0.3 * DAYS)]}

    vary = {"b": [-1, 2], "a": {"min": -5, "max": 10, "per_site": True}}
    sites = {"x": seen(1, 2), "y": seen(5, 7), "z": seen(9, -4)}
    keys = {"method": "least_squares", "errors": ERRORS, "end": "2002-02-01", "test": {"sites": ["z"]}}
    result = calibrate(sites=sites, vary=vary, leave_out="year", **keys)
    assert result.folds[["fold", "a@x", "a@y"]].to_numpy() == pytest.approx(
        np.array([[2001, 2, 7], [2002, 1, 5]]), abs=0.01
    )
    assert set(result.left_out["site"]) == {"x", "y"}


def test_short_chains_warn_and_depend_on_neither_workers_nor_a_stop(calibrate, tmp_path, caplog):
    keys = {"evaluations": 1500, "vary": {"a": [-5, 110], "b": [-1, 2]}, "out": tmp_path / "out"}
    whole = calibrate(**keys)
    assert "have not converged" in caplog.text
    assert whole.diagnostics["failed"] >= len(whole.failures) > 0
    assert (whole.failures["a"] > 100).all()
    for number in (1, 2, 3):
        next(tmp_path.glob(f"out/checkpoints/*/{number}.npz")).unlink()
    again = calibrate(**keys, workers=3)
    for name, table in whole.tables().items():
        pd.testing.assert_frame_equal(table, again.tables()[name], check_exact=True)


def test_the_best_fit_is_least_squares_and_sivias_shrugs_off_an_outlier(calibrate):
    least_squares = np.linalg.lstsq(DESIGN, LINE)[0]
    result = calibrate(method="best_fit", errors=ERRORS)
    assert list(result.best().values()) == pytest.approx(least_squares, abs=2e-3)
    assert result.diagnostics["converged"]
    spoilt = SEEN.assign(line=LINE + 100 * (DAYS == 20))
    robust = calibrate(method="best_fit", errors=ERRORS, likelihood="sivia", observations=spoilt)
    assert robust.best()["b"] == pytest.approx(least_squares[1], abs=0.02)


def test_sites_share_one_parameter_and_each_has_its_own_of_another(calibrate, meadow, write, tmp_path, caplog):
    sites = {name: {"observations": SEEN.assign(line=a + 0.3 * DAYS)} for name, a in (("low", 1), ("high", 4))}
    priors = write("priors.txt", "b\t-1\t0.3\t2\t1:nSites\na\t-5\t1\t10\t1\na\t-5\t4\t10\tc(2)\n")
    for vary in (priors, {"b": [-1, 2], "a": {"min": -5, "max": 10, "per_site": True}}):
        result = calibrate(method="best_fit", sites=sites, vary=vary, errors=ERRORS, out=tmp_path / "out")
        assert result.parameters["best"].to_dict() == pytest.approx({"b": 0.3, "a@low": 1, "a@high": 4}, abs=0.01)
    fitted = meadow.replace(parameters=tmp_path / "out/best-high.yaml")
    assert {name: fitted.parameter(name).value for name in "ab"} == result.best("high")
    assert list(result.best()) == ["b"]
    assert "is not from this calibration" not in caplog.text
    calibrate(method="best_fit", sites=sites, vary={"b": [-1, 2]}, errors=ERRORS, out=tmp_path / "out")
    assert "best-high.yaml is not from this calibration" in caplog.text


def test_held_out_observations_are_scored_but_not_fitted(calibrate):
    later = SEEN.assign(date=pd.date_range("2002-01-01", periods=20), line=LINE + 10)
    keys = {"method": "best_fit", "errors": ERRORS, "end": "2002-02-01", "test": {"from": "2002-01-01"}}
    scores = calibrate(observations=[SEEN.assign(line=3.0), later], **keys).scores
    for estimate in ("best", "seasonal"):
        assert scores.loc[("test", estimate, "line"), "simulated"] == pytest.approx(3, abs=0.01)


def test_glue_applies_each_limit(calibrate):
    keys = {"outputs": {"first": "min(line)"}, "limits": {"first": [2, 3]}, "errors": ERRORS, "members": 4000}
    result = calibrate(
        method="glue", accept={"efficiency_within": 0.2, "within_sd": 2, "share": 0.9, "best": 5}, **keys
    )
    members = result.members
    misfits = members[["a", "b"]].to_numpy() @ DESIGN.T - LINE
    efficiency = 1 - (misfits**2).sum(1) / (20 * LINE.var())
    expected = (efficiency >= efficiency.max() - 0.2) & ((abs(misfits) <= 1).mean(1) >= 0.9)
    expected &= (members["a"] + members["b"]).between(2, 3)
    assert members["acceptable"].tolist() == expected.tolist()
    assert set(members.index[members["kept"]]) == set(np.argsort(-np.where(expected, efficiency, -9))[:5])
    assert result.best() == pytest.approx({"a": 2, "b": 0.3}, abs=0.3)


def test_glue_says_which_limit_nobody_passes_and_new_rules_reuse_the_runs(calibrate, tmp_path):
    keys = {"method": "glue", "members": 50, "out": tmp_path / "out"}
    with pytest.raises(gs.RunError, match=r"efficiency\(line\) of at least 1: 0 pass"):
        calibrate(accept={"efficiency_above": 1}, **keys)
    assert calibrate(accept={"best": 3}, **keys).diagnostics["kept"] == 3
    assert len(list(tmp_path.glob("out/checkpoints/*"))) == 1


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"members": 10}, "the method mcmc takes no `members`"),
        ({"vary": {}}, "varies nothing"),
        ({"vary": {"a": {"values": [1, 2]}}}, "needs its min and max"),
        ({"errors": {"lime": {"sd": 1}}}, "Did you mean 'line'"),
        ({"test": {"years": [1990]}}, "holds out none"),
        ({"leave_out": "year"}, "all of one year"),
        ({"leave_out": "plot"}, "leave_out cannot be 'plot'"),
        ({"method": "least_squares", "likelihood": "sivia"}, "takes no `likelihood`"),
        ({"walkers": 3}, "walkers cannot be 3"),
        ({"method": "glue", "limits": {"x": [0, 1]}}, "no output 'x'"),
    ],
)
def test_bad_calibrations_are_refused(calibrate, keys, message):
    with pytest.raises(gs.InputError, match=message):
        calibrate(**keys)


def test_the_example_recovers_the_parameters_behind_its_synthetic_observations():
    result = gs.calibrate("timothy-calibration", evaluations=4000, draws=32, workers=1)
    for name, true in {"K": 0.6, "RUBISC": 4.5, "PHY": 70}.items():
        assert result.parameters.loc[name, "q05"] < true < result.parameters.loc[name, "q95"]
    assert result.parameters.loc["PHY", "sd"] < 5
