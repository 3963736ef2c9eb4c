"""The explorer, as a user meets it in Chromium. All tests share one server, one browser and one tab."""

import json
import os
import re
import shutil
import threading
from pathlib import Path

import pytest
from playwright.sync_api import expect

import dragkite as dk
from docs.generate import browsing
from dragkite.explorer.uploads import MAX_MEGABYTES
from dragkite.study import optimization

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        not browsing.CHROMIUM and not os.environ.get("DRAGKITE_REQUIRE_BROWSER"), reason="no Chromium on the PATH"
    ),
]
expect.set_options(timeout=60_000)

HOSTILE = "<script>document.title='run'</script><img src=x>"
WIND = Path(__file__).parents[2] / "studies" / "data" / "synthetic_wind.csv"
VARIABLES = {"wing.span": [20, 60], "tether.length": [200, 900]}
STUDY = {"extends": "utility_biplane", "name": HOSTILE, "description": HOSTILE, "optimize.variables": VARIABLES}


@pytest.fixture(scope="module")
def start():
    return dk.optimize(dk.load(STUDY), method="quick").plant


@pytest.fixture(scope="module")
def tab():
    """The page, and all that it should not have done."""
    with browsing.chromium() as browser, browsing.served(STUDY) as address:
        context, faults = browser.new_context(viewport={"width": 1400, "height": 900}), []
        context.set_default_timeout(60_000)
        context.on("console", lambda message: message.type == "error" and faults.append(message.text))
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.on("request", lambda sent: sent.url.startswith((address, "blob:")) or faults.append(sent.url))
        page = context.new_page()
        browsing.load(page, address)
        yield page, faults


@pytest.fixture
def page(tab, start):
    """At the start again. No test may leave an error in the console, or a request to another address."""
    page, faults = tab
    yield page
    press(page, "Back to the start")
    shows(page, start)
    seen, faults[:] = [*faults], []
    assert seen == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).press("Enter")


def enter(page, label, text):
    box = page.get_by_role("textbox", name=label, exact=True)
    box.fill(text)
    box.press("Enter")


def shows(page, plant):
    """Wait for the plant's own numbers, to the four digits that the page gives."""
    result = dk.evaluate(plant)
    for name, divisor, unit in (("annual_energy", 1e6, "GWh/yr"), ("tether_mass", 1, "kg")):
        expect(page.locator(f"[data-name={name}]")).to_contain_text(
            f"{float(f'{result[name] / divisor:.4g}'):,g} {unit}"
        )


def downloaded(page):
    with page.expect_download() as waiting:
        press(page, "Download")
    waiting.value.save_as(waiting.value.suggested_filename)
    return waiting.value.suggested_filename


def choose(page, file):
    with page.expect_file_chooser() as waiting:
        press(page, "Use my wind file")
    waiting.value.set_files(file)


def test_results_follow_a_slider_while_it_is_held_and_by_keyboard(page, start):
    slider = page.get_by_role("slider", name="Wing span")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.mouse.down()
    page.mouse.move(box["x"] - 20, box["y"], steps=5)
    shows(page, start.replace({"wing.span": 20}))
    page.mouse.up()
    for _ in range(5):
        slider.press("ArrowRight")
    shows(page, start.replace({"wing.span": 21}))
    expect(page.get_by_role("textbox", name="Wing span")).to_have_value("21")


def test_search_finds_any_parameter_and_a_bad_number_is_named(page, start):
    page.get_by_role("searchbox").fill("jacket outer thickness")
    for text, why in (("1,5", "takes a number, such as 2.5"), ("80", "takes a number from 0 to 50 mm")):
        enter(page, "Tether jacket width", text)
        expect(page.locator("#verdict.stale")).to_contain_text(why)
    enter(page, "Tether jacket width", "4")
    shows(page, start.replace({"tether.jacket_width": "4 mm"}))
    page.get_by_role("searchbox").fill("")


def test_infeasible_plant_says_why_and_the_offered_change_mends_it(page, start):
    assert dk.evaluate(start.replace({"flight.nominal_airspeed": 30})).margins["airspeed_range"] < 0
    enter(page, "Nominal airspeed", "30")
    expect(page.locator("#verdict.bad")).to_contain_text("Infeasible: it needs that")
    expect(page.locator("main")).to_contain_text("needs that the lowest airspeed is at most the nominal one")
    page.get_by_role("button", name="Raise nominal airspeed to").press("Enter")
    expect(page.locator("#verdict.good")).to_be_visible()
    assert dk.evaluate(dk.load(downloaded(page))).feasible


def test_optimize_frees_only_what_is_ticked(page, start):
    enter(page, "Wing span", "30")
    enter(page, "Tether length", "800")
    tick = page.locator("[data-key='wing.span'] [type=checkbox]")
    tick.press("Space")
    press(page, "Optimize")
    expect(page.locator("#optimizer")).to_contain_text("Found the highest budget per area")
    best = dk.optimize(dk.load(STUDY).replace({"wing.span": 30})).plant
    shows(page, best)
    expect(page.get_by_role("textbox", name="Tether length")).to_have_value(f"{best['tether.length']:.4g}")
    tick.press("Space")


def test_cancel_ends_the_search_and_keeps_the_design(page, start, monkeypatch):
    ended = threading.Event()

    def endless(study, listener, **_):
        try:
            while not ended.wait(0.01):
                listener.searching("descents", study.keys.results["lcoe"], 0.1, True)
        finally:
            ended.set()

    monkeypatch.setattr(optimization, "solve", endless)
    press(page, "Optimize")
    expect(page.locator("#steps")).to_contain_text("100")
    expect(page.get_by_role("slider", name="Wing span")).to_be_disabled()
    press(page, "Cancel")
    assert ended.wait(60)
    expect(page.locator("#optimizer")).to_contain_text("Cancelled")
    shows(page, start)


def test_pinned_design_stays_beside_the_new_one_and_another_tab_sees_neither(page, start):
    before = page.locator("[data-name=annual_energy]").inner_text()
    press(page, "Pin")
    enter(page, "Wing span", "25")
    expect(page.locator("[data-name=annual_energy] ins")).to_have_text(f"pinned: {before}")
    with page.context.new_page() as other:
        browsing.load(other, page.url)
        expect(other.locator("[data-name=annual_energy]")).to_have_text(before)
        enter(other, "Wing span", "45")
        shows(other, start.replace({"wing.span": 45}))
    enter(page, "Tether length", "400")
    shows(page, start.replace({"wing.span": 25, "tether.length": 400}))
    press(page, "Unpin")
    expect(page.locator("ins")).to_have_count(0)


def test_download_runs_to_the_same_numbers_also_with_an_uploaded_wind_file(page, start, cli):
    enter(page, "Wing span", "33.3")
    plant = start.replace({"wing.span": 33.3})
    for wind in (None, shutil.copy(WIND, "my <b>mast #1.csv")):
        if wind:
            choose(page, wind)
            plant = plant.replace({"site.wind_data": wind})
            expect(page.locator("#wind")).to_contain_text(wind)
        shows(page, plant)
        saved = cli("run", downloaded(page), "--json", "--no-plots").document
        assert saved["results"] == json.loads(json.dumps(dict(dk.evaluate(plant))).replace("NaN", "null"))
    expect(page.get_by_role("slider", name="Mean wind speed")).to_have_count(0)


@pytest.mark.parametrize(
    ("content", "why"), [("'no wind here'", ""), (f"new Uint8Array({MAX_MEGABYTES}e6 + 1)", "is over the limit of")]
)
def test_dropped_file_that_is_bad_is_refused_by_name_and_loses_nothing(page, start, content, why):
    enter(page, "Wing span", "31")
    files = (
        f"() => {{ const all = new DataTransfer(); all.items.add(new File([{content}], '<i>bad.csv')); return all }}"
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": page.evaluate_handle(files)})
    expect(page.get_by_role("alert")).to_have_text(re.compile(f"^<i>bad.csv: {why}.*The wind stays as it was"))
    shows(page, start.replace({"wing.span": 31}))


def test_names_stay_text_and_the_page_fits_a_narrow_screen(page):
    expect(page.locator("h1")).to_have_text(HOSTILE)
    assert (page.title(), page.locator("main script, main img").count()) == ("dragkite", 0)
    for width in (500, 1400):
        page.set_viewport_size({"width": width, "height": 900})
        page.wait_for_function("() => document.documentElement.scrollWidth <= document.documentElement.clientWidth")


def test_tab_key_reaches_every_control_and_each_has_a_name(page):
    controls = page.locator("main :is(button, input, select, summary):visible:enabled:not([type=radio])")
    page.locator("h1").click()
    for index in range(controls.count()):
        page.keyboard.press("Tab")
        if page.locator("[type=radio]:focus").count():
            page.keyboard.press("Tab")
        expect(controls.nth(index)).to_be_focused()
    assert not re.findall(
        r"- (?:button|textbox|slider|searchbox|checkbox)(?! \")", page.locator("main").aria_snapshot()
    )


def test_results_are_marked_as_out_of_date_while_the_server_does_not_answer(page, tab):
    page.context.set_offline(True)
    enter(page, "Wing span", "32")
    expect(page.locator("#verdict.stale")).to_contain_text("The explorer has stopped")
    page.context.set_offline(False)
    tab[1].clear()  # the browser rightly logs the failed requests


def test_menu_leads_to_a_project_whose_band_and_rating_a_run_repeats(page, cli):
    with page.context.new_page() as other:
        browsing.load(other, page.url)
        other.get_by_role("combobox", name="Plant").select_option("turbine_project")
        expect(other.locator("h1")).to_have_text("turbine_project")
        enter(other, "Rating", "250")
        press(other, "Optimize")
        expect(other.locator("#bands:not(.waiting) .band")).to_contain_text("250 kW")
        saved = cli("run", downloaded(other), "--json", "--no-plots").document
        assert saved["results"]["rated_power"] == 250e3
        low = 1000 * saved["band"]["lcoe"]["percentile_10"]
        expect(other.locator(".band")).to_contain_text(f"costs {low:.3g} to")
        other.get_by_role("combobox", name="Plant").select_option("kitepower_v3")
        expect(other.locator(".band").nth(1)).to_contain_text("The best turbine")
