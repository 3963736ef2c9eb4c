"""awesIO power curves (IEA Wind Task 48): one for each profile shape of a wind resource."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

import numpy as np
import yaml

from dragkite.core.quantity import Values
from dragkite.physics.shapes import Shapes

NAME = "power_curves.yml"
_NOTE = (
    "Written by dragkite. Powers are in W, and zero below cut-in and above cut-out. electrical_power is at the grid, "
    "before availability. The plant starts and stops by the wind at its own altitude."
)
_POWERS = {
    "electrical_power": {"average_cycle_power": "power"},
    "power": {
        "average_cycle_power": "mechanical_power",
        "average_reel_out_power": "reel_out_power",
        "average_reel_in_power": "reel_in_power",
    },
}
"""The format's powers, and the columns of a power curve that give them."""


class Solved(NamedTuple):
    """A plant in one shape."""

    columns: Values  # of its power curve, at the centres of the bins
    failing: dict[str, float]  # conditions, with their margins


def text(shapes: Shapes, curves: Sequence[Solved], name: str, source: str, model: Mapping[str, Any]) -> str:
    """The file. Its readers match curves with shapes by their order alone."""
    metadata = {
        "name": f"Power curves of {name}",
        "description": f"One curve for each profile shape of {source}, in its order",
        "note": _NOTE,
        "awesIO_version": "0.1.0",
        "schema": "power_curves_schema.yml",
        "time_created": datetime.now(UTC).isoformat(timespec="seconds"),
        "model_config": dict(model),
        "wind_resource": {
            "n_clusters": len(curves),
            "reference_height": shapes.reference_height,
            "data_source": source,
        },
    }
    content = {
        "metadata": metadata,
        "altitudes": shapes.heights.tolist(),
        "reference_wind_speeds": shapes.speeds.tolist(),
        "power_curves": [_curve(shapes, at, curve) for at, curve in enumerate(curves)],
    }
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return str(yaml.dump(content, Dumper=dumper, sort_keys=False, default_flow_style=None, width=120))


def _curve(shapes: Shapes, at: int, curve: Solved) -> dict[str, Any]:
    points = [
        {"wind_speed": speed, "performance": _performance(curve.columns, row)}
        for row, speed in enumerate(shapes.speeds.tolist())
    ]
    return {
        "profile_id": at + 1,
        "probability_weight": min(float(shapes.frequencies[at]), 1.0),
        "failing_conditions": curve.failing,
        "wind_profile": {"u_normalized": shapes.along[at].tolist(), "v_normalized": shapes.across[at].tolist()},
        "wind_speed_data": points,
    }


def _performance(columns: Values, row: int) -> dict[str, dict[str, float]]:
    running = columns["power"][row] > 0
    groups = {
        group: {key: float(np.where(running, columns[name][row], 0)) for key, name in names.items() if name in columns}
        for group, names in _POWERS.items()
    }
    return {group: powers for group, powers in groups.items() if powers}
