"""A check that applies and has no finite result stops the run. It neither passes nor drops out."""

import numpy as np
import pytest

from reportgen.calc.formula import Formula
from tests.support.designs import LRFD
from tests.support.projects import CLAY, PAD, SAND, errors, run, site

LOAD = {"force": "300 kN", "force_x": "20 kN", "moment_y": "30 kN*m"}
LAYERS = [SAND | {"thickness": "3 m"}, CLAY | {"thickness": "20 m", "undrained_strength": "25 kPa"}]
FOOTING = PAD | {"depth": "2.5 m", "embedment": "0.6 m", "thickness": "0.5 m", "y": "0 m"}


def with_every_check(**others):
    footings = {"A": FOOTING | {"x": "0 m"}, "B": FOOTING | {"x": "2 m"}}
    limits = {"bearing_pressure": "300 kPa", "tilt": "1/100", "dishing": "1/100"}
    return site(
        footings, dict.fromkeys(footings, LOAD), layers=LAYERS, water="2 m", limits=limits, **others
    )


def spoil(monkeypatch, symbol, value):
    evaluate = Formula.evaluate

    def spoilt(formula, values):
        result = evaluate(formula, values)
        return np.full(result.shape, value) if formula.symbol.name == symbol else result

    monkeypatch.setattr(Formula, "evaluate", spoilt)


def test_the_project_has_twelve_kinds_of_check():
    assert len({check["kind"] for check in run(with_every_check())["checks"]}) == 12


@pytest.mark.parametrize(
    "symbol",
    [
        "S",
        "Delta_S",
        "beta",
        "beta_d",
        "q_ult",
        "q_b",
        "T",
        "q_a",
        "F",
        "q_g",
        "F_g",
        "p_h",
        "q_h",
        "R_h",
        "F_s",
        "M_dst",
        "F_o",
        "V_dst",
        "F_u",
        "p_max",
        "omega",
    ],
)
def test_a_formula_that_gives_nan_stops_the_run(monkeypatch, symbol):
    spoil(monkeypatch, symbol, np.nan)
    assert {error.code for error in errors(with_every_check())} == {"not-computable"}


@pytest.mark.parametrize("symbol", ["q_ult", "F", "F_s", "F_o", "F_u", "F_h", "p_max"])
def test_so_does_one_that_overflows(monkeypatch, symbol):
    spoil(monkeypatch, symbol, np.inf)
    assert {error.code for error in errors(with_every_check())} == {"not-computable"}


@pytest.mark.parametrize("symbol", ["p_z", "q_Rd", "q_gRd", "q_hd", "R_hd", "M_stb", "V_down"])
def test_and_a_design_value(monkeypatch, symbol):
    spoil(monkeypatch, symbol, np.nan)
    content = with_every_check(design=LRFD, combinations={"c": {"factors": {"service": 1}}})
    assert {error.code for error in errors(content)} == {"not-computable"}


def test_and_a_corrected_settlement(monkeypatch):
    spoil(monkeypatch, "S_cor", np.nan)
    content = with_every_check(analysis={"interaction": False})
    assert {error.code for error in errors(content)} == {"not-computable"}
