"""Which sections each kind of result has."""

from collections.abc import Iterator

from dragkite.files.record import Record
from dragkite.report import explain_sections, sections, sweep_sections
from dragkite.report.sections import Section


def verdict(record: Record) -> str:
    if record.points:
        return sweep_sections.verdict(record.document, record.points)
    return sections.verdict(record.document)


def is_good(record: Record) -> bool:
    return bool(record.points.fields["feasible"].any() if record.points else record.document.get("feasible", True))


def all_sections(record: Record) -> Iterator[Section]:
    saved = record.document
    if record.points:
        yield from sweep_sections.sweep_sections(saved, record.points)
    else:
        yield from sections.design_sections(saved)
        yield from explain_sections.elasticities(saved)
        yield from explain_sections.uncertainty(saved)
        yield from sections.design_details(saved)
    yield sections.inputs(saved)
