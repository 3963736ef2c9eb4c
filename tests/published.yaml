# Figures from F. Bauer, Multidisciplinary Optimization of Drag Power Kites, 2021, in our names and units.
# The tests and the validation page both read this file.

# Within 0.01 % or half the last printed digit, whichever is larger.
plants:
  makani_wing7:  # Tables 3.1 and 3.3
    {rated_aerodynamic_power: 19681.85, rated_power: 14046.42, power_density: 3547.07, cut_in_wind_speed: 5.19,
     force_limit_wind_speed: 9.44, rated_wind_speed: 10.07, angular_speed: 14.72, altitude: 107.56,
     tether_force: 6803.66, wing_loading: 175.14, tether_drag: 0.10, equivalent_drag: 0.26, rated_efficiency: 0.7137,
     harvesting_factor: 7.84, voltage_drop: 0.0632, tether_heat_per_length: 24.80, tether_heat_flux: 704.49,
     wing_area: 3.96, max_airborne_mass_flight: 210.41, max_airborne_mass_hover: 91.89, max_airborne_mass: 91.89,
     max_kite_mass: 82.57, max_airframe_mass: 73.07, powertrain_mass: 9.51, tether_mass: 18.63,
     tether_core_mass: 2.79, tether_cable_mass: 12.49, cable_count: 6, tether_diameter: 0.01121}
  makani_m600:  # Tables 3.5 and 3.6
    {annual_energy: 1626286.88, capacity_factor: 0.3053, max_investment: 485575.82, powertrain_investment: 91224.31,
     budget: 394351.51, payback_time: 8.51, rated_aerodynamic_power: 827868.06, rated_power: 608162.04,
     power_density: 25340.08, cut_in_wind_speed: 2.97, force_limit_wind_speed: 7.64, rated_wind_speed: 9.68,
     angular_speed: 7.81, altitude: 235.00, tether_force: 153264.46, wing_loading: 650.97, tether_drag: 0.13,
     equivalent_drag: 0.28, rated_efficiency: 0.7346, harvesting_factor: 27.19, voltage_drop: 0.0404,
     tether_heat_per_length: 50.46, tether_heat_flux: 560.85, wing_area: 24.00, max_airborne_mass_flight: 2099.55,
     max_airborne_mass_hover: 1797.52, max_airborne_mass_hover_fault: 1685.17, max_airborne_mass: 1685.17,
     max_kite_mass: 1424.59, max_airframe_mass: 999.20, powertrain_mass: 425.38, tether_mass: 521.18,
     tether_core_mass: 187.40, tether_cable_mass: 280.94, cable_count: 14, tether_diameter: 0.02864}
  makani_m5:  # Tables 3.7 and 3.8
    {annual_energy: 11309344.10, capacity_factor: 0.2629, max_investment: 3376737.56,
     powertrain_investment: 736702.98, budget: 2640034.58, rated_aerodynamic_power: 7016070.80,
     rated_power: 4911353.21, cut_in_wind_speed: 3.03, force_limit_wind_speed: 8.30, rated_wind_speed: 10.52,
     angular_speed: 3.95, altitude: 555.00, tether_force: 1076039.63, wing_loading: 970.69, rated_efficiency: 0.7000,
     harvesting_factor: 27.82, voltage_drop: 0.0856, tether_heat_per_length: 341.48, tether_heat_flux: 1809.10,
     wing_area: 113.00, max_airborne_mass_flight: 13006.32, max_airborne_mass_hover: 11806.07,
     max_airborne_mass_hover_fault: 11068.19, max_kite_mass: 8223.92, max_airframe_mass: 4618.74,
     powertrain_mass: 3605.18, tether_mass: 5688.53, tether_core_mass: 3169.67, tether_cable_mass: 2246.75,
     cable_count: 28, tether_diameter: 0.06008}
  tiny_biplane:  # Tables 5.12 and 5.13
    {rated_aerodynamic_power: 1597.08, rated_power: 1025.82, power_density: 2849.51, cut_in_wind_speed: 4.35,
     force_limit_wind_speed: 9.79, rated_wind_speed: 10.44, angular_speed: 11.46, altitude: 96.42,
     tether_force: 457.45, wing_loading: 129.53, tether_drag: 0.13, equivalent_drag: 0.44, harvesting_factor: 3.59,
     wing_area: 0.36, max_airborne_mass_flight: 9.25, max_airborne_mass_hover: 8.47,
     max_airborne_mass_hover_fault: 7.94, max_kite_mass: 7.82, max_airframe_mass: 6.64, powertrain_mass: 1.18,
     tether_mass: 0.25, tether_diameter: 0.00121}

# The inputs of these are printed rounded, so they agree within 1 %.
rounded_plants:
  utility_biplane:  # Tables 5.1 and 5.4
    {budget_per_area: 26888.58, annual_energy: 9204580.48, rated_power: 3981413.49, tether_force: 973255.59,
     max_airborne_mass: 7997.37, tether_mass: 1295.97, tether_diameter: 0.06750}
  offshore_biplane:  # Tables 5.6 and 5.7
    {budget_per_area: 73677.98, annual_energy: 24087911.25, rated_power: 8652756.82, tether_force: 1351591.37,
     max_airborne_mass: 12155.32, tether_mass: 1875.67, tether_diameter: 0.07919}
  small_biplane:  # Tables 5.8 and 5.10
    {budget_per_area: 88718.38, annual_energy: 31695.68, rated_power: 19446.67, tether_force: 3572.92,
     max_airborne_mass: 56.78, tether_mass: 9.62, tether_diameter: 0.00898}

# EUR/m². best_known is from a separate implementation, with a converged energy integral and SLSQP for each
# cable count.
optima:
  optimize_utility_biplane: {section: "5.1", published: 26888.58, best_known: 26888.83}
  optimize_utility_monoplane: {section: "5.2.1", published: 23312.98, best_known: 23312.78}
  optimize_offshore_biplane: {section: "5.2.3", published: 73677.98, best_known: 73704.26}
  optimize_offshore_biplane_fast: {section: "5.2.3, Eq. 5.5", published: 76112.58, best_known: 76105.34}
  optimize_offshore_monoplane: {section: "5.2.4", published: 66363.85, best_known: 66411.49}
  optimize_small_biplane: {section: "5.2.5", published: 88718.38, best_known: 88716.87}
  optimize_small_biplane_high_voltage: {section: "5.2.5.3, up to 20 kV", published: 93329.85, best_known: 93329.99}
  optimize_small_monoplane: {section: "5.2.5.4", published: 58398.88, best_known: 59986.05}
  optimize_small_biplane_off_grid: {section: "5.2.5.5", published: 149759.84, best_known: 149837.25}

# Chap. 5, whose figures we do not have. `value` is from a separate implementation, and `text` is what the
# dissertation says in words. `relative` divides by the reference plant; `beyond` subtracts the point at that value.
sensitivities:
  - {study: mean_wind_speed, at: 7, relative: true, value: "1.890", text: doubles}
  - {study: energy_price, case: onshore, at: 0.1, relative: true, value: "2.312", text: well over double}
  - {study: tether_voltage, case: any heat flux, at: 2000, relative: true, value: "0.964", text: next to no loss}
  - {study: heat_flux_limit, case: any voltage, at: 100, relative: true, value: "0.964", text: a few percent less}
  - {study: span_efficiency, case: onshore, at: 0.4, quantity: wing.lift_coefficient, value: "2.51", text: above 2.5}
  - {study: span_efficiency, case: "offshore, at most 80 m/s", at: 0.4, quantity: wing.lift_coefficient, value: "3.09", text: above 3}
  - {study: rotor_count, case: onshore, at: 6, quantity: max_airborne_mass_hover_fault, value: "7089", text: about 7 t}
  - {study: tether_materials, case: steel core, quantity: tether_mass, value: "7617", text: about 7.5 t}
  - {study: tether_materials, case: aluminum core, quantity: tether_mass, value: "6479", text: about 6 t}
  - {study: span, case: onshore, at: 60, quantity: rated_power, value: "10.24e6", text: about 10 MW}
  - {study: span, case: offshore, at: 60, quantity: rated_power, value: "26.48e6", text: well over 20 MW}
  - {study: span, case: offshore, at: 100, quantity: rated_power, value: "78.43e6", text: about 80 MW}
  - {study: interest_rate, case: onshore, at: 0.15, relative: true, value: "0.745", text: a third less, differs: true}
  - {study: lift_coefficient, case: onshore, at: 1.5, relative: true, value: "0.628", text: about half, differs: true}
  - {study: tether_materials, case: nanotube core, relative: true, value: "1.356", text: about 10 % more, differs: true}
  - {study: tower_worth, at: 15, beyond: 0, quantity: budget, value: "137e3", text: about 170 kEUR, differs: true}
  - {study: tower_worth, at: 80, beyond: 0, quantity: budget, value: "703e3", text: over 800 kEUR, differs: true}

# Makani's own values, as Sects. 3.1.4 to 3.1.6, 3.2.1.3 and 3.2.1.4 quote them.
makani:
  - {plant: makani_wing7, result: tether_mass, value: 16, note: "as built"}
  - {plant: makani_wing7, result: max_kite_mass, value: 60, note: "as built; the model gives an upper limit"}
  - {plant: makani_wing7, result: tether_drag, value: 0.11, note: "Makani's own estimate"}
  - {plant: makani_wing7, result: equivalent_drag, value: 0.25, note: "Makani's own estimate"}
  - {plant: makani_m600, result: max_kite_mass, value: 1050, note: "planned; the model gives an upper limit"}
  - {plant: makani_m600, result: tether_mass, value: 250, note: "planned for 8 kV; the model has 4 kV"}

# Appendix C at 10 m/s, third loop, from a separate implementation: forward Euler at 0.01 s, and converged.
flights:
  - {plant: makani_wing7, figure: aerodynamic_power, euler: 18070, rk4: 17450}
  - {plant: makani_wing7, figure: loop_time, euler: 6.12, rk4: 6.12}
  - {plant: makani_wing7, figure: mean_azimuth, euler: 10.6, rk4: 10.5}
  - {plant: utility_biplane, figure: power, euler: 3520000, rk4: 3210000}
  - {plant: utility_biplane, figure: lowest_altitude, euler: 45.7, rk4: 46.9}
  - {plant: utility_biplane, figure: flown_energy_ratio, euler: 0.89, rk4: 0.81}

# Table 6.1: low, moderate or high, for the budget per area, the rated power, and the allowed mass in flight and
# in hover after a rotor fails. A variable stands for both of its bounds.
ranking:
  site.air_density: [moderate, moderate, moderate, moderate]
  site.roughness_length: [low, low, moderate, low]
  site.weibull_shape: [low, high, moderate, high]
  site.mean_wind_speed: [high, high, high, high]
  economics.energy_price: [high, moderate, moderate, moderate]
  economics.interest_rate: [high, moderate, low, moderate]
  economics.lifetime: [high, moderate, low, low]
  economics.operating_cost_rate: [high, moderate, low, low]
  wing.span: [high, high, high, high]
  optimize.variables.wing.aspect_ratio.max: [high, moderate, high, high]
  wing.count: [high, high, high, high]
  wing.airfoil_drag_slope: [high, high, high, high]
  wing.lift_coefficient: [high, high, high, high]
  wing.span_efficiency: [high, high, high, high]
  wing.other_drag: [high, moderate, moderate, moderate]
  rotors.count: [low, low, low, moderate]
  rotors.area_ratio: [moderate, moderate, low, high]
  rotors.efficiency_generating: [moderate, moderate, low, low]
  tether.voltage: [low, low, low, low]
  tether.drag_coefficient: [high, high, low, moderate]
  tether.cable_count: [low, low, low, low]
  tether.core_material.strength: [low, low, low, low]
  tether.cable_jacket_width: [low, low, low, low]
  tether.strength_safety_factor: [low, low, low, low]
  tether.insulation_safety_factor: [low, low, low, low]
  tether.resistance_factor: [low, low, low, low]
  economics.powertrain_cost: [high, high, low, moderate]
  rotors.fault_hover_safety_factor: [low, low, low, high]
  flight.tower_height: [moderate, moderate, low, moderate]
  flight.azimuth: [moderate, moderate, low, low]
  flight.min_airspeed: [low, low, high, low]
  flight.nominal_airspeed: [moderate, high, moderate, moderate]
  flight.power_ratio: [low, moderate, moderate, low]
  flight.cut_out_wind_speed: [low, low, low, low]
  optimize.limits.angular_speed.max: [low, low, moderate, low]
  optimize.limits.altitude.min: [low, low, moderate, low]
  optimize.limits.wing_loading.max: [high, high, high, high]
  optimize.limits.tether_heat_flux.max: [low, low, low, low]
