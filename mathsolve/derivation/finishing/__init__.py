"""From a finished derivation to a `Solution`."""
