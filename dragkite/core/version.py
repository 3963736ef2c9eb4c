"""The version of the package, and that of the saved results it writes."""

import hashlib
from functools import cache
from pathlib import Path

__version__ = "0.2.0"
RESULT_FORMAT = 1


@cache
def code_fingerprint() -> str:
    """The version and a hash of the source, which can change while the version stays."""
    hashed = hashlib.sha256()
    for path in sorted(Path(__file__).parents[1].rglob("*.py"), key=Path.as_posix):
        hashed.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{__version__}+{hashed.hexdigest()[:12]}"
