"""YAML to a tree of text, with line numbers.

PyYAML only parses here. It does not construct values, as it would read `8e3` as text, `010` as eight and `no` as
false, and let the second of two equal keys win.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

from dragkite.core.errors import InputError
from dragkite.text.encoding import shorten

MAX_DEPTH = 50
MAX_ALIASED = 100_000  # values that aliases may stand for, in all
MAX_ALIASED_TEXT = 10_000_000  # and their characters
MAX_KEY = 1000  # characters

_PLAIN_TAGS = {None, "!"} | {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "seq", "map")}


class Block(dict[str, Any]):
    """A mapping that knows the line of each key. Values are text, None for null, lists and blocks."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[str, int] = {}


def parse(text: str, source: str, problems: list[str]) -> Any:
    """The tree of a YAML text. Mistakes that leave the rest readable are added to `problems`."""
    if not re.search(r"^ +[^\s#]", text, re.MULTILINE):  # indented by tabs alone
        text = re.sub(r"^\t+", lambda tabs: "  " * len(tabs[0]), text, flags=re.MULTILINE)
    text = re.sub(r"^[ \t]+(?=#|$)", "", text, flags=re.MULTILINE)
    try:
        events = yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        return _Composer(events, source, problems).document()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        content = "".join(text.split("\n")[line : line + 1])
        hint = (
            "indent with spaces, not tabs"
            if "\t" in content
            else "check the indentation and brackets, and quote text that holds a colon"
        )
        raise InputError(
            f"{source}:{line + 1}: not valid YAML at {shorten(content)}: {error.problem}; {hint}"
        ) from None
    except (yaml.YAMLError, UnicodeError):
        raise InputError(f"{source}: is not a text file, or holds control characters") from None


class _Anchor(NamedTuple):
    """A value, and how large it is with its own aliases written out."""

    value: Any
    size: int
    characters: int
    levels: int


class _Composer:
    def __init__(self, events: Iterator[Any], source: str, problems: list[str]) -> None:
        self.events, self.source, self.problems = events, source, problems
        self.anchors: dict[str, _Anchor] = {}
        self.count = self.characters = self.deepest = 0  # of all that is read, with aliases written out
        self.aliased = self.aliased_characters = 0

    @staticmethod
    def line(event: Any) -> int:
        return int(event.start_mark.line) + 1

    def at(self, event: Any) -> str:
        return f"{self.source}:{self.line(event)}"

    def document(self) -> Any:
        found = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and (node := self.node(event, 0)) != "":
                if found is not None:
                    raise InputError(f"{self.at(event)}: a second document starts here; a file holds only one")
                found = node
        return found

    def reach(self, event: Any, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise InputError(f"{self.at(event)}: nested deeper than the limit of {MAX_DEPTH} levels")
        self.deepest = max(self.deepest, depth)

    def node(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        if event.tag not in _PLAIN_TAGS:
            raise InputError(f"{self.at(event)}: the tag {shorten(event.tag)} is refused; a file holds plain data")
        count, characters, deepest = self.count, self.characters, self.deepest
        self.deepest = 0
        self.reach(event, depth)
        self.count += 1
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value.lower() in ("null", "~") else event.value
            self.characters += len(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(depth + 1)
        else:
            value = self.mapping(depth + 1)
        if event.anchor:
            self.anchors[event.anchor] = _Anchor(
                value, self.count - count, self.characters - characters, self.deepest - depth
            )
        self.deepest = max(self.deepest, deepest)
        return value

    def alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self.anchors:
            raise InputError(f"{self.at(event)}: *{event.anchor} has no finished anchor &{event.anchor} above it")
        anchor = self.anchors[event.anchor]
        self.reach(event, depth + anchor.levels)
        self.count += anchor.size
        self.aliased += anchor.size
        self.characters += anchor.characters
        self.aliased_characters += anchor.characters
        if self.aliased > MAX_ALIASED:
            raise InputError(f"{self.at(event)}: aliases expand past the limit of {MAX_ALIASED:,} values")
        if self.aliased_characters > MAX_ALIASED_TEXT:
            raise InputError(f"{self.at(event)}: aliases expand past the limit of {MAX_ALIASED_TEXT:,} characters")
        return anchor.value

    def sequence(self, depth: int) -> list[Any]:
        items, tight = [], set()
        previous = None
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(self.node(event, depth))
            if isinstance(event, yaml.ScalarEvent):
                if previous is not None:
                    tight.add(_splits_a_number(previous, event))
                previous = event
        if len(tight) > 1:  # [0,5, 1,5] and not [1,2,3]
            self.problems.append(
                f"{self.at(event)}: some commas in this list look like decimal commas; use decimal points"
            )
        return items

    def mapping(self, depth: int) -> Block:
        block, merged = Block(), []
        previous, last = None, ""
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                self.node(event, depth)
                raise InputError(f"{self.at(event)}: a key must be plain text")
            key, following = event.value, next(self.events)
            if len(key) > MAX_KEY:
                raise InputError(f"{self.at(event)}: a key is longer than the limit of {MAX_KEY:,} characters")
            self.characters += len(key)
            value = self.node(following, depth)
            if value == "" and previous is not None and _splits_a_number(previous, event):  # {min: 0,5}
                block[last] = f"{block[last]},{key}"
                previous = event if len(block[last]) < MAX_KEY else None  # joining without end takes quadratic time
                continue
            if key == "<<" and isinstance(value, Block | list):
                merged += [part for part in (value if isinstance(value, list) else [value]) if isinstance(part, Block)]
            elif key in block:
                self.problems.append(f"{self.at(event)}: {key}: is also on line {block.lines[key]}; join the two")
            else:
                block[key], block.lines[key] = value, self.line(event)
            previous, last = (following if isinstance(following, yaml.ScalarEvent) and key in block else None), key
        for part in merged:
            for key in part.keys() - block.keys():
                block[key], block.lines[key] = part[key], part.lines[key]
        return block


def _splits_a_number(before: Any, after: Any) -> bool:
    """Whether two scalars are digits with nothing but a comma between them."""
    adjacent = before.end_mark.index + 1 == after.start_mark.index and not before.style and not after.style
    return bool(adjacent and before.value[-1:].isdigit() and after.value[:1].isdigit())
