"""Which sections each kind of result has."""

from collections.abc import Iterator

from dragkite.report import explain_sections, flight_sections, sections, site_sections, sweep_sections
from dragkite.report.sections import Section
from dragkite.saved.record import Record


def verdict(record: Record) -> str:
    if record.points:
        return sweep_sections.verdict(record.document, record.points)
    kinds = {"fly": flight_sections.verdict, "site": site_sections.verdict}
    return kinds.get(record.document["kind"], sections.verdict)(record.document)


def is_good(record: Record) -> bool:
    return bool(record.points.fields["feasible"].any() if record.points else record.document.get("feasible", True))


def all_sections(record: Record) -> Iterator[Section]:
    saved = record.document
    yield from site_sections.wind_file(saved)
    if saved["kind"] == "site":
        yield from site_sections.site_sections(saved)
    elif record.points:
        yield from sweep_sections.sweep_sections(saved, record.points)
    else:
        yield from sections.design_sections(saved)
        yield from flight_sections.flight_sections(saved)
        yield from explain_sections.elasticities(saved)
        yield from explain_sections.uncertainty(saved)
        yield from sections.design_details(saved)
    yield sections.inputs(saved)
