import pytest

from user import Kleene


@pytest.fixture
def kleene(tmp_path):
    return Kleene(tmp_path)
