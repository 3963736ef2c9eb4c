"""A hook for MkDocs. The pages link to the gallery and other files of the repository, which it copies into the site."""

import re
from pathlib import Path

from mkdocs.structure.files import File

_ROOT = Path(__file__).parents[2]
_LINK = re.compile(r"\]\((?:\.\./)+((?:results|examples|studies|params|benchmarks)/[^)#]+|README\.md)\)")


def _inside(path):
    """A page would be rendered, with links that lead nowhere, so it goes in as text."""
    return f"files/{path}".replace(".md", ".txt")


def on_files(files, config):
    texts = [page.content_string for page in files.documentation_pages()]
    for path in {path for text in texts for path in _LINK.findall(text)}:
        if (_ROOT / path).is_file():  # else the link stays broken, and the build says so
            files.append(File.generated(config, _inside(path), abs_src_path=str(_ROOT / path)))
    return files


def on_page_markdown(markdown, page, **_):
    up = "../" * page.file.src_uri.count("/")
    return _LINK.sub(lambda link: f"]({up}{_inside(link[1])})", markdown)
