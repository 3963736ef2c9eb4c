"""What a summary says of wind data."""

import calendar
from collections.abc import Iterator
from pathlib import PurePath

from dragkite.report.document import Document, Entry
from dragkite.report.numbers import digits, percent
from dragkite.report.summary import design
from dragkite.report.summary.design import Section

_DESCRIPTIONS = {
    "all_records": "the sum over every record",
    "shapes": "one power curve to a shape",
    "logarithmic_weibull": "the fitted logarithmic law and Weibull distribution",
    "shapes_best_elevation": "each shape at its best elevation",
}


def verdict(saved: Document) -> str:
    weibull, energy = saved["weibull"], saved["energy"]
    yields = saved.show("annual_energy", energy["annual_energy"]["all_records"])
    return f"Mean wind: {weibull['mean']:.2f} m/s at {weibull['height']:g} m. {energy['plant']} yields {yields}."


def wind_file(saved: Document) -> Iterator[Section]:
    for table in saved.get("tables_read", ()):
        yield Section(f"Read from {table['file']}", account(table))
    if not (wind := saved.get("wind")):
        return
    heights = wind["heights"]
    where = (
        f"{len(heights)} heights from {heights[0]:g} to {heights[-1]:g} m" if len(heights) > 1 else f"{heights[0]:g} m"
    )
    lines = [f"{PurePath(wind['file']).name}: {wind['kind']} at {where}."]
    if "format" in wind:
        lines.append(f"Format: {wind['format']}.")
    lines += account(wind)
    lines += [f"Directions are {wind['directions']}."] if "directions" in wind else []
    if "hours" in wind:
        lines += _coverage(wind)
    if "roughness_lengths" in wind:
        lines.append(f"Taken at the roughness length of {digits(saved['parameters']['site.roughness_length'])} m.")
    if (scale := saved["parameters"].get("site.wind_scale", 1)) != 1:
        lines.append(f"All its speeds are multiplied by site.wind_scale, {digits(scale)}.")
    used = f"Air density: {saved.show('site.air_density', saved['parameters']['site.air_density'])}"
    if wind["air_density_used"] == "file":
        lines.append(f"{used}, from the wind file.")
    else:
        other = saved.show("site.air_density", wind["air_density"]) if wind["air_density"] else "none"
        lines.append(f"{used}, as the plant gives it; the wind file gives {other}.")
    yield Section("Wind data", lines)


def account(table: Entry) -> list[str]:
    """What each column was taken for and why, and what was not used. Earlier releases saved only the first."""
    uses: dict[tuple[str, str], dict[str, list[str]]] = {}
    for column in table.get("columns", ()):
        why = f", by {column['why']}" if "why" in column else ""
        why += f", in steps of {column['scale']:g}" if "scale" in column else ""
        heights = uses.setdefault((column["use"], why), {}).setdefault(column["name"], [])
        heights += [f"{column['height']:g}"] if column["height"] else []
    lines = [f"The header is on line {table['header_line']}."] if table.get("header_line") else []
    for (use, why), names in uses.items():
        listed = (f"'{name}'" + (f" at {', '.join(heights)} m" if heights else "") for name, heights in names.items())
        lines.append(f"{use.capitalize()}: {'; '.join(listed)}{why}.")
    if table.get("index_columns"):
        lines.append(f"Each row's time or height: {_quoted(table['index_columns'])}.")
    ignored: dict[str, list[str]] = {}
    for column in table.get("ignored_columns", ()):
        ignored.setdefault(column["why"], []).append(column["name"])
    lines += [f"Not used, as {why}: {_quoted(names)}." for why, names in ignored.items()]
    if unused := table.get("unused"):
        lines.append(f"Not used: {', '.join(f'{what} ({count:,})' for what, count in unused.items())}.")
    return lines


def _quoted(names: list[str]) -> str:
    return "; ".join(f"'{name}'" for name in names)


def _coverage(wind: Entry) -> list[str]:
    minutes = wind["step_minutes"]
    step = f"{digits(minutes / 1440)} days" if minutes > 1440 else f"{digits(minutes)} minutes"
    lines = [
        f"Coverage: {wind['records']:,} records at steps of {step}, or "
        f"{wind['hours']:,.0f} hours. That is {percent(wind['coverage'], 4)} of the time that the file spans."
    ]
    if "dropped_rows" in wind:
        dropped = ", ".join(f"{count:,} {why}" for why, count in wind["dropped_rows"].items())
        lines.append(f"Rows dropped: {dropped or 'none'}.")
    if wind.get("months_weighted"):
        lines.append("The months are unevenly covered, so each is weighted by its length.")
    return lines


def _months(wind: Entry) -> Section:
    hours = wind["month_hours"]
    names = calendar.month_abbr[1:]
    rows = [(names[at], f"{hours[at]:,.0f}", names[at + 6], f"{hours[at + 6]:,.0f}") for at in range(6)]
    return Section("Hours of data in each month", (), ("Month", "Hours") * 2, rows)


def site_sections(saved: Document) -> Iterator[Section]:
    if "month_hours" in saved["wind"]:
        yield _months(saved["wind"])
    weibull, shear = saved["weibull"], saved["shear"]
    lines = [f"Weibull fit at {weibull['height']:g} m: scale {weibull['scale']:.2f} m/s, shape {weibull['shape']:.2f}."]
    if shear:
        lines.append(
            f"Fitted shear: roughness length {digits(shear['roughness_length'], 2)} m, "
            f"or exponent {shear['shear_exponent']:.3f}."
        )
    levels = zip(saved["heights"], saved["mean_speeds"], saved["speed_ranges"], strict=True)
    rows = [
        (f"{height:g} m", f"{mean:.3f} m/s", f"{low:.1f} to {high:.1f} m/s") for height, mean, (low, high) in levels
    ]
    yield Section("Mean profile", lines, ("Height", "Mean speed", "10th to 90th percentile"), rows)
    if free := saved["free_height"]:
        yield _free_height(free)
    if saved["shapes"]:
        yield _shapes(saved, saved["shapes"], saved["energy"])
    energy = saved["energy"]
    rows = [
        (
            words,
            saved.show("annual_energy", energy["annual_energy"][name]),
            _change(energy["relative_to_all_records"][name]),
        )
        for name, words in _DESCRIPTIONS.items()
        if name in energy["annual_energy"]
    ]
    line = f"At an altitude of {energy['altitude']:.0f} m."
    if "optimization" in saved:
        line += f" It is optimized on this wind for the {design.goal(saved)}."
    elif "built_for" in saved.known.plant_sections:
        line += " Its hardware is sized for this air, unless it has built_for."
    yield Section(f"Annual energy of {energy['plant']}", [line], ("By", "Energy", "Beside the sum"), rows)
    if "optimization" in saved:
        yield from design.variables(saved)


def _change(share: float | None) -> str:
    return "n/a" if share is None else f"{100 * share:+z.2f} %" if share else ""


def _free_height(free: Entry) -> Section:
    rows = []
    for name, fixed in free["fixed"].items():
        best, number = free["free"][name], name.rpartition("_")[2]
        if name.startswith("share"):
            rows.append(
                (f"time above {number} W/m²", percent(fixed), percent(best), f"{100 * (best - fixed):+.1f} points")
            )
        else:
            words = "mean speed" if name == "mean" else f"percentile {number}"
            rows.append((words, f"{fixed:.2f} m/s", f"{best:.2f} m/s", f"× {best / fixed:.2f}" if fixed else "n/a"))
    header = ("", f"At {free['fixed_height']:g} m", f"Best of {free['floor']:g} to {free['ceiling']:g} m", "Gain")
    return Section(
        "A free choice of height",
        [f"The top height is the best {percent(free['share_at_ceiling'])} of the time."],
        header,
        rows,
    )


def _shapes(saved: Document, shapes: Entry, energy: Entry) -> Section:
    header = ["Shape", "Share of the time", "Energy"]
    columns = enumerate(zip(shapes["frequencies"], energy["by_shape"], strict=True), start=1)
    rows = [[str(at), percent(share), saved.show("annual_energy", part, 3)] for at, (share, part) in columns]
    if "best_elevations" in energy:
        header.append("Best elevation")
        for row, best in zip(rows, energy["best_elevations"], strict=True):
            row.append(f"{best:.3g} deg")
    if "magnitude_error" not in shapes:
        return Section("Profile shapes", ["As the file gives them."], header, rows)
    for row, share, error in zip(rows, shapes["cluster_frequencies"], shapes["cluster_errors"], strict=True):
        row += [percent(share), f"{error:.2f} m/s"]
    variance = ", ".join("n/a" if share is None else f"{share:.3f}" for share in shapes["explained_variance"])
    lines = [
        f"{shapes['profiles_clustered']:,} profiles have a mean above 5 m/s. "
        f"The first principal components hold a cumulative {variance} of their variance.",
        f"Mean fit error: {shapes['magnitude_error']:.2f} m/s in speed, "
        f"and {shapes['two_component_error']:.2f} m/s in both components. "
        f"The logarithmic law with five classes of stability has {shapes['logarithmic']['magnitude_error']:.2f} m/s.",
        "They are saved as wind_resource.yml, which site.wind_data reads. That format holds no air density.",
    ]
    return Section("Profile shapes", lines, [*header, "Share of those clustered", "Fit error"], rows)
