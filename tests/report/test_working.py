"""Which lines, tables and charts the working holds."""

import pytest

from reportgen.calc.entries import Chart, Note, Table
from reportgen.calc.prose import plain
from reportgen.report.document import blocks_of
from tests.support.block import HALF_FRICTION, block, to_en1997, with_calm
from tests.support.projects import (
    CLAY,
    PAD,
    SAND,
    SQUARE,
    WIDE,
    lines_of,
    project,
    rendered,
    site,
    without,
    working,
)

FULL = {"report": {"detail": "full"}}
CONE = SAND | {"cone_resistance": "6 MPa", "spt_n": 16}
CRUST = SAND | {"name": "Crust", "thickness": "2 m", "modulus": "40 MPa"}


def tables(start, content):
    found = (entry for entry in working(content) if isinstance(entry, Table))
    return [table for table in found if table.caption.startswith(start)]


def charts(start, content):
    found = (entry for entry in working(content) if isinstance(entry, Chart))
    return [chart for chart in found if chart.caption.startswith(start)]


def notes(content):
    return " ".join(entry.text for entry in working(content) if isinstance(entry, Note))


def test_the_depth_of_the_means_is_worked_only_over_several_layers():
    analysis = {"immediate": "steinbrenner"}
    for layers, count in (([SAND], 0), ([CRUST, SAND], 1)):
        content = project(layers, analysis=analysis)
        assert len(lines_of("H_m", content)) == count
        assert len(tables("Layers within the depth of the means", content)) == count


def test_the_factor_at_a_layer_s_top_is_worked_only_below_the_base():
    assert lines_of("I_st", project()) == []
    assert len(lines_of("I_st", project([CRUST | {"thickness": "1.2 m"}, SAND]))) == 1


def test_a_layer_above_the_base_is_not_tabulated():
    centre, corner = tables("Elastic", project([CRUST | {"thickness": "1 m"}, CRUST, SAND], **FULL))
    for table in (centre, corner):
        assert [row[0] for row in table.rows] == ["Crust", "Sand"]


@pytest.mark.parametrize("count", [1, 2])
def test_the_corner_rectangle_is_worked_once_for_all_the_clays(count):
    content = project([CLAY | {"name": f"Clay {index}"} for index in range(count)])
    assert len(lines_of("a", content)) == 1


def test_the_least_resistance_to_sliding_is_named_only_where_there_is_a_choice():
    both = HALF_FRICTION | {"undrained_strength": "10 kPa"}
    wind = {"force_x": "10 kN"}
    assert len(lines_of("R_h", block(wind))) == 1
    *_, least = lines = lines_of("R_h", block(wind, [both]))
    assert (len(lines), least.result.label) == (3, "60\u00a0kN")


@pytest.mark.parametrize(
    ("wind", "reason"),
    [
        ({"force": "-301 kN"}, "No force presses the base"),
        ({"force": "-300 kN", "force_x": "1 kN"}, "No force presses the base"),
        ({"force": "-299.9995 kN", "moment_y": "1 kN*m"}, "The resultant lies outside the base"),
    ],
)
def test_the_working_says_why_nothing_bears(wind, reason):
    assert reason in notes(with_calm(block(wind, analysis={"bearing": "vesic"})))


def test_bearing_is_tabulated_where_there_is_more_than_one_case():
    analysis = {"bearing": "vesic"}
    assert tables("Bearing on each layer", project(analysis=analysis)) == []
    assert "Sand, drained, in effective stress:" in notes(project(analysis=analysis))
    content = project([CRUST, CLAY | {"undrained_strength": "20 kPa"}], analysis=analysis)
    (table,) = tables("Bearing on each layer", content)
    assert [row[:4] for row in table.rows] == [
        ("Crust", "drained", "0", "18"),
        ("Clay", "undrained", "1", "36"),
    ]
    assert table.marked_row == 1
    assert "Clay, undrained, in total stress, the shaded row" in notes(content)


def row_of_pads(count):
    footings = {f"F{index}": PAD | {"x": f"{2.5 * index} m", "y": "0 m"} for index in range(count)}
    loads = dict.fromkeys(footings, "100 kPa") | {"F0": "400 kPa"}
    return site(footings, loads, layers=[CLAY | {"thickness": "30 m"}])


@pytest.mark.parametrize(
    ("count", "last"), [(2, ["F1"]), (6, ["F4", "F5"]), (7, ["F4", "2 others"])]
)
def test_the_four_nearest_neighbours_are_named(count, last):
    table = tables("Stress from the neighbours", row_of_pads(count))[0]
    assert [row[0] for row in table.rows][-2:] == last
    assert tables("The largest, F1,", row_of_pads(count))


def test_a_neighbour_that_adds_nothing_is_not_named():
    content = row_of_pads(3)
    content["load_cases"]["service"]["loads"]["F2"] = "0 kPa"
    table = tables("Stress from the neighbours", content)[0]
    assert [row[0] for row in table.rows] == ["F1", "1 other"]


@pytest.mark.parametrize(("time", "is_creeping"), [("0.1 yr", False), ("0.11 yr", True)])
def test_schmertmann_s_creep_starts_after_a_tenth_of_a_year(time, is_creeping):
    analysis = {"immediate": "schmertmann", "design_life": time, "times": [time]}
    for symbol in ("C_2", "C_2t"):
        (line,) = lines_of(symbol, project([CONE], analysis=analysis))
        assert ("within 0.1" not in line.meaning) is is_creeping


def test_the_diagram_of_strain_influence_of_a_square():
    content = project([CONE], SQUARE, "144 kPa", analysis={"immediate": "schmertmann"})
    (chart,) = charts("Strain influence", content)
    (series,) = chart.series
    assert (series.x, series.y) == (pytest.approx((0.1, 0.7, 0)), pytest.approx((1, 2, 5)))
    assert (chart.y.runs_down, chart.bands) == (True, ((0, 20, "Sand"),))


def test_the_plate_test_s_chart_marks_the_point_that_is_read():
    test = {
        "width": "0.5 m",
        "soil": "sand",
        "readings": [["100 kPa", "4 mm"], ["200 kPa", "12 mm"]],
    }
    content = project([CONE], profile={"plate_test": test}, analysis={"immediate": "plate_load"})
    (chart,) = charts("Plate load test", content)
    assert chart.y.runs_down
    assert [(*series.x, *series.y) for series in chart.series] == [
        pytest.approx((0, 100, 200, 0, 4, 12)),
        pytest.approx((150, 150, 0, 0, 8, 8)),
        pytest.approx((150, 8)),
    ]


@pytest.mark.parametrize(
    ("layers", "end"),
    [
        ([CLAY, SAND], 13),
        ([CLAY], 6),
        ([SAND, CLAY, SAND], 26),
    ],
)
def test_the_chart_of_stress_reaches_six_widths_or_the_last_clay(layers, end):
    disc = {"shape": "circle", "diameter": "2 m", "depth": "1 m"}
    (chart,) = charts("Stress with depth", project(layers, disc))
    added, overburden = chart.series
    assert (added.y[0], added.y[-1], chart.y.runs_down) == (1, pytest.approx(end), True)
    assert overburden.x == pytest.approx([18 * depth for depth in overburden.y], rel=1e-3)
    boussinesq = [150 * (1 - (1 + 1 / (depth - 1) ** 2) ** -1.5) for depth in added.y[1:]]
    assert added.x[1:] == pytest.approx(boussinesq, rel=2e-3)


def test_the_chart_of_stress_parts_the_neighbours_from_the_footing():
    added, own, _ = charts("Stress with depth", row_of_pads(2))[0].series
    assert all(whole > part for whole, part in zip(added.x[5:], own.x[5:], strict=True))


def test_an_oedometer_curve_gives_the_checker_its_secants():
    curve = [["10 kPa", 1.1], ["100 kPa", 0.9], ["1000 kPa", 0.7]]
    clay = without(CLAY, "compression_index", "void_ratio") | {"oedometer": curve}
    (index,) = lines_of("C_c", project([clay], WIDE, "50 kPa", analysis={"sublayers": 1}))
    assert index.result.si == pytest.approx(0.2)
    for load in ("0 kPa", "0.01 Pa"):
        assert lines_of("C_c", project([clay], WIDE, load, analysis={"sublayers": 1})) == []


def test_the_methods_side_by_side():
    analysis = {"immediate": "layered", "compare": ["layered", "schmertmann"]}
    (table,) = tables("The methods side by side", project([CONE], analysis=analysis))
    used, other = (row[0] for row in table.rows)
    assert (used.endswith("(used)"), other) == (True, "Schmertmann")
    assert tables("The methods side by side", project()) == []


# Under 50 kPa it settles 100 mm, half of that by 0.197 yr, and then 8 mm a log cycle from 1 yr.
TIMED = {"name": "Clay", "thickness": "4 m", "unit_weight": "18 kN/m3", "mv": "0.5 m2/MN"}
TIMED |= {"cv": "4 m2/yr", "drainage": "both"}
CREEPING = TIMED | {"secondary_ratio": 0.002, "end_of_primary": "1 yr"}


def in_time(clay, times=(), load="50 kPa"):
    analysis = {"immediate": "none", "design_life": "100 yr", "times": list(times)}
    return project([clay], WIDE, load, analysis=analysis)


def test_the_curve_in_time_runs_from_early_in_primary_to_the_design_life():
    (chart,) = charts("Settlement with time", in_time(CREEPING))
    total, primary = chart.series
    assert (chart.x.is_logarithmic, chart.y.runs_down) == (True, True)
    assert (total.x[0], total.x[-1]) == pytest.approx((0.00197, 100), rel=0.01)
    assert (total.y[0], total.y[-1], primary.y[-1]) == pytest.approx((5, 116, 100), rel=0.01)


def test_the_curve_in_time_takes_in_the_times_asked_for():
    (chart,) = charts("Settlement with time", in_time(TIMED, ["0 yr", "0.0001 yr", "200 yr"]))
    total, marked = chart.series
    assert (total.x[0], total.x[-1]) == marked.x == pytest.approx((0.0001, 200))
    assert marked.y == pytest.approx((1.128, 100), rel=0.001)


def test_there_is_no_curve_in_time_without_a_rate_or_a_load():
    assert charts("Settlement with time", in_time(without(TIMED, "cv"))) == []
    assert charts("Settlement with time", in_time(TIMED, load="0 kPa")) == []
    assert charts("Settlement with time", project()) == []


def test_the_time_that_is_worked_in_full_lies_well_into_primary():
    (table,) = tables("Clay at each time", in_time(TIMED, ["0.01 yr", "0.4 yr", "3 yr"]))
    assert ([row[0] for row in table.rows], table.marked_row) == (["1", "2", "3"], 1)


def test_a_sum_of_nothing_is_not_written():
    assert lines_of("S_c", project()) == lines_of("S_s", in_time(TIMED)) == []
    assert len(lines_of("S_s", in_time(CREEPING) | FULL)) == 1


@pytest.mark.parametrize(("load", "is_noted"), [("0 kPa", True), ("0.5 Pa", False)])
def test_a_footing_with_no_net_pressure_says_so_in_place_of_its_method(load, is_noted):
    content = project(load=load, **FULL)
    assert ("The net pressure is not above zero" in notes(content)) is is_noted
    assert (tables("Elastic", content) == []) is is_noted


def test_the_area_is_worked_once_for_settlement_and_stability():
    assert len(lines_of("A", block({"force_x": "10 kN"}))) == 1


def test_the_depth_below_the_base_is_worked_where_the_stress_depends_on_it():
    assert len(lines_of("z", project([CLAY]))) == 1
    assert lines_of("z", project([CLAY], WIDE)) == []


@pytest.mark.parametrize(
    ("others", "origin"),
    [
        (FULL, "worked in A.1"),
        ({}, "and \x02mu\x03"),
        ({"footing": PAD | {"depth": "0 m"}}, "at the surface"),
        ({"analysis": {"depth_factor": "none"}}, "not applied"),
        ({"analysis": {"depth_factor": 0.9}}, "as given"),
    ],
)
def test_the_depth_factor_says_where_it_comes_from(others, origin):
    (line,) = lines_of("I_f", project(**others))
    assert line.meaning.endswith(origin)


@pytest.mark.parametrize(("depth", "is_shown"), [("1.9 m", True), ("2 m", False)])
def test_a_neighbour_s_corners_are_worked_only_below_its_base(depth, is_shown):
    footings = {
        "A": PAD | {"x": "0 m", "y": "0 m"},
        "B": PAD | {"x": "0.5 m", "y": "0 m", "depth": depth},
    }
    layers = [CLAY | {"thickness": "3 m"}]
    content = site(footings, layers=layers, analysis={"sublayers": 1, "immediate": "none"})
    assert bool(tables("The largest, B,", content)) is is_shown


def test_a_soil_with_no_net_capacity_has_no_factor_of_safety_to_work():
    # So large a horizontal force leaves the clay only its surcharge.
    clay = without(CLAY, "undrained_modulus") | {"undrained_strength": "10 kPa"}
    analysis = {"bearing": "vesic", "immediate": "none"}
    content = block({"force_x": "250 kN"}, [clay], analysis=analysis)
    assert "The capacity does not exceed the surcharge" in notes(content)
    assert lines_of("F", content) == []


def test_what_is_tried_only_for_a_warning_is_not_written():
    slick = SAND | {"name": "Slick", "base_friction_angle": "10 deg"}
    content = block({"force_x": "50 kN"}, [HALF_FRICTION | {"thickness": "1 m"}, slick])
    assert len(lines_of("R_h", content)) == 1


def test_the_mean_of_one_layer_is_its_own_input():
    content = project(analysis={"immediate": "steinbrenner"})
    for symbol in ("E", "mu"):
        (line,) = lines_of(symbol, content)
        assert (line.formula, line.meaning.endswith("that of Sand")) == (None, True)


@pytest.mark.parametrize(("factor", "is_printed"), [(1, False), (0.9, True), (2, True)])
def test_a_factor_of_one_on_weight_or_water_is_left_out(factor, is_printed):
    content = block({"force_x": "10 kN"}, combination={"self_weight": factor}, water="0.2 m")
    for symbol, name in (("V", "k_G"), ("U", "k_w")):
        (line,) = lines_of(symbol, content)
        assert (name in [used.name for used in line.symbols]) is is_printed


@pytest.mark.parametrize(
    ("factor", "is_read"), [(1, True), (2, False)], ids=["as it stands", "factored"]
)
def test_a_lone_load_case_needs_no_sum(factor, is_read):
    content = project(load="600 kN", combinations={"all": {"factors": {"service": factor}}})
    (line,) = lines_of("P", content)
    assert line.meaning.endswith("from load case service") is is_read


@pytest.mark.parametrize(
    ("footing", "load", "symbols"),
    [
        (PAD, "150 kPa", []),
        (PAD, "600 kN", ["A"]),
        (PAD, {"gross_pressure": "150 kPa"}, ["sigma_v"]),
        (PAD | {"thickness": "0.5 m"}, "600 kN", ["A", "sigma_v"]),
        (PAD | {"backfilled": False}, "600 kN", ["A", "sigma_v"]),
        (PAD | {"shape": "strip"}, "200 kN/m", []),
    ],
)
def test_the_net_pressure_works_only_what_it_uses(footing, load, symbols):
    content = project(footing=footing, load=load)
    assert [symbol for symbol in ("A", "sigma_v") if lines_of(symbol, content)] == symbols


def test_the_overburden_is_tabulated_by_stratum():
    content = project([CRUST, SAND | {"saturated_unit_weight": "20 kN/m3"}], water="3 m")
    entries = blocks_of(rendered(content).report.sections)
    (table,) = (own for own in entries if getattr(own, "caption", "") == "Overburden in BH")
    assert [row[0] for row in table.rows] == ["Crust", "Sand", "Sand, under water"]
    assert (table.marked_row, table.rows[2][5:]) == (None, ("54", "434", "54", "247.6"))


def test_the_neighbours_settlement_is_summed_apart_from_a_fill_s():
    content = row_of_pads(2)
    assert lines_of("S_f", content) == []
    assert (
        lines_of("S_j", content)
        and tables("The largest, F1,", content)[0].symbols[-1].name == "s_c"
    )
    content["footings"]["Fill"] = WIDE
    content["load_cases"]["service"]["loads"]["Fill"] = "20 kPa"
    assert lines_of("S_f", content)


def test_a_rate_from_permeability_is_worked_only_for_a_layer_that_compresses():
    clay = without(TIMED, "cv") | {"permeability": "1e-9 m/s"}
    assert len(lines_of("c_v", in_time(clay))) == 1
    assert lines_of("c_v", in_time(clay, load="0 kPa")) == []


def test_a_neighbour_s_corners_are_not_worked_for_a_mean_or_a_spread():
    for analysis in ({"averaging": "simpson"}, {"stress": "two_to_one"}):
        content = row_of_pads(2) | {"analysis": analysis | {"immediate": "none"}}
        assert tables("Stress from the neighbours", content)
        assert tables("The largest", content) == []


@pytest.mark.parametrize(("situation", "is_printed"), [("DA1-1", False), ("DA1-2", True)])
def test_a_partial_factor_of_one_on_a_strength_is_left_out(situation, is_printed):
    soil = HALF_FRICTION | {"cohesion": "5 kPa", "undrained_strength": "900 kPa"}
    content = block({"force_x": "10 kN"}, [soil], **to_en1997(situation))
    used = {symbol.name for line in working(content) for symbol in getattr(line, "symbols", ())}
    for name in ("gamma_c'", "gamma_cu", "gamma_phi"):
        assert (name in used) is is_printed


@pytest.mark.parametrize(("water", "count"), [("1 m", 0), ("0.999 m", 1)])
def test_buoyancy_is_worked_only_for_a_base_under_water(water, count):
    content = project(water=water, analysis={"bearing": "vesic"})
    for symbol in ("u", "sigma'_v", "U_b", "V'"):
        assert len(lines_of(symbol, content)) == count


@pytest.mark.parametrize(
    ("wind", "expected"),
    [
        ({}, {"B'": "2", "L'": "3"}),
        ({"moment_y": "75 kN*m"}, {"e_x": "0.25", "B'": "1.5", "L'": "3"}),
        ({"moment_x": "-75 kN*m"}, {"e_y": "0.25", "B'": "2", "L'": "2.5"}),
        ({"moment_y": "300 kN*m"}, {"e_x": "1"}),
    ],
)
def test_the_table_of_bearing_shows_the_offsets_and_the_effective_sides(wind, expected):
    entries = blocks_of(rendered(block(wind, analysis={"bearing": "vesic"}) | FULL).report.sections)
    (table,) = (own for own in entries if getattr(own, "caption", "") == "Bearing under all")
    cells = dict(zip((plain(column.heading) for column in table.columns), *table.rows, strict=True))
    shown = {name: cells[name] for name in ("e_x", "e_y", "B'", "L'") if name in cells}
    assert shown == expected


def test_only_the_layer_that_governs_bearing_is_worked():
    layers = [CRUST, CLAY | {"undrained_strength": "20 kPa", "friction_angle": "24 deg"}]
    assert len(lines_of("q_ult", project(layers, analysis={"bearing": "vesic"}))) == 1


def test_the_centre_s_layers_are_worked_and_the_corner_s_only_tabulated():
    centre, corner = tables("Elastic compression", project([CRUST, SAND], **FULL))
    assert (centre.caption.endswith("the centre"), centre.marked_row) == (True, 1)
    assert (corner.caption.endswith("a corner"), corner.marked_row) == (True, None)


def test_the_curve_of_a_slow_clay_spans_three_log_cycles():
    (chart,) = charts("Settlement with time", in_time(TIMED | {"cv": "0.01 m2/yr"}))
    assert (chart.series[0].x[0], chart.series[0].x[-1]) == pytest.approx((0.1, 100))


@pytest.mark.parametrize(("water", "case"), [("1 m", "under water"), ("1.1 m", "within one width")])
def test_the_weight_of_the_bearing_soil_names_its_case(water, case):
    (line,) = lines_of("gamma_b", project(water=water, analysis={"bearing": "vesic"}))
    assert line.meaning.endswith(case)


@pytest.mark.parametrize(("time", "has_begun"), [("1 yr", False), ("1.1 yr", True)])
def test_creep_begins_after_the_end_of_primary(time, has_begun):
    (line,) = lines_of("S_lst", in_time(CREEPING, [time]))
    assert ("before" not in line.meaning) is has_begun


@pytest.mark.parametrize(
    ("symbol", "caption", "size"),
    [("Delta_sigma_j", "Stress from the neigh", 1e3), ("S_j", "Immediate settlement from", 1e-3)],
)
def test_a_neighbour_s_four_corners_add_up_to_its_listed_share(symbol, caption, size):
    content = row_of_pads(2)
    listed = float(tables(caption, content)[0].rows[0][-1])
    assert lines_of(symbol, content)[0].result.si == pytest.approx(listed * size, rel=1e-3)


@pytest.mark.parametrize(
    ("layers", "method", "count"),
    [([SAND], "layered", 1), ([CLAY], "none", 1), ([SAND], "none", 0)],
)
def test_the_stress_is_drawn_wherever_something_settles(layers, method, count):
    content = project(layers, analysis={"immediate": method})
    assert len(charts("Stress with depth", content)) == count
