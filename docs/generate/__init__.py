"""The generated pages and the gallery. From the project's root: python -m docs.generate [--gallery]"""

from docs.generate import ranking, reference, validation

PAGES = {"reference.md": reference.page, "validation.md": validation.page, "ranking.md": ranking.page}
