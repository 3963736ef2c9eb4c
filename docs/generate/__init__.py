"""The generated pages and the gallery. From the project's root: python -m docs.generate [--gallery]"""

from docs.generate import drag, four_state, markdown, measured, point_mass, ranking, reference, rotary

_CHECKS = {  # with which each model's page ends
    "model.md": drag.steady,
    "closed-design.md": drag.closed_design,
    "flight-model.md": drag.in_flight,
    "pumping.md": measured.section,
    "pumping-flight.md": point_mass.section,
    "four-state.md": four_state.section,
    "rotary.md": rotary.section,
}
PAGES = {"reference.md": reference.page, "ranking.md": ranking.page}
PAGES |= {name: lambda name=name: markdown.ended(name, _CHECKS[name]()) for name in _CHECKS}
