"""Settings, from the LOADPATH_* environment variables."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

SHORTEST_SECRET_KEY = 32


class SettingsError(ValueError):
    """A setting cannot be used. The message names it."""


@dataclass(frozen=True)
class Settings:
    home: Path  # LOADPATH_HOME: the data folder
    postgresql_url: str | None = field(default=None, repr=False)  # LOADPATH_DATABASE_URL
    secret_key: str | None = field(default=None, repr=False)  # LOADPATH_SECRET_KEY: signs cookies only

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> Self:
        url = environment.get("LOADPATH_DATABASE_URL", "").strip()
        if url and not re.match(r"postgres(ql)?(\+psycopg)?://", url):
            raise SettingsError(
                "LOADPATH_DATABASE_URL must start with postgresql://. Leave it unset to use SQLite."
            )
        key = environment.get("LOADPATH_SECRET_KEY", "")
        if 0 < len(key) < SHORTEST_SECRET_KEY:
            raise SettingsError(f"LOADPATH_SECRET_KEY must have at least {SHORTEST_SECRET_KEY} characters.")
        home = Path(environment.get("LOADPATH_HOME") or "~/.loadpath").expanduser().absolute()
        return cls(home, url or None, key or None)

    @property
    def sqlite_path(self) -> Path:
        return self.home / "loadpath.db"
