from tests.course.samples import own_folder

__all__ = ["own_folder"]
