# The design, complete. Running it gives the same results. A study's limits are not part of it.
name: kitepower_v3
concept: pumping

site:
  gravity: 9.81 m/s²                                # Gravitational acceleration (g)
  air_density: 1.225 kg/m³                          # Air density at the kite or the hub; see scale_height (ρ)
  scale_height: 8550 m                              # Height over which air thins by e; air_density is then that at the ground (H)
  reference_height: 200 m                           # Height at which wind speeds are given (h_ref)
  roughness_length: 0.1 m                           # Roughness length of the logarithmic wind shear (z_0); or shear_exponent
  mean_wind_speed: 9 m/s                            # Mean wind speed at the reference height (v_w,mean); or weibull_scale
  weibull_shape: 2                                  # Shape of the Weibull distribution (λ)
  wind_scale: 1                                     # Factor on all wind speeds, of the distribution or the file

economics:
  energy_price: 0.05 EUR/kWh                        # Price at which the energy sells (k_LCOE)
  interest_rate: 0.078 /yr                          # Return that the investor expects (I)
  lifetime: 25 yr                                   # Lifetime of the plant (T)
  operating_cost_rate: 0 /yr                        # Operating cost as a share of the investment (I_op)
  availability: 1                                   # Share of the time that the plant can run (f_avail)
  powertrain_cost: 0.29 EUR/W                       # Powertrain cost per installed power (k_pt)

wing:
  area: 19.75 m²                                    # Projected area (S)
  mass: 39.2 kg                                     # Mass of the kite, with its control unit (m)
  lift_out: 0.7                                     # Lift coefficient while reeling out (C_L,out)
  drag_out: 0.16                                    # Drag coefficient while reeling out, without the control unit (C_D,out)
  lift_in: 0.22                                     # Lift coefficient while reeling in (C_L,in)
  drag_in: 0.11                                     # Drag coefficient while reeling in, without the control unit (C_D,in)
  control_unit_drag_area: 0.25 m²                   # The control unit's area times its drag coefficient
  flat_area_ratio: 1.2658227848101267               # Flat area over the projected one; the V3's

tether:
  length: 1100 m                                    # Length that the drum can pay out (L)
  diameter: 0.006 m                                 # Diameter (d)
  max_force: 8160 N                                 # Highest force, at the ground (F_max)
  min_force: 750 N                                  # Lowest force that keeps the kite under control (F_min)
  density: 724 kg/m³                                # Mass over the volume of a solid rod (ρ_t)
  drag_coefficient: 1.1                             # Drag coefficient of its section (C_D,t)
  fill_factor: 0.85                                 # Share of the section that is fibre; Joshi and Trevisi 2024
  max_stress: 1500000000 Pa                         # Highest stress in the fibres; Joshi and Trevisi 2024 (σ_max)

winch:
  max_speed: 10 m/s                                 # Highest reel speed, out or in (v_max)
  max_power: 40000 W                                # Highest mechanical power, out or in (P_max)
  efficiency_generating: 1                          # From the tether to the grid (η_+)
  efficiency_motoring: 1                            # From the grid to the tether (η_-)
  least_full_speed: 1.5 m/s                         # Reel speed that it must reach at the highest force; assumed

operation:
  dead_time: 17 s                                   # Time of a cycle that is spent between its phases
  min_altitude: 100 m                               # Lowest altitude of the pattern's centre (z_min)
  max_altitude: 500 m                               # Highest altitude in a cycle (z_max)
  min_elevation: 15 deg                             # Lowest elevation while reeling out (β_min)
  max_elevation: 50 deg                             # Highest elevation while reeling out (β_max)
  azimuth: 11.53 deg                                # Azimuth that stands for the whole pattern (φ)
  course: 93.11 deg                                 # Course that stands for the whole pattern; 0 dives (χ)
  min_crosswind_path: 300 m                         # Least distance flown while reeling out, for one whole pattern
  cut_out_wind_speed: 24.5 m/s                      # Wind at the reference height that grounds the kite (v_w,cut-out)

costs:
  tether: 88 EUR/kg                                 # The tether's fibres, with a tenth more for their coating; Joshi and Trevisi 2024
  drum: 7 EUR/kg                                    # Steel of the drum; Joshi and Trevisi 2024
  drum_mass: 21852.98965469591 kg/m³                # Mass of the drum over the tether's d² L; Joshi and Trevisi 2024
  gearbox: 0.07 EUR/W                               # Gearbox, by the winch's power; Joshi and Trevisi 2024
  generator: 0.12 EUR/W                             # Generator, by the winch's power; Joshi and Trevisi 2024
  converters: 0.1 EUR/W                             # Converters, by the winch's power and the rated power together; Joshi and Trevisi 2024
  site: 0.155 EUR/W                                 # Site, foundation, installation and removal, by the rated power; Joshi and Trevisi 2024
  launch_gear: 0 EUR                                # Gear for launching, landing and yawing; not priced by default
  grid_connection: 0 EUR/W                          # Grid connection, by the rated power; not priced by default
  development: 0 EUR                                # Development that one plant must pay for; not priced by default
  upkeep: 0.06 EUR/W/yr                             # Upkeep by the rated power, beside economics.operating_cost_rate; 0.06 in Joshi and Trevisi 2024
  wing: 53 EUR/m²                                   # Wing and bridle, by the flat area; Joshi and Trevisi 2024
  avionics: 30000 EUR                               # Avionics; Joshi and Trevisi 2024
  fibre_density: 970 kg/m³                          # Density of those fibres; Joshi and Trevisi 2024
  storage: 0 EUR/kWh                                # Storage that levels a cycle: 60,000 for ultracapacitors, 200 for batteries; not priced by default
  storage_cycles: 1000000                           # Cycles that it lasts: 1e6 for ultracapacitors, 1e4 for batteries; Joshi and Trevisi 2024
  wing_life: 0.57 yr                                # Life of a wing at its highest force; Joshi and Trevisi 2024
