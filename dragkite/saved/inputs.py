"""The files that a study reads, which saving its results must not harm."""

from pathlib import Path

from dragkite.plant import wind_source
from dragkite.plant.spec import Spec


def of(study: Spec) -> list[Path]:
    """The study's own file, then those that it extends and its wind files."""
    settings = study.settings
    changes = [change for case in settings.cases.values() for change in case]
    places = [*settings.places.values(), *(change.place for change in changes)]
    own = [settings.places[""].source] if "" in settings.places else []
    winds = [settings.values.get(wind_source.KEY), *settings.axes.get(wind_source.KEY, ())]
    winds += [change.value for change in changes if change.key == wind_source.KEY]
    names = [*own, *(place.source for place in places if place.line), *filter(None, winds)]
    return [Path(name) for name in dict.fromkeys(names)]
