from contextlib import closing, suppress
from dataclasses import replace

import pytest
from sqlalchemy import select

from grader.courses import Forbidden, NotFound, Refused, TooManyAttempts, open_site
from grader.courses.auth import accounts, api_tokens, throttling
from grader.courses.roster import administration
from grader.store.tables import metadata
from tests.grader.classroom import PASSWORD, ZONE, together

HALL = "192.0.2.1"


def _set_up(site, token, login="first", **changes):
    details = {"name": "First", "login": login, "password": PASSWORD, "title": "T", "time_zone": ZONE}
    return administration.set_up(site, token, **details | changes)


def _guess(site, login, times, address=HALL):
    for _ in range(times):
        with pytest.raises(Refused, match="is wrong"):
            accounts.sign_in(site, login, "a guess", address=address)


def test_setup_needs_the_token_and_works_once(site, other_node):
    token = administration.setup_token(site)
    assert token == administration.setup_token(other_node)
    for wrong in ("", "é", token[:-1]):
        with pytest.raises(Refused, match="token is wrong"):
            _set_up(site, wrong)
    with pytest.raises(Refused, match="not a time zone"):
        _set_up(site, token, time_zone="../etc")
    results = together(lambda: _set_up(site, token, "a"), lambda: _set_up(other_node, token, "b"))
    assert sorted(type(result).__name__ for result in results) == ["Refused", "SignIn"]
    assert administration.setup_token(site) is None


def test_the_secret_key_changes_cookies_and_nothing_else(site):
    with closing(open_site(replace(site.settings, secret_key="k" * 40))) as overridden:
        assert overridden.cookie_key == "k" * 40 != site.cookie_key
        assert overridden.derive("variant", 1) == site.derive("variant", 1)


def test_a_session_works_on_any_node_until_it_ends(room, site, other_node, clock):
    first, second = (accounts.sign_in(site, " INSTRUCTOR ", PASSWORD, address=HALL) for _ in "ab")
    assert accounts.session_user(other_node, first.session) == room.instructor
    accounts.sign_out(other_node, first.session)
    assert accounts.session_user(site, first.session) is None
    assert accounts.session_user(site, second.session) == room.instructor
    clock.advance(days=14)
    assert accounts.session_user(site, second.session) is None


def test_a_new_password_ends_sessions_and_tokens(room, site):
    ada = room.add("Ada")
    token = api_tokens.create_token(site, ada.user, "script")
    for current, new in (("not it", "long enough"), (PASSWORD, "short")):
        with pytest.raises(Refused):
            accounts.change_password(site, ada.user, current, new)
    assert accounts.session_user(site, ada.session) == ada.user
    fresh = accounts.change_password(site, ada.user, PASSWORD, "caf\u00e9 au lait")
    assert accounts.session_user(site, ada.session) is None
    assert api_tokens.token_user(site, token) is None
    assert accounts.session_user(site, fresh.session) == ada.user
    assert accounts.sign_in(site, "ada", "cafe\u0301 au lait", address=HALL).user == ada.user


def test_only_its_owner_revokes_a_token(room, site):
    ada = room.add("Ada")
    token = api_tokens.create_token(site, ada.user, "script")
    [listed] = api_tokens.list_tokens(site, ada.user)
    with pytest.raises(NotFound):
        api_tokens.revoke_token(site, room.instructor, listed.id)
    assert api_tokens.token_user(site, token) == ada.user
    api_tokens.revoke_token(site, ada.user, listed.id)
    assert api_tokens.token_user(site, token) is None


def test_no_credential_is_stored_as_it_is(room, site):
    ada = room.add("Ada")
    _guess(site, "typed-in-the-wrong-box", 1)
    token, link = api_tokens.create_token(site, ada.user, "script"), room.link(ada.member).token
    with site.database.reading() as connection:
        everything = repr(
            [[tuple(row) for row in connection.execute(select(t))] for t in metadata.tables.values()]
        )
    assert "$argon2id$" in everything
    for secret in (PASSWORD, ada.session, token, link, "typed-in-the-wrong-box"):
        assert secret not in everything


@pytest.mark.parametrize("login", ["instructor", "nobody\0\ud800"])
def test_guessing_is_slowed_whether_or_not_the_name_exists(room, site, other_node, clock, login):
    _guess(site, login, 5)
    waits = []
    for _ in range(8):
        with pytest.raises(TooManyAttempts) as refusal:
            accounts.sign_in(other_node, login, PASSWORD, address=HALL)
        waits.append(refusal.value.seconds)
        clock.advance(seconds=waits[-1])
        _guess(site, login, 1)
    assert waits == [2, 4, 8, 16, 32, 60, 60, 60]


def test_guesses_in_parallel_all_count(room, site):
    results = together(*[lambda: accounts.sign_in(site, "instructor", "a guess", address=HALL)] * 9)
    assert sorted(type(result).__name__ for result in results) == ["Refused"] * 5 + ["TooManyAttempts"] * 4


def test_guessing_from_many_addresses_is_slowed(room, site, monkeypatch):
    monkeypatch.setattr(throttling, "FREE_TRIES_EVERYWHERE", 8)
    for host in range(8):
        _guess(site, "instructor", 1, f"198.51.100.{host}")
    with pytest.raises(TooManyAttempts):
        accounts.sign_in(site, "instructor", "a guess", address=HALL)


def test_a_classmate_cannot_lock_somebody_out(room, site, clock):
    ada, _ = room.add("Ada"), room.add("Bob")
    own, bobs = (accounts.sign_in(site, name, PASSWORD, address=HALL).device for name in ("ada", "bob"))
    for _ in range(20):
        clock.advance(seconds=10)
        with suppress(Refused):
            accounts.sign_in(site, "ada", "a guess", address=HALL)
    with pytest.raises(TooManyAttempts):
        accounts.sign_in(site, "ada", PASSWORD, address=HALL, device=bobs)
    assert accounts.sign_in(site, "ada", PASSWORD, address=HALL, device=own).user == ada.user
    assert accounts.sign_in(site, "ada", PASSWORD, address="198.51.100.7").user == ada.user
    clock.advance(seconds=60)
    assert accounts.sign_in(site, "ada", PASSWORD, address=HALL).user == ada.user


def _outcome(site, login, password, **proofs):
    try:
        accounts.sign_in(site, login, password, **{"address": HALL} | proofs)
    except TooManyAttempts:
        return "wait"
    except Refused:
        return "wrong"
    return "in"


@pytest.mark.parametrize("addresses, bound", [(1, 48), (200, 68)])
def test_fresh_cookies_buy_few_guesses_and_the_owner_still_gets_in(room, site, clock, addresses, bound):
    number, outcomes = room.add("Ada").member.student_id, []
    for turn, pause in enumerate([0] * 60 + [2] * 32 + [60] * 13):
        clock.advance(seconds=pause)
        address = f"192.0.2.{turn % addresses + 1}"
        outcomes.append(_outcome(site, "ada", "a guess", address=address, browser=str(turn)))
        if turn % 10 == 0:
            assert _outcome(site, "ada", PASSWORD, browser="hers", student_id=number) == "in"
    assert outcomes.count("wrong") == bound


def test_the_owners_sign_in_gives_a_guesser_no_more_tries(room, site):
    def guesses(browsers):
        return [_outcome(site, "instructor", "a guess", browser=str(one)) for one in browsers]

    assert guesses(range(29)) == ["wrong"] * 29
    assert _outcome(site, "instructor", PASSWORD, browser="own") == "in"
    assert guesses(range(29, 31)) == ["wrong", "wait"]


def test_replies_do_not_tell_whether_a_student_id_is_right(room, site):
    own, bobs = (room.add(name).member.student_id for name in ("Ada", "Bob"))
    for login, number in (("ada", own), ("ada", bobs), ("nobody", own)):
        spellings = [number, f" {number} ", f"00{number}", number.upper(), number.lower(), number]
        outcomes = [_outcome(site, login, "a guess", browser=one, student_id=one) for one in spellings]
        assert outcomes == ["wrong"] * 5 + ["wait"]


@pytest.mark.parametrize("login", ["ada", "instructor"])
def test_no_password_is_tried_under_a_wrong_student_id(room, site, login):
    room.add("Ada")
    for number in (room.add("Bob").member.student_id, "0", "None", "\0\ud800"):
        assert _outcome(site, login, PASSWORD, student_id=number) == "wrong"


def test_a_noisy_address_loses_free_tries_but_is_never_blocked(room, site, monkeypatch):
    monkeypatch.setattr(throttling, "NOISY_ADDRESS", 10)
    for number in range(11):
        _guess(site, f"student {number}", 1)
    with pytest.raises(TooManyAttempts):
        accounts.sign_in(site, "student 10", "a guess", address=HALL)
    assert accounts.sign_in(site, "instructor", PASSWORD, address=HALL).user == room.instructor


def test_only_instructors_create_courses(room, site):
    for role in ("student", "assistant"):
        with pytest.raises(Forbidden):
            administration.create_course(site, room.add(role, role).user, "Mine", ZONE)
    colleague = room.add("Colleague", "instructor").user
    course = administration.create_course(site, colleague, "Mine", "Europe/Paris", ",")
    assert (course.me.role, course.decimal_mark) == ("instructor", ",")
    assert [one.title for one in administration.my_courses(site, room.instructor)] == ["Structures"]
