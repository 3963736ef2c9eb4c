"""How a concept declares its prices."""

from typing import Any

from dragkite.core.quantity import declare

SOURCE = "Joshi and Trevisi 2024"
_HIGHEST = {"EUR": 1e10, "EUR/W": 20}


def declare_price(unit: str, meaning: str, default: float = 0, source: str = SOURCE) -> Any:
    meaning = f"{meaning}; {source if default else 'not priced by default'}"
    return declare(
        "", unit, meaning, 0, _HIGHEST.get(unit, 1e6), default=default, shown=("EUR/kW" if unit == "EUR/W" else "")
    )
