"""Helpers for all tests."""

import os
import shutil

import pytest


def require_tool(name):
    """The path of an outside program. Without it the test is skipped, or fails in CI."""
    path = shutil.which(name)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path
