"""Reading a problem file into a frozen `Problem` with source positions."""
