"""The live editor: a local Flask application, and the worker process that solves for it."""
