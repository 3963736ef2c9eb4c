"""What a summary says of the cost of energy: its lines, what is unpriced or assumed, and the land."""

from collections.abc import Iterator

from dragkite.report.document import Document
from dragkite.report.numbers import percent
from dragkite.report.summary.design import Section

_LAND = ("spacing", "land_area", "overflown_area", "land_power_density")
_NEUTRAL = {"farm.electrical_efficiency": 1}  # values that have no effect, where that is not zero


def by_line(plant: Document) -> dict[str, float]:
    """EUR/kWh, from the largest down. Nothing for a plant whose cost means nothing."""
    if not (plant["feasible"] and plant["results"].get("lcoe") and plant["results"]["annual_energy"]):
        return {}
    lines = plant.presentation.cost_lines.of_energy(plant.numbers)
    return {words: lines[words] for words in sorted(lines, key=lines.get, reverse=True) if lines[words]}


def limits(plant: Document) -> list[str]:
    """What its cost leaves out, and which of its prices no source gives."""
    assumed = [
        f"{key} {plant.show(key, value, 3)}"
        for key, value in plant["parameters"].items()
        if key.startswith(("costs.", "farm.")) and plant.quantity_of(key).assumed and value != _NEUTRAL.get(key, 0)
    ]
    unpriced = f"Not priced: {', '.join(plant.presentation.cost_lines.unpriced(plant.numbers))}."
    return [unpriced, f"Assumed: {', '.join(assumed)}."] if assumed else [unpriced]


def cost_sections(saved: Document) -> Iterator[Section]:
    """For a plant that is designed without its mass, the cost is a detail."""
    if not (lines := by_line(saved)):
        return
    found, ledger, detail = saved.numbers, saved.presentation.cost_lines, "lcoe" not in saved.presentation.headlines
    amounts = {words: saved.show("investment", cost, 3) for words, cost in ledger.investments(found).items()}
    amounts |= {words: saved.show("operating_cost", cost, 3) for words, cost in ledger.yearly_costs(found).items()}
    rows = [
        (words, amounts[words], saved.show("lcoe", part, 3), percent(part / found["lcoe"], 2))
        for words, part in lines.items()
    ]
    rows.append(("in all", "", saved.stated("lcoe", found["lcoe"]), ""))
    yield Section("Cost of energy by line", limits(saved), ("Line", "Costs", "Of the energy", "Share"), rows, detail)
    if land := [f"{saved.label(name)} {saved.show(name, found[name], 3)}" for name in _LAND if name in found]:
        words = [f"Each plant has: {', '.join(land)}."]
        if "overflown_area" in found and found["overflown_area"] > found["land_area"]:
            words.append("So close a spacing needs kites that fly in step over their neighbours.")
        yield Section("In a farm", words, detail=detail)
