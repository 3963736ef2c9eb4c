"""The band of the design on the page, beside that of the best turbine for its site."""

from functools import lru_cache
from typing import Any

from dash import html

from dragkite.api.designs import design_of, with_band
from dragkite.explorer import optimizing
from dragkite.explorer.panels import capital
from dragkite.explorer.workbench import Workbench
from dragkite.parallel.progress import Listener
from dragkite.plant import loading, shared_settings
from dragkite.plant.spec import Spec
from dragkite.report.document import Document
from dragkite.report.numbers import chance
from dragkite.report.summary import comparison, confidence
from dragkite.saved import comparison as comparisons
from dragkite.saved import documents
from dragkite.study.evaluation import evaluate
from dragkite.study.uncertain.band import SHARED

_TURBINE, _INTEREST = "turbine_project", "economics.interest_rate"


def of(bench: Workbench, state: Any, rating: Any) -> list[Any]:
    plant = bench.plant_at(state)
    members = [_member("this design", plant, plant)]
    if bench.start.presentation.part == "kite":
        shared = tuple(sorted(item for item in state["values"].items() if item[0].startswith(SHARED)))
        members.append(_turbine(bench, state.get("wind"), shared, str(rating or "")))
    shown = [Document(member.record) for member in members]
    banded = [(member.name, one) for member, one in zip(members, shown, strict=True) if "band" in one]
    widest = max((one["band"]["lcoe"]["percentile_90"] or 0 for _, one in banded), default=0) or 1
    contest = comparison.verdict(Document(comparisons.record(members))) if len(members) > 1 else ""
    words = (
        "A bar holds eight in ten of the samples of the uncertain inputs in which a plant works. "
        f"Most spreads are assumed. {confidence.LIMITS}"
    )
    return [
        *(_bar(name, one, widest) for name, one in banded),
        html.P(capital(contest)),
        html.P(words, className="quiet"),
    ]


@lru_cache(maxsize=32)
def _turbine(bench: Workbench, wind: Any, shared: tuple[tuple[str, float], ...], rating: str) -> comparisons.Member:
    host = bench.plant_at(bench.first_state | {"wind": wind, "values": dict(shared)})
    study = shared_settings.moved(loading.load(_TURBINE, {}), host)
    study = optimizing.rated(loading.replaced(study, {_INTEREST: host.values[_INTEREST]}), rating)
    return _member("the best turbine", study, design_of(study, Listener(), usual_method="quick")[0])


def _member(name: str, study: Spec, plant: Spec) -> comparisons.Member:
    record = documents.design_record("design", plant, evaluate(plant), with_band(study, plant, []))
    return comparisons.Member(name, record, lambda: plant, [], study)


def _bar(name: str, shown: Document, widest: float) -> Any:
    band = shown["band"]
    rating = shown.show("rated_power", shown["results"]["rated_power"], 3)
    words = f"{capital(name)}, {rating}: works with a chance of {chance(band['chance'])}"
    words += f", and then costs {confidence.band_range(shown)}" if band["chance"] else ""
    ends = {f"--p{rank}": f"{(band['lcoe'][f'percentile_{rank}'] or 0) / widest:.3f}" for rank in (10, 90)}
    return html.Div(words, className="band", style=ends)
