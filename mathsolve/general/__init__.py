"""The general steps, which know no physics."""
