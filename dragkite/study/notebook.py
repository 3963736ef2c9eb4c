"""A result as tables for a notebook."""

import numpy as np

from dragkite.plant import notebook
from dragkite.plant.notebook import PLAIN, shown
from dragkite.study.evaluation import Evaluation


def verdict(found: Evaluation) -> str:
    if found.shape:
        feasible = found.feasible
        return f"A batch of shape {found.shape}: {np.count_nonzero(feasible):,} of {feasible.size:,} are feasible"
    return "Feasible" if found.feasible else "Infeasible"


def tables(found: Evaluation) -> str:
    """The conditions that fail and the chief results, and all the others folded away."""
    keys, margins = found.keys, found.plain_margins()
    results = {name: found.plain(name) for name in found.names()}
    known, look = found.quantities(), keys.concept.presentation.of(found.given)
    chief = {name: results[name] for name in (*look.headlines, *keys.defined) if name in results}
    rows = {name: (name, shown(PLAIN, margin), keys.conditions.get(name, "")) for name, margin in margins.items()}
    failing = [rows[name] for name, margin in margins.items() if not np.all(margin >= 0)]
    parts = [
        notebook.paragraph("Each range is over all designs, feasible or not.") if found.shape else "",
        notebook.table(("Condition that fails", "Margin", "It needs that"), failing),
        notebook.listing("Result", chief, known),
        notebook.folded("All results", notebook.listing("Result", results, known)),
        notebook.folded("All margins", notebook.table(("Condition", "Margin", "It needs that"), rows.values())),
    ]
    return "".join(parts)
