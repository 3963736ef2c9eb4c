"""What every other folder builds on: errors, declarations, batches, overrides and the contract of a concept. No physics."""
