"""Tables of horizons, and the formulation that each one picks."""

import json

import numpy as np
import pandas as pd
import pytest

import greensward as gs
from greensward.assembly.spec import Input
from greensward.errors import InputError, Origin
from greensward.io.soil import read_soil

BUCKET = {
    "soil.thickness": [30, 70],
    "soil.saturated_water_content": [0.45, 0.4],
    "soil.field_capacity": [0.3, 0.25],
    "soil.wilting_point": [0.1, 0.05],
}


def read(tmp_path, value):
    if isinstance(value, str):
        (tmp_path / "soil.txt").write_text(value, encoding="utf-8")
        value = "soil.txt"
    use, settings, *_ = read_soil(Input(value, Origin("soil"), tmp_path))
    return use.formulation, {item.name: pytest.approx(item.value) for item in settings if item.name.startswith("soil.")}


@pytest.mark.parametrize(
    "value",
    [
        "top,bottom [cm],saturated_water_content,field_capacity,wilting_point\n0,30,.45,.3,.1\n30,100,.4,.25,.05\n",
        "Pit 3\nHorizon;Top (m);Bottom (m);SAT [%];FC [%];WP [%];clay\nB;0,3;1;40;25;5;12\nAp;0;0,3;45;30;10;9\n",
        "Thickness [Mm],θs,θ_fc,θ_wp\n300,0.45,0.3,0.1\n700,0.4,0.25,0.05\n",
        "top,bottom,porosity,dul,ll15\n0,-30,0.45,0.3,0.1\n-30,-100,0.4,0.25,0.05\n",
        "format: 1\nhorizons:\n- {bottom: 30, sat: .45, fc: .3, wp: .1}\n- {bottom: 1 m, sat: .4, fc: .25, wp: 5 %}\n",
        "Depth,sat [vol%],fc [Vol.-%],wp [% v/v]\n0–30 cm,45,30,10\n30 to 100 cm,40,25,5\n",
        "layer;sat_pct;fc [mm/m];wp [cm³/cm³]\n0-0,3 m;45;300;0,1\n0,3-1 m;40;250;0,05\nTotal;41;265;0,07\n",
        "bottom_cm,sat [g/g],fc [wt%],wp [g/kg],BD [kg/m3]\n30,.36,24,80,1250\n100,.25,15.625,31.25,1600\n",
        "bottom,fc,wp,bulk density\n30,.3,.1,1.4575\n100,.25,.05,1.59\n",
        "*A1\n@  SLB  SLMH  SLLL  SDUL  SSAT\n    30 A     0.100 0.300 0.450\n   100      0.05000.25000.4000\n"
        "@  SLB  SLPX\n    30   -99\n",
        {"depth": [30, 100], "sat": [0.45, 0.4], "fc": [0.3, 0.25], "wp": [0.1, 0.05]},
        pd.DataFrame({"depth [cm]": [30, 100], "sat": [0.45, 0.4], "fc": [0.3, 0.25], "wp": [0.1, 0.05]}),
    ],
)
def test_forms_of_one_soil(tmp_path, value):
    assert read(tmp_path, value) == ("bucket_horizons", BUCKET)


def test_conventional_properties_may_be_left_out(tmp_path):
    formulation, settings = read(tmp_path, "bottom,theta_s,alpha [1/m],n,Ks [mm/h]\n50,0.4,2.5,1.3,10\n")
    assert formulation == "van_genuchten_horizons"
    expected = {
        "thickness": [50],
        "theta_s": [0.4],
        "alpha": [0.025],
        "n": [1.3],
        "k_sat": [24],
        "theta_r": 0,
        "tau": 0.5,
        "field_capacity_head": -100,
    }
    assert settings == {f"soil.{name}": value for name, value in expected.items()}


def test_a_reference_soil(tmp_path, data):
    formulation, settings = read(tmp_path, data / "richards/sand-free-drainage/soil.csv")
    assert formulation == "van_genuchten_horizons"
    assert (settings["soil.thickness"], settings["soil.tau"]) == ([30, 110], [-1.06, 0.168])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "top,bottom,sat,fc,wp\n0,30,.4,.3,.1\n40,90,.4,.3,.1\n",
            ":3: .*starts at 40 cm, but the one above ends at 30",
        ),
        ("top,bottom,sat,fc,wp\n10,30,.4,.3,.1\n", ":2: .*uppermost"),
        ("top,bottom,sat,fc,wp\n0,30,.4,.3,.1\n30,30,.4,.3,.1\n", ":3: .*not below its top"),
        ("top,bottom,sat,fc,wp\n0,0.3,.4,.3,.1\n", ":1: .*may not be in cm"),
        ("top,bottom,sat,fc,wp\n0,30,.4,30,.1\n", r":2: .*impossible.*'fc \[%\]'"),
        ("top,bottom,sat,fc,wp\n0,30,.4,,.1\n30,60,.4,.3,.1\n", ":2: .*'fc', the value is missing"),
        ("bottom,theta_s,alpha,k_sat\n30,.4,.02,10\n", ":1: .*lacks a column for n "),
        ("bottom,theta_rr,theta_s,alpha,n,k_sat\n30,0,.4,.02,1.3,10\n", ":1: .*Did you mean 'theta_r'"),
        ("bottom,sat [g/g],fc [g/g],wp [wt%]\n30,.3,.2,10\n", r":2: 'sat' is by weight \(g/g\)"),
        ("depth,sat,fc,wp\n0-30,.4,.3,.1\n30+,.4,.3,.1\n", r":3: '30\+' is not a range"),
        ("bottom,sat,fc,wp\n30,.4,.3,.1\n60,.4,-99,.1\n", ":3: .*'fc', the value is missing"),
        ("bottom,sand,silt,clay\n30,60,10,10\n", ":2: sand, silt and clay add up to 80%"),
        ("bottom,texture\n30,sandy laom\n", ":2: .*Did you mean 'sandy loam'"),
        ("bottom,texture,soc,bd\n30,loam,25,1.3\n", ":2: 25% of organic carbon cannot go with 1.3"),
        ("bottom,pH,colour\n30,6,10\n", ":1: no description of a soil fits.*bucket_horizons takes"),
        ("sat,fc,wp\n.4,.3,.1\n", ":1: no column gives the depth"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=rf"soil\.txt{message}"):
        read(tmp_path, text)


def test_a_column_that_is_not_used_gets_a_notice():
    horizon = {"horizon": "Ap", "bottom": "90 cm", "theta_s": 0.4, "alpha": 0.02, "n": 1.5, "k_sat": 10, "tua": -1}
    (notice,) = gs.load("bare-soil", soil=[horizon], end="2001-01-02").notices
    assert notice.endswith("van_genuchten_horizons has no use for these columns: tua.")


def site(tmp_path, text, name="soil.csv"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    _, settings, _, notices = read_soil(Input(name, Origin("soil"), tmp_path))
    return {item.name: item.value for item in settings}, " ".join(notices)


def test_clay_beside_measured_contents_is_said_to_do_little(tmp_path):
    assert "sets only topsoil_clay (30%)" in site(tmp_path, "bottom,sat,fc,wp,clay\n50,0.45,0.3,0.1,30\n")[1]
    assert "sets only" not in site(tmp_path, "bottom,sand,clay\n50,40,30\n")[1]


def test_rosetta_gives_its_documented_example(tmp_path):
    found, said = site(tmp_path, "bottom,sand,silt,clay,bd\n50,55,25,20,1.1\n")
    assert (found["soil.theta_r"], found["soil.theta_s"]) == (
        pytest.approx([0.0913], abs=1e-4),
        pytest.approx([0.485], abs=1e-3),
    )
    assert "Rosetta 3" in said


def test_the_sites_carbon_by_hand(tmp_path):
    text = (
        "depth [cm],texture,OC [%],N [g/kg],bulk_density,stones [%]\n20-50,clay,1,1.25,1.5,20\n0-20,loam,3,2.5,1.2,0\n"
    )
    found, _ = site(tmp_path, text)
    assert found["site.soil_carbon"] == pytest.approx(7200 + 3600)
    assert found["site.soil_cn_ratio"] == pytest.approx(10800 / (600 + 450))
    assert found["topsoil_clay"] == pytest.approx((20 * 0.18 + 5 * 0.6) / 25)
    model = gs.load("basgra-n", soil=tmp_path / "soil.csv", end="2001-01-02")
    assert model.run(["soil_organic_carbon"], engine="python")["soil_organic_carbon"][0].sum() == pytest.approx(10800)


SCALED = {"sand": [400, 650], "silt": [400, 250], "clay": [200, 100], "bdod": [130, 150], "soc": [250, 50]}
DEPTHS = ["0-5cm", "5-15cm"]
POINTS = [(name, depth, value) for name, values in SCALED.items() for depth, value in zip(DEPTHS, values, strict=True)]
LAYERS = [
    {"name": name, "depths": [{"label": d, "values": {"mean": value}} for own, d, value in POINTS if own == name]}
    for name in SCALED
]


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"type": "Feature", "properties": {"layers": LAYERS}}),
        pd.DataFrame(SCALED, pd.Index(DEPTHS, name="depth")).to_csv(),
        pd.DataFrame({f"{name}_{depth}_mean": [value] for name, depth, value in POINTS}).to_csv(index=False),
        pd.DataFrame(POINTS, columns=["property", "depth", "mean"]).to_csv(index=False),
        "hzdept,hzdepb,sandmean,siltmean,claymean,bdodmean,socmean\n0,5,40,40,20,1.3,25\n5,15,65,25,10,1.5,5\n",
    ],
)
def test_each_export_of_soilgrids_is_the_same_soil(text, tmp_path):
    expected, _ = site(tmp_path, "bottom,sand,clay,bd,oc [%]\n5,40,20,1.3,2.5\n15,65,10,1.5,0.5\n")
    found, _ = site(tmp_path, text, "a.json" if text[0] == "{" else "a.csv")
    assert found == {name: pytest.approx(value) for name, value in expected.items()}
    assert found["site.soil_carbon"] == pytest.approx(1625 + 750)


@pytest.mark.parametrize("scheme", ["frost_bucket", "single_bucket", "layered_bucket", "richards"])
def test_every_water_scheme_takes_the_name_of_a_texture(scheme):
    def held(texture):
        model = gs.load("basgra-n", soil=texture, use={"soil_water": scheme}, end="2001-01-10")
        run = model.run(["soil.field_capacity", "water_content"], engine="python")
        return float(run["soil.field_capacity"].mean()), float(run["water_content"].mean())

    capacities, contents = np.transpose([held("loamy sand"), held("Clay loam")])
    assert 0.1 < capacities[0] < 0.25 < 0.3 < capacities[1] < 0.4
    assert contents[0] < contents[1]
