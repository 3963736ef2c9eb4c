"""The `site` section, which all concepts share. The valid ranges are there to catch a wrong unit."""

from dataclasses import dataclass

from dragkite.core.quantity import TINY, Array, Quantity, Spread, declare
from dragkite.physics.climate import Climate

SPEED_UNITS = {"m/s": 1.0, "km/h": 1 / 3.6, "knots": 1852 / 3600, "mph": 0.44704, "ft/s": 0.3048}

CUT_OUT = Quantity("v_w,cut-out", "m/s", "Wind at the reference height that grounds the kite", 0.1, 200)

ALTERNATIVES = (("site.roughness_length", "site.shear_exponent"), ("site.mean_wind_speed", "site.weibull_scale"))


@dataclass(slots=True)
class Site:
    gravity: Array = declare("g", "m/s²", "Gravitational acceleration", 0.1, 100, default=9.81)
    air_density: Array = declare("ρ", "kg/m³", "Air density at the kite or the hub; see scale_height", 0.001, 100)
    scale_height: Array = declare(
        "H", "m", "Height over which air thins by e; air_density is then that at the ground", 100, 1e7, optional=True
    )
    reference_height: Array = declare("h_ref", "m", "Height at which wind speeds are given", 0.1, 20_000)
    roughness_length: Array = declare("z_0", "m", "Roughness length of the logarithmic wind shear", TINY, 20)
    shear_exponent: Array = declare("α_H", "", "Exponent of the power-law wind shear", -1, 1)
    mean_wind_speed: Array = declare("v_w,mean", "m/s", "Mean wind speed at the reference height", 0.1, 100)
    weibull_scale: Array = declare("μ", "m/s", "Scale of the Weibull distribution at the reference height", 0.1, 100)
    weibull_shape: Array = declare("λ", "", "Shape of the Weibull distribution", 0.2, 20)
    wind_scale: Array = declare(
        "", "", "Factor on all wind speeds, of the distribution or the file", 0.1, 5, default=1.0, spread=Spread(1.055)
    )
    wind_ceiling: Array = declare(
        "", "m", "Highest altitude with wind data; auto is their top height", 1, 1e5, auto=True, optional=True
    )
    wind_data: None = declare(
        "", "", "A wind file, in place of the shear law and the Weibull distribution", kind="file", optional=True
    )
    wind_unit: None = declare(
        "", "", "Unit of its speeds, if its headers give none", kind="word", choices=(*SPEED_UNITS,), optional=True
    )
    wind_columns: None = declare(
        "",
        "",
        "Its columns of speed by height, or of direction, temperature, pressure, density",
        kind="columns",
        optional=True,
    )
    default_air_density: Array = declare(
        "", "kg/m³", "Air density where neither air_density nor a wind file gives one", 0.001, 100, optional=True
    )
    climate: Climate | None = None  # the content of site.wind_data


@dataclass(slots=True)
class BuiltFor:
    """Of a site, only the air density enters the sizing."""

    air_density: Array = declare("", "kg/m³", "Air density that the plant was sized for", 0.001, 100, optional=True)
