import os
import tempfile
from pathlib import Path

import pytest
from images import unpack_all


@pytest.fixture(scope="session")
def workspace():
    """A folder that the pods' user can enter, unlike pytest's own."""
    previous = os.umask(0o022)
    with tempfile.TemporaryDirectory(prefix="domar-deploy") as folder:
        os.chmod(folder, 0o755)
        yield Path(folder)
    os.umask(previous)


@pytest.fixture(scope="session")
def images(workspace):
    return unpack_all(workspace / "images")
