from tests.authoring.samples import folder

__all__ = ["folder"]
