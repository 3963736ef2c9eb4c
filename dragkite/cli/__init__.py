"""The command line: parse, call, print."""

from dragkite.cli.commands import main

__all__ = ["main"]
