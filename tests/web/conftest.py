from tests.desk.samples import folder

__all__ = ["folder"]
