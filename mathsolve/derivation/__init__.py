"""The engine. A kind of step uses only `kind`, `step`, `definition`, `scope` and `writer`."""
