import os

import pytest
from hypothesis import HealthCheck, settings

# The same examples on every run. EGLR_EXAMPLES=N tries N fresh ones for each property.
settings.register_profile(
    "eglr", max_examples=int(os.environ.get("EGLR_EXAMPLES", 60)), deadline=None, database=None,
    derandomize="EGLR_EXAMPLES" not in os.environ, suppress_health_check=list(HealthCheck))
settings.load_profile("eglr")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::UserWarning")


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
