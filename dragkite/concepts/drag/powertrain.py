"""From the airflow to the grid and back (Bauer 2021, Sects. 2.5 and 2.7.14). Generated power is positive."""

from typing import NamedTuple

import numpy as np

from dragkite.concepts.drag import rotors
from dragkite.concepts.drag.parameters import Inputs, Powertrain
from dragkite.core.quantity import Array


class Drive(NamedTuple):
    """The constants of the chain. Each of `generating` and `motoring` is the efficiency of all that is on board."""

    area_ratio: Array
    generating: Array
    motoring: Array
    ground_generating: Array
    ground_motoring: Array
    transmission_limit: Array  # W; the most that may enter the tether, half of which arrives (Eqs. 2.130, 2.136)

    @classmethod
    def of(cls, inputs: Inputs) -> "Drive":
        parts, rotor = inputs.powertrain, inputs.rotors
        generating = parts.gear_efficiency_generating * parts.machine_efficiency_generating
        motoring = parts.gear_efficiency_motoring * parts.machine_efficiency_motoring
        return cls(
            rotor.area_ratio,
            rotor.efficiency_generating * generating * parts.kite_converter_efficiency_generating,
            rotor.efficiency_motoring * motoring * parts.kite_converter_efficiency_motoring,
            parts.ground_converter_efficiency_generating,
            parts.ground_converter_efficiency_motoring,
            inputs.tether.voltage**2 / (2 * inputs.tether.resistance),
        )


def tether_efficiency(drive: Drive, sent: Array) -> Array:
    """The share of the power that arrives, with the sending end at nominal voltage (Eqs. 2.128 and 2.140)."""
    return 1 - sent * (0.5 / drive.transmission_limit)


def generated_on_kite(drive: Drive, aerodynamic_power: Array, rotor_drag: Array) -> Array:
    """Power at the kite's end of the tether (Eqs. 2.145 to 2.148)."""
    return drive.generating * rotors.wake_ratio(rotor_drag, drive.area_ratio) * aerodynamic_power


def delivered(drive: Drive, on_kite: Array) -> Array:
    """Power at the grid, from that generated on the kite (Eqs. 2.149 and 2.150)."""
    sent = np.minimum(on_kite, drive.transmission_limit)
    return drive.ground_generating * tether_efficiency(drive, sent) * sent


def needed_on_kite(drive: Drive, at_grid: Array) -> Array:
    """The inverse of `delivered`. Past what the tether can transmit it goes on in proportion."""
    arriving = at_grid / drive.ground_generating
    return 2 * arriving / (1 + np.sqrt(np.maximum(1 - 2 * arriving / drive.transmission_limit, 0)))


def consumed(drive: Drive, aerodynamic_power: Array, rotor_drag: Array) -> Array:
    """Negative power at the grid while the rotors propel the kite (Eqs. 2.313 to 2.317 and 2.134)."""
    on_kite = aerodynamic_power * rotors.wake_ratio(rotor_drag, drive.area_ratio) / drive.motoring
    arriving = np.maximum(on_kite, -drive.transmission_limit / 2)
    # Eq. 2.134, in the form that keeps its digits when the loss is small.
    return 2 * arriving / (1 + np.sqrt(1 + 2 * arriving / drive.transmission_limit)) / drive.ground_motoring


def grid_power(drive: Drive, aerodynamic_power: Array, rotor_drag: Array) -> Array:
    """Power at the grid, in whichever direction it flows."""
    generated = generated_on_kite(drive, np.maximum(aerodynamic_power, 0.0), rotor_drag)
    return delivered(drive, generated) + consumed(drive, np.minimum(aerodynamic_power, 0.0), rotor_drag)


class Ratings(NamedTuple):
    """What the installed powertrain can do and weighs."""

    motoring_power: Array  # W at the rotors' shafts, as a positive number
    tether_loss: Array  # W at that power
    mass: Array  # kg on the kite
    shaft_power: Array  # W that the machines are rated for


def ratings(parts: Powertrain, drive: Drive, installed_power: Array, rated_on_kite: Array) -> Ratings:
    """Follow the installed power up the tether, and size each part for its larger load (Eqs. 2.249 to 2.259)."""
    sent = np.minimum(drive.ground_motoring * installed_power, drive.transmission_limit)
    on_kite = tether_efficiency(drive, sent) * sent
    machine_in = parts.kite_converter_efficiency_motoring * on_kite
    shaft_out = parts.machine_efficiency_motoring * machine_in
    machine_out = rated_on_kite / parts.kite_converter_efficiency_generating
    shaft_in = machine_out / parts.machine_efficiency_generating
    shaft = np.maximum(shaft_in, shaft_out)
    machines = parts.machine_specific_mass * shaft  # Eq. 2.29
    converters = parts.converter_specific_mass * np.maximum(machine_in, machine_out)  # Eq. 2.30
    return Ratings(parts.gear_efficiency_motoring * shaft_out, sent - on_kite, machines + converters, shaft)
