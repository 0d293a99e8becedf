"""What an author works with, apart from any interface: checking, the library, the schema and completion."""
