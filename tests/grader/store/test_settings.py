from pathlib import Path

import pytest

from grader.settings import Settings, SettingsError


def test_defaults_to_sqlite_in_the_home_folder():
    settings = Settings.from_environment({})
    assert (settings.home, settings.postgresql_url) == (Path.home() / ".loadpath", None)


def test_secrets_stay_out_of_its_repr():
    settings = Settings.from_environment(
        {"LOADPATH_DATABASE_URL": "postgres://u:hunter2@db/x", "LOADPATH_SECRET_KEY": "hunter2" * 5}
    )
    assert settings.postgresql_url == "postgres://u:hunter2@db/x"
    assert "hunter2" not in repr(settings)


@pytest.mark.parametrize(
    "name, value",
    [
        ("LOADPATH_DATABASE_URL", "mysql://x"),
        ("LOADPATH_SECRET_KEY", "dev"),
        ("LOADPATH_PROXIES", "yes"),
        ("LOADPATH_TRUST_REQUEST_START", "true"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(SettingsError, match=name):
        Settings.from_environment({name: value})


def test_no_proxy_is_trusted_unless_counted():
    assert Settings.from_environment({}).proxies == 0
    assert Settings.from_environment({"LOADPATH_PROXIES": " 2 "}).proxies == 2
