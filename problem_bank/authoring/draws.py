"""Where a run of a template gets its givens: from a seed, or from a stored variant."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from problem_bank.authoring.errors import Rejected, TemplateError
from problem_bank.authoring.sampler import Sampler
from problem_bank.authoring.variant import Given, Narrowing

T = TypeVar("T", bound=float | str)

#: A narrowed given may not suit a pick that is kept. So after this many attempts it is kept no longer.
_ATTEMPTS_FOR_A_KEPT_PICK = 25


class Draws:
    """The givens of one attempt at a variant. Givens already `stored` are never drawn again."""

    def __init__(
        self,
        template_id: str,
        seed: int,
        attempt: int = 0,
        stored: Mapping[str, Given] | None = None,
        narrowed: Sequence[Narrowing] = (),
    ) -> None:
        self.givens: dict[str, Given] = {}
        #: What each given or pick could have been drawn as, before any narrowing.
        self.offered: dict[str, Sequence[float | str]] = {}
        self.is_replay = stored is not None
        self.by_seed = Sampler(template_id, seed)
        turn = attempt if narrowed and attempt >= _ATTEMPTS_FOR_A_KEPT_PICK else 0
        self._kept = Sampler(template_id, seed, "again", turn) if turn else self.by_seed
        self._by_attempt = Sampler(template_id, seed, attempt)
        self._stored, self._narrowed = stored or {}, narrowed

    def take(self, name: str, draw: Callable[[Sampler], Given], *, keep: bool = False) -> Given:
        """The given called `name`. With `keep`, every attempt for this seed draws the same one."""
        if name in self.givens:
            raise TemplateError(f"{name!r} is drawn twice")
        given = self._stored.get(name) or draw(self._kept if keep else self._by_attempt)
        self.givens[name] = given
        return given

    def one_of(self, options: Sequence[T], sampler: Sampler, name: str) -> T:
        self.offered[name] = options
        for narrowing in (one for one in self._narrowed if one.given == name):
            options = [option for option in options if narrowing.allows(option)]
        if not options:
            raise Rejected(f"no value to draw for {name}")
        return sampler.choice(options, name)
