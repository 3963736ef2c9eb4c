"""What summaries and figures show of a drag kite's flights."""

from dragkite.concepts.drag.flight.paths import ROUND
from dragkite.concepts.drag.flight.settings import has_loop, known_mass
from dragkite.core.flight_layout import Beside, FlightLayout, Saved, Small
from dragkite.core.presentation import Panel

_CIRCLE = Beside("designed circle", "that of the designed circle", "the energy on the designed circle")
_PANELS: list[Panel] = [
    ("Power", {"power": "at the grid", "aerodynamic_power": "aerodynamic"}),
    ("Airspeed", {"airspeed": "flown", "airspeed_set": "aimed at"}),
    ("Forces", {"force": "tether", "lift": "lift"}),
    ("", {"altitude": ""}),
    ("", {"roll_angle": ""}),
    ("", {"acceleration": ""}),
    ("Airfoil lift coefficient", {"lift_coefficient": ""}),
    ("Drag coefficients", {"rotor_drag": "rotors", "brake_drag": "air brakes"}),
    ("Powertrain temperature (1 is the limit)", {"temperature": ""}),
]


def layout(saved: Saved) -> FlightLayout:
    parameters, circle = saved["parameters"], has_loop(saved["parameters"])
    level = "nominal" if circle else "steady model"
    forces = {"peak_tether_force": "tether", "peak_lift": "lift"}
    azimuth = None if circle else parameters["flight.azimuth"]
    return FlightLayout(
        period="loop",
        lines=[_flown_with(saved), _targets(saved)],
        columns=("power", "steady_power", "loop_time", "mean_azimuth", "lowest_altitude", "peak_lift"),
        small=[
            Small("Lowest altitude", {"lowest_altitude": ""}),
            Small("Peak forces", forces, saved["results"]["tether_force"], level),
            Small("Mean absolute azimuth", {"mean_azimuth": ""}, azimuth, level),
        ],
        panels=_PANELS,
        beside=_CIRCLE if circle else Beside(),
        labels={"steady_power": "designed power"} if circle else {},
        anchor_height=parameters["flight.tower_height"],
    )


def _flown_with(saved: Saved) -> str:
    flight = saved["flight"]
    settings = flight["settings"]
    path = settings["simulation.path"]
    stated = {
        "simulation.mass_fraction": f"airborne mass {saved.show('flown_mass', flight['airborne_mass'])}",
        "simulation.max_roll_angle": f"roll limit {settings['simulation.max_roll_angle']:g} deg",
        "simulation.path": f"path {path.replace('_', ' ') if isinstance(path, str) else 'by target points'}",
        "simulation.integrator": f"{settings['simulation.integrator']} in steps of {flight['time_step']:.2g} s",
    }
    if (share := settings.get("simulation.mass_fraction")) is not None:
        stated["simulation.mass_fraction"] += f", {saved.show('flown_energy_ratio', share, 3)} of the allowed"
    elif "simulation.kite_mass" not in settings:
        known = known_mass(saved["parameters"])
        stated["simulation.mass_fraction"] += (
            ", from the known mass" if known else ", with the airframe estimated to ±50 %"
        )
    listed = "; ".join(words + (" (default)" if key in flight["defaults"] else "") for key, words in stated.items())
    return f"Flown with: {listed}."


def _targets(saved: Saved) -> str:
    targets = saved["flight"]["targets"]
    if saved["flight"]["settings"]["simulation.path"] == ROUND:
        return saved.filled(f"{len(targets)} target points lie on a circle with a radius of {{flight.loop_radius}}.")
    corners = ", ".join(f"({point['azimuth']:.3g}, {point['elevation']:.3g})" for point in targets)
    return f"Target points in degrees of azimuth and elevation: {corners}."
