"""Every result and feasibility condition of the steady model, declared once (Bauer 2021, Table 5.4)."""

from dragkite.concepts.drag.costs import LINES
from dragkite.core.quantity import Quantity as Q
from dragkite.costs import farm
from dragkite.costs.results import ECONOMICS
from dragkite.physics.airframe import PARTS, estimated_mass
from dragkite.physics.atmosphere import height_conditions
from dragkite.physics.curve import POWER

AIRFRAME_PARTS = PARTS | {"pylon": "rotors and pylons"}

GROUPS: dict[str, dict[str, Q]] = {
    "Economics": {
        "budget_per_area": Q("K̂_inv,o&p/A", "EUR/m²", "Budget per wing area: the dissertation's figure of merit"),
        **ECONOMICS,
    },
    "Power": {
        "rated_power": POWER["rated_power"],
        "rated_aerodynamic_power": Q("P_a,n", "W", "Highest power that the rotors take from the airflow"),
        "installed_power": Q("P_el,n-ins", "W", "Power rating of the powertrain at the grid"),
        "power_density": Q("P_el,n/A", "W/m²", "Rated power per wing area"),
        "specific_power": Q("P_el,n/(m̂_k+m_te)", "W/kg", "Rated power per mass of the heaviest kite and the tether"),
        "rated_efficiency": Q("η_Π,n", "", "Rated power over rated aerodynamic power", shown="%"),
        "harvesting_factor": Q("ζ_n(1)", "", "Aerodynamic power over the wind's power through the wing area"),
        "cut_in_wind_speed": POWER["cut_in_wind_speed"],
        "force_limit_wind_speed": Q(
            "v_w,n(1)", "m/s", "Wind at the reference height that would bring the nominal force"
        ),
        "rated_wind_speed": POWER["rated_wind_speed"],
    },
    "Flight": {
        "altitude": Q("h_n", "m", "Effective height of the kite above ground"),
        "angular_speed": Q("ω_n", "deg/s", "Nominal airspeed over the tether's length"),
        "wing_area": Q("A", "m²", "Area of all main wings"),
        "aspect_ratio": Q("AR", "", "Aspect ratio of each wing"),
        "rotor_radius": Q("r", "m", "Radius of each rotor"),
        "nominal_airspeed": Q("v_a,n", "m/s", "Highest airspeed"),
        "wing_loading": Q("F_n/(A g)", "kg/m²", "Nominal force per wing area, as a mass"),
        "wing_lift": Q("C_L,n", "", "Lift coefficient of the whole wings", 0.001, 20, overridable=True),
        "parasitic_drag": Q(
            "C_D,k,p,n+C_D,k,o", "", "Drag coefficient of the airfoil and the other parts", 0, 100, overridable=True
        ),
        "induced_drag": Q("C_D,k,i,n", "", "Induced drag coefficient", 0, 100, overridable=True),
        "idle_drag": Q("", "", "Drag coefficient of the rotors that yields no power", reserved=False),
        "equivalent_drag": Q("C_D,eq,n", "", "Drag coefficient of kite and tether"),
        "force_limit_rotor_drag": Q("C_D,rot,n(1)", "", "Drag coefficient of the rotors in Region II"),
        "rated_rotor_drag": Q("C_D,rot,n(2)", "", "Drag coefficient of the rotors at rated power"),
        "force_limit_induction": Q("a_n(1)", "", "Induction factor of the rotors in Region II"),
        "rated_induction": Q("a_n(2)", "", "Induction factor of the rotors at rated power"),
    },
    "Tether": {
        "tether_force": Q("F_n", "N", "Nominal tether force"),
        "tether_diameter": Q("d_te", "m", "Outer diameter", 1e-5, 1, shown="mm", overridable=True),
        "tether_core_diameter": Q("d_te,mech", "m", "Diameter of the core", shown="mm"),
        "tether_cable_diameter": Q("d_te,c", "m", "Diameter of one cable", shown="mm"),
        "tether_wire_diameter": Q("d_te,c,w", "m", "Diameter of one conductor", shown="mm"),
        "tether_diameter_ratio": Q("f_te", "", "Outer diameter over that of the core"),
        "tether_drag": Q(
            "C_D,te", "", "Drag coefficient of the tether, relative to the wing area", 0, 100, overridable=True
        ),
        "cable_count": Q("n_te,c", "", "Number of cables", kind="even"),
        "tether_mass": Q("m_te", "kg", "Mass of the whole tether", 0, 1e7, overridable=True),
        "tether_core_mass": Q("m_te,mech", "kg", "Mass of the core"),
        "tether_cable_mass": Q("m_te,c", "kg", "Mass of all cables"),
        "tether_wire_mass": Q("m_te,c,w", "kg", "Mass of the cables' conductors"),
        "tether_insulation_mass": Q("m_te,c,ins", "kg", "Mass of the cables' insulation"),
        "voltage_drop": Q("R_te I_te/U_te,n", "", "Voltage lost along the tether at rated power", shown="%"),
        "tether_heat_per_length": Q("p̂_te-loss,L", "W/m", "Heat per length at full motoring power"),
        "tether_heat_flux": Q("p̂_te-loss,A", "W/m²", "Heat per surface at full motoring power"),
    },
    "Mass": {
        "max_airborne_mass": Q("m̂_a", "kg", "Largest mass of the kite and its share of the tether"),
        "max_airborne_mass_flight": Q("m̂_a,flight", "kg", "Largest airborne mass at the lowest airspeed"),
        "max_airborne_mass_hover": Q("m̂_a,hov,ok", "kg", "Largest airborne mass in hover"),
        "max_airborne_mass_hover_fault": Q("m̂_a,hov,flt", "kg", "Largest airborne mass in hover after a rotor fails"),
        "max_kite_mass": Q("m̂_k", "kg", "Largest mass of the kite"),
        "max_kite_mass_per_area": Q("m̂_k/A", "kg/m²", "Largest mass of the kite per wing area"),
        "max_airframe_mass": Q("m̂_af&o", "kg", "Largest mass of the kite without its powertrain"),
        "max_airframe_mass_per_area": Q("m̂_af&o/A", "kg/m²", "Largest mass of the airframe per wing area"),
        "powertrain_mass": Q(
            "m_pt,k", "kg", "Mass of the machines and converters on the kite", 0, 1e7, overridable=True
        ),
    },
    "Estimated mass": {
        "airframe_mass": estimated_mass("m_af", "the kite without its powertrain", overridable=True),
        "kite_mass": estimated_mass("m_k", "the kite", overridable=True),
        "airborne_mass": estimated_mass("m_a", "the kite and its share of the tether"),
        **{f"airframe_{part}_mass": estimated_mass("", f"the {words}") for part, words in AIRFRAME_PARTS.items()},
    },
    "On the circle, with a loop radius": {
        "massless_annual_energy": Q("", "kWh/yr", "Annual energy that a massless kite would give"),
        "loop_roll_angle": Q(
            "ψ", "deg", "Largest roll angle that the circle needs, at cut-in or cut-out", label="largest roll"
        ),
        "allowed_roll_angle": Q(
            "", "deg", "Largest roll angle that is allowed at cut-in, with any bridle", reserved=False
        ),
        "loop_bottom": Q("", "m", "Lowest altitude of the kite's centre", label="lowest altitude"),
        "loop_top": Q("", "m", "Highest altitude of the kite's centre"),
    },
    "Farm": farm.OF_KITES,
    **LINES.groups,
}

MASS_CASES = {
    "flight": "crosswind flight at the lowest airspeed",
    "hover": "hover",
    "hover_fault": "hover after a rotor fails",
}

CONDITIONS: dict[str, str] = {
    "airspeed_range": "the lowest airspeed is at most the nominal one (Eq. 2.276)",
    "lift_range": "the lowest lift coefficient is at most the nominal one (Eq. 2.277)",
    "within_polar": "the polar reaches from the lowest lift coefficient that is flown to the nominal one, unstalled",
    "power_ratio": "the power ratio is at least 1 (Eq. 2.278)",
    "rated_before_cut_out": "rated power is reached before the cut-out wind speed (Eq. 2.279)",
    **height_conditions("kite"),
    "cables_fit": "the cables fit side by side around the core (Eq. 2.87)",
    "rotor_drag": "the rotors are large enough for the rated power (Eq. 2.106)",
    "tether_transmission": "the tether can transmit the rated power (Eq. 2.131)",
    "installed_power": "the installed power is at least the rated power (Eq. 2.246)",
    "motoring": "the powertrain can keep the kite flying without wind (Eq. 2.266)",
    "motoring_fault": "the powertrain can keep the kite flying without wind after a rotor fails (Eq. 2.271)",
    **{f"airframe_mass_{case}": f"mass is left for the airframe in {words}" for case, words in MASS_CASES.items()},
    "kite_mass_covers_powertrain": "the given mass of the kite is at least that of its powertrain",
    **{f"mass_{case}": f"the kite is light enough for {words}" for case, words in MASS_CASES.items()},
    "roll_cut_in": "the kite can roll enough to hold the circle at cut-in",
    "roll_cut_out": "the kite can roll enough to hold the circle at cut-out, with its least lift",
    "clearance": "the lower wing tip keeps its clearance above the ground",
    "loop_radius_span": "the circle is wide enough for the wing's span",
    "loop_radius_tether": "the circle is narrow enough for the tether's length",
    "storm": "rotors and brakes hold the nominal airspeed at cut-out",
    "storm_lift": "the least lift stays nominal at cut-out, where the airspeed overshoots at the circle's bottom",
    "headway": "the kite is fast enough to fly into the wind at cut-out",
    "lift_reserve": "the nominal lift coefficient is far enough above the lowest for the kite to shed lift",
}
