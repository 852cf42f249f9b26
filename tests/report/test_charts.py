import re
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from report_projects import NAMES, NONE_FEASIBLE, ODD_NAMES, SIMULATED, SITE, SOLAR, compared

from waterlift.field.result import Curve, Plot
from waterlift.project.option import TECHNOLOGIES
from waterlift.report import charts
from waterlift.report.charts.looks import look_of, looks_of
from waterlift.report.design import Design
from waterlift.simulation import kernel

SVG = "{http://www.w3.org/2000/svg}"


def words(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def widths(svg, colour):
    paths = ElementTree.fromstring(svg).iter(f"{SVG}path")
    shapes = [p.get("d") for p in paths if p.get("fill") == colour and p.get("clip-path")]
    return [np.ptp([float(x) for x in re.findall(r"[ML] (\S+)", d)]) for d in shapes]


def test_bars_are_in_proportion_to_the_costs():
    # The options' capitals are 3,000, 2,000 and 1,000, cheapest over its life first.
    found = widths(charts.costs_chart(compared(ODD_NAMES)), look_of("solar").colour)
    assert [width / found[-1] for width in found] == pytest.approx([3, 2, 1], rel=0.01)


def test_names_stay_text_in_charts():
    result = compared(ODD_NAMES)
    for svg in (charts.costs_chart(result), charts.cumulative_chart(result)):
        assert set(NAMES) <= set(words(svg))
        assert "<script" not in svg


def test_charts_share_a_page_without_sharing_ids_or_styles():
    result = compared(SIMULATED)
    design = Design(result.option("Sun"))
    drawn = [draw(design) for draw in (charts.monthly_chart, charts.tank_chart, charts.pump_chart)]
    drawn += [charts.cumulative_chart(result), charts.costs_chart(result)]
    ids = [set(re.findall(r' id="([^"]+)"', svg)) for svg in drawn]
    assert not any(first & second for first, second in combinations(ids, 2))
    for svg, own in zip(drawn, ids, strict=True):
        assert set(re.findall(r'(?:url\(|href=")#([^")]+)', svg)) == own != set()
        assert "style" not in svg


def test_threads_and_a_users_settings_do_not_change_a_chart():
    result = compared(ODD_NAMES)
    alone = charts.cumulative_chart(result)
    with matplotlib.rc_context({"font.size": 30}), ThreadPoolExecutor(4) as pool:
        assert set(pool.map(charts.cumulative_chart, [result] * 6)) == {alone}
        assert matplotlib.rcParams["font.size"] == 30


def test_there_is_no_chart_of_nothing():
    result = compared(NONE_FEASIBLE)
    assert charts.costs_chart(result) == charts.cumulative_chart(result) == ""
    assert charts.reliability_chart(result.options[0]) == ""


def test_no_two_options_look_alike_even_in_grey():
    looks = looks_of([*TECHNOLOGIES, "solar", "solar"])
    assert len({(look.marker, look.dashes) for look in looks}) == len(looks)
    assert len({look.colour for look in looks}) == len(TECHNOLOGIES)


def test_the_diagram_has_each_head_and_they_add_up():
    option = compared(SIMULATED).option("Engine")
    design, flow = Design(option), option.design["flow_m3_h"]
    shown = words(charts.system_diagram(design))
    drawdown = f"Drawdown {flow / 2:.1f} m"
    assert {"Static level 30.0 m", "Height 5.0 m", "Outlet pressure 2.0 m", drawdown} <= set(shown)
    assert f"Total head {option.design['head_m']:.1f} m" in shown


def test_the_worst_week_is_the_one_that_lacks_most():
    text = SITE.replace('growth = "1 %"', 'profile = "flat"') + SOLAR.replace("3.2 kW", "1.8 kW")
    design = Design(compared(text).options[0])
    lacking = 20 - design.year.balance.trace[kernel.TRACE_DELIVERED].reshape(365, 24).sum(axis=1)
    weeks = [np.take(lacking, range(day, day + 7), mode="wrap").sum() for day in range(365)]
    assert design.week.unmet.sum() == pytest.approx(max(weeks)) != 0
    day, month = design.week.days[0]
    first = datetime.strptime(f"{day} {month} 2023", "%d %B %Y").timetuple().tm_yday
    assert weeks[first - 1] == pytest.approx(max(weeks))
    assert "Taps short" in words(charts.tank_chart(design))


def test_a_field_plot_explains_what_it_draws():
    line = Curve("Fit", ((0, 0), (3, 3)))
    plot = Plot("T", "Head [m]", "Flow [L/s]", ((1, 1),), ((2, 5),), (line,), band=(1, 2))
    expected = {"Head [m]", "Flow [L/s]", "Sound periods", "Doubtful", "Fit", "Normal range"}
    assert expected <= set(words(charts.field_chart(plot, "wind")))
