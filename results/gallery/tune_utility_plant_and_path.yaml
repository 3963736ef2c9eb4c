# The design, complete. Running it gives the same results. A study's limits are not part of it.

site:
  gravity: 9.81 m/s²                                # Gravitational acceleration (g)
  air_density: 1.255 kg/m³                          # Air density at the kite (ρ)
  reference_height: 30 m                            # Height at which wind speeds are given (h_ref)
  roughness_length: 0.1 m                           # Roughness length of the logarithmic wind shear (z_0); or shear_exponent
  mean_wind_speed: 5.5 m/s                          # Mean wind speed at the reference height (v_w,mean); or weibull_scale
  weibull_shape: 2                                  # Shape of the Weibull distribution (λ)

economics:
  energy_price: 0.05 EUR/kWh                        # Price at which the energy sells (k_LCOE)
  interest_rate: 0.1 /yr                            # Return that the investor expects (I)
  lifetime: 20 yr                                   # Lifetime of the plant (T)
  operating_cost_rate: 0.05 /yr                     # Operating cost as a share of the investment (I_op)
  availability: 0.98                                # Share of the time that the plant can run (f_avail)
  powertrain_cost: 0.15 EUR/W                       # Powertrain cost per installed power (k_pt)

wing:
  span: 40 m                                        # Span of each wing (b)
  count: 2                                          # Number of main wings: 1 is a monoplane, 2 a biplane (n_mw)
  aspect_ratio: 39.99940242606637                   # Aspect ratio of each wing (AR)
  lift_coefficient: 4.528002874536278               # Nominal lift coefficient of the airfoil (c_L,n)
  min_lift_coefficient: 2.5                         # Lowest safe lift coefficient of the airfoil (c_L,min-op)
  airfoil_drag: 0.01                                # Drag coefficient of the airfoil at zero lift (c_D,0)
  airfoil_drag_slope: 0.005                         # Growth of the airfoil's drag with its lift squared (c_D,2)
  span_efficiency: 0.7                              # Span efficiency of each wing (e)
  other_drag: 0.01                                  # Drag coefficient of fuselage, tail and other parts (C_D,k,o)
  max_brake_drag: 0.1                               # Largest drag coefficient of the air brakes (C_D,k,a,max)

rotors:
  count: 8                                          # Number of rotors (n_rot)
  area_ratio: 1                                     # Disk area of all rotors over the wing area (r_rot)
  efficiency_generating: 0.9                        # Efficiency as turbines, beside an ideal disk (η_rot,+)
  efficiency_motoring: 0.9                          # Efficiency as propellers, beside an ideal disk (η_rot,-)
  efficiency_hover: 0.9                             # Efficiency in hover, beside an ideal disk (η_rot,hov)
  hover_safety_factor: 1.5                          # Hover thrust over weight (S_hov,ok)
  fault_hover_safety_factor: 1.2                    # Hover thrust over weight after a rotor fails (S_hov,flt)
  fault_tolerant: true                              # Whether the kite must survive a rotor failure

tether:
  length: 408.5969648575406 m                       # Length of the tether (L_te)
  voltage: 7695.967820958699 V                      # Nominal voltage between the cables (U_te,n)
  resistance: 0.34712454453734076 Ω                 # Resistance of the whole circuit (R_te)
  cable_count: auto                                 # Number of cables; auto takes as many as fit (n_te,c)
  drag_coefficient: 1                               # Drag coefficient of the cross-section (c_D,te)
  airborne_mass_fraction: 0.5                       # Share of the tether's mass that the kite carries (f_m-te)
  core_material: kevlar                             # Material of the load-bearing core
  wire_material: aluminum                           # Material of the conductors
  insulation_material: teflon                       # Material of the insulation
  shield_material: aluminum                         # Material of the shields
  jacket_material: polyethylene                     # Material of the cable jackets and the outer jacket
  shield_width: 0.0001 m                            # Thickness of each cable's shield (w_te,c,sh)
  cable_jacket_width: 0.0005 m                      # Thickness of each cable's jacket (w_te,c,j)
  jacket_width: 0.001 m                             # Thickness of the outer jacket (w_te,j)
  strength_safety_factor: 9                         # Strength of the core over the nominal force (S_te,mech)
  insulation_safety_factor: 3                       # Safety factor of the insulation (S_te,ins)
  voltage_peak_factor: 3                            # Peak voltage over the nominal voltage (f_te,ins)
  resistance_factor: 1.5                            # Resistance of a stranded, wound wire over that of an ideal one (f_te,c,w)
  core_mass_factor: 1                               # Mass of the core over that of a straight rod (f_te,m,mech)
  cable_mass_factor: 1.5                            # Mass of cables and jacket over that of straight ones (f_te,m,i)

powertrain:
  gear_efficiency_generating: 1                     # Shafts and gears, generating (η_s,+)
  gear_efficiency_motoring: 1                       # Shafts and gears, motoring (η_s,-)
  machine_efficiency_generating: 0.96               # Electrical machines, generating (η_m,+)
  machine_efficiency_motoring: 0.96                 # Electrical machines, motoring (η_m,-)
  kite_converter_efficiency_generating: 0.95        # Converters on the kite, generating (η_pe,k,+)
  kite_converter_efficiency_motoring: 0.95          # Converters on the kite, motoring (η_pe,k,-)
  ground_converter_efficiency_generating: 0.98      # Converters on the ground, generating (η_pe,g,+)
  ground_converter_efficiency_motoring: 0.98        # Converters on the ground, motoring (η_pe,g,-)
  machine_specific_mass: 0.000333 kg/W              # Machine mass per shaft power (γ_m)
  converter_specific_mass: 0.000278 kg/W            # Mass of the kite's converters per power (γ_pe,k)
  installed_power: auto                             # Power rating at the grid; auto takes the rated power (P_el,n-ins)

flight:
  tower_height: 15 m                                # Height of the tether's anchor (h_to)
  azimuth: 15 deg                                   # Effective angle between the flight path and the wind (φ_n)
  elevation: 19.25 deg                              # Effective elevation of the tether (ϑ_n)
  roll_angle: 20 deg                                # Roll angle that may be spent on carrying the weight (ψ_w,n)
  min_airspeed: 40 m/s                              # Lowest airspeed in crosswind flight (v_a,min)
  nominal_airspeed: 66.60891095645687 m/s           # Highest airspeed (v_a,n)
  power_ratio: 1.8207657263294994                   # Rated power over the power at which the force limit is reached (r_P)
  cut_out_wind_speed: 25 m/s                        # Wind at the reference height that grounds the kite (v_w,cut-out)

simulation:
  mass_fraction: 0.5                                # Airborne mass over the allowed one (m_a/m̂_a); or kite_mass
  path: inside_down_eight                           # Flight path
  path_width: 18.553051622707585 deg                # Azimuth of the target points to each side; auto suits the shape
  path_height: 6.904538790272542 deg                # Elevation of the target points above and below the path's centre
  path_offset: -9.371236346951363 deg               # Elevation of the path's centre above flight.elevation
  path_switch: 3.890767262875923 deg                # Azimuth past which the kite turns to the next target point
  max_roll_angle: 45 deg                            # Largest roll angle (ψ_max)
  speed_damping: 1.295319297115235                  # Damping ratio of the speed controller (D_v)
  course_damping: 1.1950896225361278                # Damping ratio of the course controller (D_γ)
  evaluate: true                                    # Whether every evaluation gives the flown results
