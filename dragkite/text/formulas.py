"""Formulas in files. They are parsed into a few allowed operations, and never run as Python."""

import ast
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache, partial, reduce

import numpy as np

from dragkite.core.errors import InputError
from dragkite.core.quantity import Array
from dragkite.text.encoding import shorten

MAX_LENGTH = 500

CHOOSER = "chooser"
"""The values may hold a function under this name, which then decides each min, max and abs in place of NumPy.

It gets a name for the kink, the options, and whether the highest is wanted.
"""

_WARNED_OF = re.compile(r"\\|\b\d[\w.]*?(and|else|for|i[fns]|or|not)")  # by Python's parser, and never a formula
_Term = Callable[[Mapping[str, Array]], Array]
_OPERATORS: dict[type, np.ufunc] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
}
_FUNCTIONS: dict[str, np.ufunc] = {
    "min": np.minimum,
    "max": np.maximum,
    "sqrt": np.sqrt,
    "log": np.log,
    "exp": np.exp,
    "abs": np.abs,
}
WORDS = (*_FUNCTIONS, "pi", CHOOSER)
_ALLOWED = f"a formula takes numbers without units, names, pi, + - * / ** and the functions {', '.join(_FUNCTIONS)}"


@dataclass(frozen=True)
class Formula:
    """An expression in parameters and results, without its leading `=`."""

    text: str

    @property
    def names(self) -> tuple[str, ...]:
        return _compile(self.text)[1]

    def __call__(self, values: Mapping[str, Array]) -> Array:
        """The value, which is NaN or infinite where the formula has none."""
        with np.errstate(all="ignore"):
            return _compile(self.text)[0](values)

    def __str__(self) -> str:
        return f"= {self.text}"


@lru_cache(maxsize=1024)
def _compile(text: str) -> tuple[_Term, tuple[str, ...]]:
    if len(text) > MAX_LENGTH:
        raise InputError(f"the formula is longer than the limit of {MAX_LENGTH} characters")
    if re.search(r"\d,\d", text) and (", " in text or not re.search(r"m(in|ax)\b", text, re.IGNORECASE)):
        raise InputError(f"{shorten(text)} seems to hold a decimal comma; formulas take 0.5, and max(1, 2)")
    names: dict[str, None] = {}
    try:
        if _WARNED_OF.search(text.lower()):
            raise SyntaxError
        return _term(ast.parse(text.replace("^", "**").lower(), mode="eval").body, names), tuple(names)
    except InputError:
        raise
    except (SyntaxError, ValueError, OverflowError, RecursionError, MemoryError):
        quote = "; inside { } or [ ], put it in quotes" if text.count("(") > text.count(")") else ""
        raise InputError(f"{shorten(text)} is not a formula; {_ALLOWED}{quote}") from None


def _term(node: ast.expr, names: dict[str, None]) -> _Term:
    match node:
        case ast.Constant(value=int() | float() as value):
            constant = np.float64(value)
            return lambda _: constant
        case ast.Name(id="pi"):
            return lambda _: np.float64(np.pi)
        case ast.Name() | ast.Attribute() if re.fullmatch(r"[\w.]+", name := ast.unparse(node)):
            names[name] = None
            return lambda values: values[name]
        case ast.UnaryOp(op=operator, operand=operand) if type(operator) in _OPERATORS:
            function, arguments = _OPERATORS[type(operator)], [operand]
        case ast.BinOp(left=left, op=operator, right=right) if type(operator) in _OPERATORS:
            function, arguments = _OPERATORS[type(operator)], [left, right]
        case ast.Call(func=ast.Name(id=called), args=arguments, keywords=[]) if called in _FUNCTIONS:
            function = _FUNCTIONS[called]
            if min(len(arguments), 2) != function.nin:
                raise InputError(f"{called} takes {'one value' if function.nin == 1 else 'two or more values'}")
        case _:
            raise InputError(f"{shorten(ast.unparse(node))} is not allowed; {_ALLOWED}")
    terms = [_term(argument, names) for argument in arguments]
    if function in (np.minimum, np.maximum, np.abs):
        return partial(_kink, ast.unparse(node), function, terms)
    if function.nin == 1:
        return lambda values: function(terms[0](values))
    return lambda values: function(terms[0](values), terms[1](values))


def _kink(name: str, function: np.ufunc, terms: list[_Term], values: Mapping[str, Array]) -> Array:
    options = [term(values) for term in terms]
    if function is np.abs:
        function, options = np.maximum, [options[0], -options[0]]
    if CHOOSER in values:
        return values[CHOOSER](name, options, function is np.maximum)
    return reduce(function, options)
