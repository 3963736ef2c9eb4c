"""What summaries and figures show of a drag plant."""

from dragkite.concepts.drag.results import MASS_CASES
from dragkite.model.presentation import Bar, Numbers, Presentation


def _remarks(found: Numbers) -> dict[str, list[str]]:
    allowed = {case: found[f"max_airborne_mass_{case}"] for case in MASS_CASES}
    case = min((case for case in allowed if allowed[case] is not None), key=allowed.__getitem__)
    limited = f"The allowed mass is limited by {MASS_CASES[case]}; {{max_airframe_mass}} is left for the airframe."
    remarks = {"Design": [limited]}
    if "built_for.air_density" in found:
        remarks["As built"] = [
            "The tether and the powertrain of {installed_power} stay as built for air of {built_for.air_density}. "
            "Here the air has {site.air_density}."
        ]
    return remarks


def _bars(found: Numbers) -> list[Bar]:
    drag = {name: found[f"{name}_drag"] for name in ("induced", "parasitic", "tether")}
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
    return [bar for bar in bars if bar.parts is not tether or "override.tether_mass" not in found]


PRESENTATION = Presentation(
    part="kite",
    source="The model is that of F. Bauer, Multidisciplinary Optimization of Drag Power Kites, 2021. "
    "Its steady results leave out the kite's mass and flight path, and are optimistic.",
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
    bars=_bars,
    figures=lambda found: [] if "override.tether_diameter" in found else ["tether"],
    short={
        "budget_per_area": "Budget per area",
        "max_airborne_mass_flight": "Mass, flight",
        "max_airborne_mass_hover_fault": "Mass, fault",
    },
)
