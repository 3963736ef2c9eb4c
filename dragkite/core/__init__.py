"""What all else builds on: errors, declarations, batches, overrides and a concept's contract. No physics."""
