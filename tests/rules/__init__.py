"""The tests of the rules: a file for each shape file, with that file's cases."""

import pytest

pytest.register_assert_rewrite("rules.cases")
