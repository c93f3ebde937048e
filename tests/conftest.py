import gc
import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from tests.shared_styles import share_styles
from tests.shared_workers import share_workers
from tests.support import NO_OUTSIDE_DATA
from tui.storage.database import Database

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
gc.set_threshold(50_000, 20, 100)  # with so much imported, collecting takes a tenth of the time
sys.dont_write_bytecode = False  # or every run rewrites each test's assertions
share_styles()
_open = Database._open


def _open_without_syncing(database):
    """No test cuts the power, and waiting for the disk is most of what saving takes."""
    connection = _open(database)
    connection.execute("PRAGMA synchronous = OFF")
    return connection


Database._open = _open_without_syncing


def pytest_sessionfinish():
    gc.freeze()  # pytest would look through all of it five times


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test sees the user's games, or depends on the terminal that runs it."""
    folder = tmp_path / "home"
    monkeypatch.setenv("MATHDOKU_HOME", str(folder))
    monkeypatch.setenv("TEXTUAL_ANIMATIONS", "none")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    for name in "NO_COLOR", "COLORFGBG", "COLORTERM", "FORCE_COLOR", "COLUMNS", "LINES":
        monkeypatch.delenv(name, raising=False)
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # or each child compiles us anew
    share_workers(monkeypatch)
    return folder


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI") and NO_OUTSIDE_DATA not in str(report.longrepr):
        report.outcome = "failed"
        report.longrepr = f"No test may skip under CI: {report.longrepr}"
    return report
