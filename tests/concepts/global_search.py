"""Random pumping plants, and the best cycle of each by differential evolution. A benchmark uses it too."""

import numpy as np

import dragkite as dk
from dragkite.api.plant import spec_of
from dragkite.concepts.pumping import cycle
from dragkite.concepts.pumping.search import setting_at


def soft_wings(seed, count):
    """A batch of 10 to 200 m². Every second wing depowers poorly."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return random.uniform(low, high, count)

    area, lift = np.exp(between(np.log(10), np.log(200))), between(0.6, 1.1)
    force, drag = area * between(300, 900), lift / between(3.5, 6)
    kept = np.where(np.arange(count) % 2, between(0.55, 1), between(0.2, 0.5))
    return dk.load("kitepower_v3").replace(
        {
            "wing": {"area": area, "mass": area * between(0.8, 2.5), "control_unit_drag_area": area / 80},
            "wing.lift_out": lift,
            "wing.drag_out": drag,
            "wing.lift_in": kept * lift,
            "wing.drag_in": drag * np.maximum(between(0.6, 1), kept),
            "tether": {"max_force": force, "min_force": area * between(10, 45), "diameter": (force / 3e8) ** 0.5},
            "tether.length": between(400, 1500),
            "winch": {"max_power": force * between(1.5, 10), "max_speed": between(6, 20)},
            "winch.efficiency_generating": between(0.8, 1),
            "winch.efficiency_motoring": between(0.8, 1),
            "operation": {"min_altitude": between(50, 130), "max_altitude": between(200, 700)},
            "operation.cut_out_wind_speed": between(18, 28),
            "site": {"mean_wind_speed": between(6, 11), "weibull_shape": between(1.7, 2.8)},
            "site.roughness_length": 10 ** between(-3.5, -0.5),
        }
    )


def rigid_wings(seed, count):
    """A batch of 5 to 150 m², whose winch has 1.25 to 2.5 times the rating."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return random.uniform(low, high, count)

    area = np.exp(between(np.log(5), np.log(150)))
    force = area * between(1200, 4500)
    power = force * between(4, 12)
    return dk.load("ampyx_ap3").replace(
        {
            "override": None,
            "wing": {"area": area, "aspect_ratio": between(8, 25), "lift_coefficient": between(1.5, 4)},
            "wing.other_drag": between(0.01, 0.06),
            "wing.glide_drag": between(0.03, 0.1),
            "structure": {"brace_position": between(0, 0.4), "mass_factor": between(0.6, 1.6)},
            "tether": {"max_force": force, "diameter": (force / 4e8) ** 0.5, "length": between(600, 1500)},
            "winch": {"max_power": power, "max_speed": between(10, 30)},
            "winch.efficiency_generating": between(0.75, 0.95),
            "winch.efficiency_motoring": between(0.75, 0.95),
            "powertrain.rated_power": power * between(0.4, 0.8),
            "operation": {"min_altitude": between(40, 120), "max_altitude": between(450, 1000)},
            "operation.min_radius_per_span": between(2, 4),
            "operation.cut_out_wind_speed": between(18, 26),
            "site": {"mean_wind_speed": between(7, 11), "weibull_shape": between(1.7, 2.8)},
            "site.shear_exponent": between(0.05, 0.25),
        }
    )


def evolved(score, low, high, generations, population=50):
    """The coordinates of the highest score, for many problems at once (Storn and Price 1997, DE/rand/1/bin)."""
    random, low, high = np.random.default_rng(0), low[:, None], high[:, None]
    x = low + (high - low) * random.random((len(low), population, low.shape[-1]))
    scores = score(x)
    for _ in range(generations):
        one, other, third = (x[:, random.permutation(population)] for _ in range(3))
        mutant = np.clip(one + random.uniform(0.4, 0.9, scores.shape) * (other - third), low, high)
        trial = np.where(random.random(x.shape) < 0.9, mutant, x)
        tried = score(trial)
        x, scores = np.where(tried > scores, trial, x), np.maximum(tried, scores)
    return np.take_along_axis(x, scores.argmax(axis=0)[None, None], 1)[:, 0]


def power_errors(plants, seed):
    """At a random wind for each plant: our power over that of a global search with fine steps, less one.

    Next to cut-in the power is a small difference, so the error is taken of at least 5 % of the traction's usual one.
    Also gives which points have power to be had, and at which of them we find none.
    """
    wind = np.random.default_rng(seed + 1).uniform(6, plants["operation.cut_out_wind_speed"])
    search, ours = spec_of(plants).design().search, dk.power_curve(plants, wind).power
    usual, rating = search.usual_power(wind), plants.parameters.get("powertrain.rated_power")

    def score(x):
        if rating is not None:
            return search.flown(wind, x).power
        found = cycle.fly(search.coarse_system, search.coarse_air, np.float32(wind), setting_at(np.float32(x)), 24)
        return found.power + 100 * usual * sum(np.minimum(margin, 0) for margin in found.margins)

    x = evolved(score, *search.bounds(wind), 300)
    best = np.clip(search.flown(wind, x, **({"steps": 400} if rating is None else {})).power, 0, rating)
    return (ours - best) / np.maximum(best, 0.05 * usual), best > 0, (ours == 0) & (best > 0.01 * usual)


def energy_errors(plants, points=201):
    """The annual energy over the integral of a fine power curve, less one. The curve may end in a step."""
    result = dk.evaluate(plants)
    rough = np.linspace(result.cut_in_wind_speed + 1e-9, plants["operation.cut_out_wind_speed"], 25)
    last = np.where(dk.power_curve(plants, rough).power > 0, rough, rough[0]).max(axis=0)
    past = np.minimum(last + rough[1] - rough[0], rough[-1])
    wind = np.concatenate([np.linspace(rough[0], last, points), np.linspace(last, past, 40)])
    return result.annual_energy / np.trapezoid(dk.power_curve(plants, wind).energy_distribution, wind, axis=0) - 1
