"""What summaries and figures show of a drag plant."""

import math
from collections.abc import Container, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from dragkite.concepts.drag.costs import LINES
from dragkite.concepts.drag.flight import settings
from dragkite.concepts.drag.loop.circle import cone_angle
from dragkite.concepts.drag.loop.curve import DETAILS
from dragkite.concepts.drag.parameters import LOOP
from dragkite.concepts.drag.results import AIRFRAME_PARTS, MASS_CASES
from dragkite.core.outlines import LEFT, circle, pointing, through
from dragkite.core.presentation import Bar, Numbers, Outline, Presentation
from dragkite.costs.results import COSTS
from dragkite.physics.airframe import MASS_ERROR


def _remarks(found: Numbers) -> dict[str, list[str]]:
    allowed = {case: found[f"max_airborne_mass_{case}"] for case in MASS_CASES}
    case = min((case for case in allowed if allowed[case] is not None), key=allowed.__getitem__)
    limited = f"The allowed mass is limited by {MASS_CASES[case]}; {{max_airframe_mass}} is left for the airframe."
    remarks = {"Design": [limited]}
    if "airframe_mass" in found:  # the first release did not save it
        remarks["Mass and cost"] = _estimates(found)
    if "built_for.air_density" in found:
        remarks["As built"] = [
            "The tether and the powertrain of {installed_power} stay as built for air of {built_for.air_density}. "
            f"Here the air has {{site.air_density}}{' at the ground' if 'site.scale_height' in found else ''}."
        ]
    return remarks


def _estimates(found: Numbers) -> list[str]:
    fits = "It" if found["airframe_mass"] <= found["max_airframe_mass"] else "That is too much: it"
    lines = [f"The airframe weighs {{airframe_mass}}. {fits} may weigh {{max_airframe_mass}}."]
    if LOOP not in found:
        return [*lines, f"The cost of energy is {{lcoe}}. With a {LOOP}, the kite flies with its mass."]
    return [*lines, "The energy on the circle is {annual_energy}; a massless kite would give {massless_annual_energy}."]


def _caveats(given: Container[str]) -> dict[str, str]:
    known = {"override.kite_mass", "override.airframe_mass"}
    found = {}
    if any(key in given for key in known):
        found = dict.fromkeys(("airframe_mass", "kite_mass", "airborne_mass"), "")
    if LOOP not in given:
        found |= {name: f"{COSTS[name].caveat}, for a massless kite" for name in ("lcoe", "net_present_value")}
    return found


def _parts(found: Numbers) -> list[Bar]:
    airframe = {words: found[f"airframe_{part}_mass"] for part, words in AIRFRAME_PARTS.items()}
    error = MASS_ERROR * found["airframe_mass"]
    if not math.isclose(sum(airframe.values()), found["airframe_mass"]):
        airframe, error = {"airframe": found["airframe_mass"]}, 0
    masses = airframe | {"powertrain": found["kite_mass"] - found["airframe_mass"]}
    masses["carried tether"] = found["airborne_mass"] - found["kite_mass"]
    mass = Bar("Airborne mass", "airborne_mass", masses, found["max_airborne_mass"], error)
    return [mass, LINES.bar(found)]


def _bars(found: Numbers) -> list[Bar]:
    drag = {name: found[f"{name}_drag"] for name in ("induced", "parasitic", "tether")}
    drag["parasitic"] += found.get("idle_drag", 0)
    tether = {name: found[f"tether_{name}_mass"] for name in ("core", "wire", "insulation")}
    tether["shields and jackets"] = found["tether_mass"] - sum(tether.values())
    allowed = {"airframe": found["max_airframe_mass"], "powertrain": found["powertrain_mass"]}
    allowed["tether"] = found["max_airborne_mass"] - found["max_kite_mass"]
    investment = {"all else, and profit": found["budget"], "powertrain": found["powertrain_investment"]}
    bars = [
        Bar("Drag coefficient, Region II", "", drag | {"rotors": found["force_limit_rotor_drag"]}),
        Bar("Drag coefficient, rated power", "", drag | {"rotors": found["rated_rotor_drag"]}),
        Bar("Tether mass", "tether_mass", tether),
        Bar("Allowed airborne mass", "tether_mass", allowed),
        Bar("Largest investment", "budget", investment),
    ]
    bars = bars[:3] if LOOP in found else bars  # mass and cost then have a figure of their own
    return [bar for bar in bars if bar.parts is not tether or "override.tether_mass" not in found]


def _figures(found: Numbers) -> list[str]:
    return (["circle"] if LOOP in found else []) + (["tether"] if "override.tether_diameter" not in found else [])


def _overweight(design: Any, values: Mapping[str, Any]) -> list[str]:
    """The steady model gives only the allowed mass, so a kite that is given a greater one still counts as feasible."""
    allowed = max(design.results["max_kite_mass"], 0)
    mass, fraction = values.get("simulation.kite_mass", 0), values.get("simulation.mass_fraction", 0)
    known, given = settings.known_mass(values), []
    if known and design.results["kite_mass"] > allowed and not settings.has_loop(values):  # a loop has margins for it
        given.append(f"the kite's mass of {design.results['kite_mass']:.6g} kg, from {known},")
    if mass > allowed:
        given.append(f"simulation.kite_mass of {mass:.6g} kg")
    elif fraction > 1 and not known:
        given.append(f"simulation.mass_fraction of {fraction:.6g}")
    return [f"{one} is too high: the steady results hold only for a kite of at most {allowed:.6g} kg" for one in given]


def _outlines(found: Numbers, _: Mapping[str, Any]) -> list[Outline]:
    """The kite is at the top of its circle, or else at its effective elevation."""
    anchor, length = np.array([0, 0, found["flight.tower_height"]]), found["tether.length"]
    elevation, path = found["flight.elevation"], []
    if LOOP in found:
        cone = cone_angle(found[LOOP], length)
        centre = anchor + length * np.cos(cone) * pointing(elevation)
        path = [through("path", circle(centre, length * np.sin(cone), elevation), "loop")]
        elevation += np.degrees(cone)
    kite = anchor + length * pointing(elevation)
    tower, tether = through("solid", [(0, 0, 0), anchor]), through("tether", [anchor, kite], "tether")
    return [*path, tower, tether, *_wings(found, kite, elevation)]


def _wings(found: Numbers, kite: Any, elevation: float) -> list[Outline]:
    """Their spans lie across the tether and across the flight, which at the top of a loop is sideways."""
    span, count = found["wing.span"], found["wing.count"]
    chord = found["wing_area"] / (count * span)
    half, ahead = span / 2 * pointing(elevation + 90), chord / 2 * LEFT
    outline = np.array([half + ahead, half - ahead, -half - ahead, -half + ahead, half + ahead])
    gap = span / 8 * pointing(elevation)  # the model has none
    return [through("solid", kite + outline + at * gap, ("kite" if at == 0 else "")) for at in range(int(count))]


_MASSLESS = Presentation(
    part="kite",
    source="The model is that of F. Bauer, Multidisciplinary Optimization of Drag Power Kites, 2021. "
    "Its steady results leave out the kite's mass and flight path, and are optimistic.",
    validation="Not validated. Its source compares one power curve with a 20 kW kite's, after a fit. The kite flies "
    "without mass, so its energy is optimistic, and so its cost too. Kite prices and upkeep rest on no built farm.",
    cost_lines=LINES,
    verdict="a budget of {budget_per_area}",
    headlines=(
        *("budget_per_area", "rated_power", "annual_energy", "capacity_factor", "budget", "rated_wind_speed"),
        *("altitude", "tether_force", "tether_diameter", "cable_count", "tether_mass", "max_airborne_mass"),
    ),
    explained=(
        *("budget_per_area", "rated_power", "max_airborne_mass_flight", "max_airborne_mass_hover_fault"),
        *("annual_energy", "max_airborne_mass", "tether_mass"),
    ),
    swept=(
        *("rated_power", "annual_energy", "max_airborne_mass", "tether_mass"),
        *("capacity_factor", "altitude", "tether_diameter", "rated_wind_speed"),
    ),
    curve_caption="The power curve and its regions. Below cut-in the power is what staying aloft would cost.",
    panels=[
        ("Power", {"aerodynamic_power": "aerodynamic", "power": "at the grid"}),
        ("", {"airspeed": ""}),
        ("Tether force", {"force": ""}),
        ("", {"energy_distribution": ""}),
        ("Airfoil lift coefficient", {"lift_coefficient": ""}),
        ("Drag coefficients", {"rotor_drag": "rotors", "brake_drag": "air brakes"}),
        ("", {"elevation": ""}),
        ("Efficiencies", {"tether_efficiency": "tether", "disk_efficiency": "rotor disks", "efficiency": "overall"}),
        ("Rotor induction factor", {"induction": ""}),
        ("Wind speed probability", {"probability": ""}),
    ],
    remarks=_remarks,
    caveats=_caveats,
    outlines=_outlines,
    sliders=(
        *("wing.span", "wing.aspect_ratio", "wing.area", "tether.length", "flight.loop_radius", "flight.elevation"),
        *("flight.nominal_airspeed", "tether.max_force", "flight.power_ratio", "powertrain.rated_power"),
        "wing.lift_coefficient",
    ),
    details=DETAILS,
    warnings=_overweight,
    bars=_bars,
    figures=_figures,
    short={
        "budget_per_area": "Budget per area",
        "max_airborne_mass_flight": "Mass, flight",
        "max_airborne_mass_hover_fault": "Mass, fault",
    },
)

_CLOSED = replace(
    _MASSLESS,
    source="The kite is sized as in F. Bauer, Multidisciplinary Optimization of Drag Power Kites, 2021, and flies a "
    "circle as a point mass. Its mass is an estimate to ±50 %, and its cost a lower estimate.",
    validation="Not validated. Its flight is compared with other simulations only, and its mass is fitted to five "
    "kites. Kite prices and upkeep rest on no built farm.",
    verdict="a cost of energy of {lcoe}",
    merit="lcoe",
    headlines=(
        *("lcoe", "investment", "net_present_value", "kite_mass", "airborne_mass", "max_airborne_mass", "tether_force"),
        *("rated_power", "annual_energy", "capacity_factor", "cut_in_wind_speed", "rated_wind_speed"),
        *("loop_bottom", "loop_roll_angle"),
    ),
    explained=("lcoe", "annual_energy", "investment", "airborne_mass", "rated_power", "max_airborne_mass"),
    swept=("rated_power", "annual_energy", "investment", "airborne_mass", "capacity_factor", "loop_roll_angle"),
    curve_caption="The power curve on the circle. Below cut-in the power is what staying aloft would cost.",
    panels=[
        ("Power at the grid", {"massless_power": "massless kite", "power": "on the circle, with its mass"}),
        ("Power around the circle", {"lap_max_power": "highest", "lap_min_power": "lowest", "power": "mean"}),
        ("Mean airspeed", {"airspeed": ""}),
        ("", {"energy_distribution": ""}),
    ],
    parts=_parts,
)

PRESENTATION = replace(_MASSLESS, variants={LOOP: _CLOSED})
