"""Which sections each kind of result has."""

from collections.abc import Iterator
from dataclasses import replace

from dragkite.report.document import Document
from dragkite.report.summary import (
    comparison,
    confidence,
    costs,
    design,
    explanation,
    flight,
    identification,
    site,
    sweep,
)
from dragkite.report.summary.design import Section


def verdict(saved: Document) -> str:
    if saved.points:
        return sweep.verdict(saved, saved.points)
    kinds = {"fly": flight.verdict, "site": site.verdict, "compare": comparison.verdict}
    kinds |= {"break-even": confidence.break_even_verdict, "identify": identification.verdict}
    return kinds[saved["kind"]](saved) if saved["kind"] in kinds else design.verdict(saved) + confidence.headline(saved)


def is_good(saved: Document) -> bool:
    if saved["kind"] == "identify":
        return True
    if saved.get("verdict"):  # that one concept has no feasible design is a finding
        return any(plant["feasible"] for plant in saved.members)
    return bool(saved.points.fields["feasible"].any() if saved.points else saved.get("feasible", True))


def all_sections(saved: Document) -> Iterator[Section]:
    if saved.members:
        yield from comparison.compare_sections(saved)
        return
    yield from site.wind_file(saved)
    if saved["kind"] == "site":
        yield from site.site_sections(saved)
    elif saved.points:
        yield from sweep.sweep_sections(saved, saved.points)
    elif saved["kind"] == "identify":
        yield from identification.sections(saved)
    elif saved["kind"] == "break-even":
        yield from confidence.break_even(saved)
        yield from (replace(section, detail=True) for section in confidence.band_sections(saved))
    else:
        yield from confidence.learning(saved)
        yield from confidence.band_sections(saved) if "uncertainty" in saved else ()
        yield from design.design_sections(saved)
        yield from confidence.band_sections(saved) if "uncertainty" not in saved else ()
        yield from costs.cost_sections(saved)
        yield from design.optimum_sections(saved)
        yield from flight.flight_sections(saved)
        yield from flight.tether_shape(saved)
        yield from explanation.elasticities(saved)
        yield from explanation.uncertainty(saved)
        yield from design.design_details(saved)
    yield design.inputs(saved)
