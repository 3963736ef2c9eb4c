"""The files that a study reads, which saving its results must not harm."""

from pathlib import Path

from dragkite.plant.place import Place
from dragkite.plant.spec import Spec


def of(study: Spec) -> list[Path]:
    """The study's own file, then all that the loader met."""
    own = study.settings.places.get("", Place()).source
    return [Path(name) for name in (own, *study.settings.files)]
