import pytest
import wine


@pytest.fixture(scope="session", autouse=True)
def windows():
    with wine.machine():
        yield
