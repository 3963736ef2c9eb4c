"""A glider that pulls its tether out on a circle, and glides back. docs/rigid-pumping.md has the equations."""
