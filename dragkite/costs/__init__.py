"""Prices, the one ledger that turns them into a cost of energy, and the economics."""
