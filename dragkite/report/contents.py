"""Which sections each kind of result has."""

from collections.abc import Iterator

from dragkite.report import (
    compare_sections,
    explain_sections,
    flight_sections,
    sections,
    site_sections,
    sweep_sections,
    tether_sections,
)
from dragkite.report.document import Document
from dragkite.report.sections import Section


def verdict(saved: Document) -> str:
    if saved.points:
        return sweep_sections.verdict(saved, saved.points)
    kinds = {"fly": flight_sections.verdict, "site": site_sections.verdict, "compare": compare_sections.verdict}
    return kinds.get(saved["kind"], sections.verdict)(saved)


def is_good(saved: Document) -> bool:
    return bool(saved.points.fields["feasible"].any() if saved.points else saved.get("feasible", True))


def all_sections(saved: Document) -> Iterator[Section]:
    if saved.members:
        yield from compare_sections.compare_sections(saved)
        return
    yield from site_sections.wind_file(saved)
    if saved["kind"] == "site":
        yield from site_sections.site_sections(saved)
    elif saved.points:
        yield from sweep_sections.sweep_sections(saved, saved.points)
    else:
        yield from sections.design_sections(saved)
        yield from flight_sections.flight_sections(saved)
        yield from tether_sections.shape(saved)
        yield from explain_sections.elasticities(saved)
        yield from explain_sections.uncertainty(saved)
        yield from sections.design_details(saved)
    yield sections.inputs(saved)
