"""Where a run of a template gets its givens: from a seed, or from a stored variant."""

from collections.abc import Callable, Mapping

from problem_bank.authoring.errors import TemplateError
from problem_bank.authoring.sampler import Sampler
from problem_bank.authoring.variant import Given


class Draws:
    """The givens of one attempt at a variant. Givens already `stored` are never drawn again."""

    def __init__(
        self, template_id: str, seed: int, attempt: int = 0, stored: Mapping[str, Given] | None = None
    ) -> None:
        self.givens: dict[str, Given] = {}
        self.is_replay = stored is not None
        self.by_seed = Sampler(template_id, seed)
        self._by_attempt = Sampler(template_id, seed, attempt)
        self._stored = stored or {}

    def take(self, name: str, draw: Callable[[Sampler], Given], *, keep: bool = False) -> Given:
        """The given called `name`. With `keep`, every attempt for this seed draws the same one."""
        if name in self.givens:
            raise TemplateError(f"{name!r} is drawn twice")
        given = self._stored.get(name) or draw(self.by_seed if keep else self._by_attempt)
        self.givens[name] = given
        return given
