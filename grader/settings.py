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
    proxies: int = 0  # LOADPATH_PROXIES: how many trusted proxies stand in front, the first of them with TLS
    # Apart from `proxies`: through a proxy that passes the header on, a student could backdate an answer.
    trusts_request_start: bool = False  # LOADPATH_TRUST_REQUEST_START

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
        proxies = environment.get("LOADPATH_PROXIES", "").strip() or "0"
        if not re.fullmatch("[0-9]", proxies):
            raise SettingsError("LOADPATH_PROXIES must be the number of proxies in front, such as 1.")
        trust = environment.get("LOADPATH_TRUST_REQUEST_START", "").strip()
        if trust not in ("", "0", "1"):
            raise SettingsError("LOADPATH_TRUST_REQUEST_START must be 1 or 0.")
        home = Path(environment.get("LOADPATH_HOME") or "~/.loadpath").expanduser().absolute()
        return cls(home, url or None, key or None, int(proxies), trust == "1")

    @property
    def sqlite_path(self) -> Path:
        return self.home / "loadpath.db"
