"""Before release, nothing that a student can reach holds a seed, a key, a band or the solution.

Two checks cover each other. One searches for the secrets themselves. But the right option of a choice is
on the page anyway, so the other changes every secret and requires that no reply changes with them.
"""

import html
import json
import re
from dataclasses import replace
from datetime import timedelta

import pytest

from grader.courses import Schedule, quizzes
from grader.courses.auth import api_tokens
from grader.courses.core import variants
from grader.courses.core.variants import VariantCache
from grader.courses.quizzes import extensions
from grader.marking import Rules, shown_range
from grader.quiz import Question
from grader.rendering.html import blocks_html
from grader.rendering.text import blocks_text
from problem_bank.authoring import from_json
from problem_bank.authoring.variant import Paragraph, PartHeading, Working
from problem_bank.markup import plain
from tests.grader.classroom import START

#: Wrong, readable, and like no key.
GUESSES = {
    "R_A": "1.11",
    "V": "1 straight 1 | 1 straight 1",
    "M": "1 cup 1 | 1 cup 1",
    "M_x": "x",
    "S": "1.11",
}
#: These would end the sitting, or have nothing to do with it.
_LEFT_OUT = re.compile(r"hand-in|^/static|^/account|^/sign-|^/join|^/how-")
#: It holds the time of day.
_CSRF_TOKEN = re.compile(r'"I[\w-]{55}\.[\w-]{6}\.[\w-]{27}"')


@pytest.fixture
def site(site):
    """The same variants in every run, so that no key is by chance a number of the statement."""
    return replace(site, secret="for the test of leaks")


class Crawler:
    def __init__(self, app, room, student, client, quiz):
        self.app, self.room, self.student, self.client, self.quiz = app, room, student, client, quiz
        token = api_tokens.create_token(room.site, student.user, "A test")
        self.headers = {"Authorization": f"Bearer {token}", "X-CSRFToken": client.token}
        self.ids = {"course_id": room.course_id, "quiz_id": quiz.id, "question_id": quiz.question_ids[0]}
        self.ids |= {"attempt_id": room.open(student, quiz).attempt_id, "member_id": student.member.id}
        self.ids["template_id"] = "trial.every-kind"
        self.variant = room.work(student, quiz).variant

    def crawl(self, answers):
        """Every route that these ids fill, staff's too, and every link and redirect that they lead to."""
        waiting = [
            (method, rule.build({name: self.ids[name] for name in rule.arguments})[1])
            for rule in self.app.url_map.iter_rules()
            if rule.arguments <= self.ids.keys()
            for method in sorted(rule.methods & {"GET", "POST"})
        ]
        replies = {}
        while waiting:
            method, path = request = waiting.pop(0)
            if request in replies or _LEFT_OUT.search(path):
                continue
            if path.endswith("/echo"):
                texts = [
                    self._send(method, path, {name: text})
                    for name, text in (GUESSES | {"working": "x = 1.11 kN\nso"}).items()
                ]
            else:
                texts = [self._send(method, path, answers)]
            replies[request] = "\n".join(texts)
            links = re.findall(r'(?:href="|src="|Location: )(/[^"#\s]*)', replies[request])
            waiting += [("GET", html.unescape(link)) for link in links]
        return replies

    def _send(self, method, path, answers):
        if not path.startswith("/api/"):
            body = {"data": {f"answer.{name}": text for name, text in answers.items()}}
        else:
            body = {"json": {"answers": answers}} if path.endswith(("/save", "/submit")) else {}
        reply = self.client.open(
            path, method=method, headers=self.headers, **body if method == "POST" else {}
        )
        assert reply.status_code < 500, path
        text = json.dumps(reply.json, ensure_ascii=False).replace('\\"', '"') if reply.is_json else reply.text
        # The cookie holds flashed messages, which the next page shows.
        headers = [
            f"{name}: {value}" for name, value in reply.headers if name not in ("X-Request-Id", "Set-Cookie")
        ]
        return "\n".join([reply.status, *headers, _CSRF_TOKEN.sub("", text)])

    def found(self, answers):
        """The kinds of secret that any reply holds."""
        everything = "\n".join(self.crawl(answers).values())
        everything = re.sub(
            r' (points|viewBox|c?[xy]|d[xy]|width|height)="[^"]*"', "", everything
        )  # of figures
        return {
            kind
            for kind, secret in secrets_of(self.variant)
            if re.search(rf"(?<![\d.]){re.escape(secret)}(?!\.?\d)", everything)
        }

    def moved(self, monkeypatch):
        """The requests whose replies depend on a secret."""
        before, get = self.crawl({}), VariantCache.get
        with monkeypatch.context() as patch:
            patch.setattr(VariantCache, "get", lambda *arguments: with_other_secrets(get(*arguments)))
            patch.setattr(variants, "from_json", lambda text: with_other_secrets(from_json(text)))
            after = self.crawl({})
        return {path for (_, path), _ in before.items() ^ after.items()}


def secrets_of(variant):
    yield "seed", str(variant.seed)
    for step in variant.working.steps if variant.working else ():
        yield from (("step", text) for text in (plain(step.part.prompt), f'"{step.part.name}"'))
    for part in variant.unfolded().parts:
        if part.kind == "number":
            yield from (("number", text) for text in (part.answer, part.answer.split()[0], repr(part.value)))
            yield from (("band", text) for text in (*map(repr, part.band), shown_range(part, Rules())))
        elif part.kind in ("formula", "diagram"):
            yield part.kind, part.answer
    for block in variant.solution:
        if isinstance(block, Paragraph | Working):
            yield from (("solution", text) for text in (blocks_text([block]).strip(), blocks_html([block])))


def with_other_secrets(variant):
    def other(part):
        match part.kind:
            case "number":
                changes = {"value": 987.0, "band": (986.0, 988.0), "slips": ()}
            case "choice":
                changes = {"right": tuple(set(part.options) - set(part.right)), "slips": ()}
            case "formula":
                changes = {"formula": "987*x", "tolerance": 0.0987, "slips": ()}
            case "section":
                rows = (replace(row, fails=() if row.fails else ("shear",)) for row in part.candidates)
                changes = {"candidates": tuple(rows)}
            case "diagram":
                ends = {"start": 987.0, "end": 987.0, "start_band": (986, 988), "end_band": (986, 988)}
                changes = {"segments": tuple(replace(one, curve="cup", **ends) for one in part.segments)}
            case "working":
                step = replace(part.steps[0], part=replace(other(part.steps[0].part), prompt="Another step"))
                changes = {"steps": (step,) * (len(part.steps) + 1)}
        return replace(part, answer="987", **changes)

    solution = (PartHeading(variant.parts[0].name), Paragraph("Other working."))
    return replace(variant, seed=987, parts=tuple(map(other, variant.parts)), solution=solution)


@pytest.mark.parametrize("kind", ["homework", "exam"])
def test_nothing_is_given_away_until_release(app, room, student, student_client, clock, monkeypatch, kind):
    site, teacher, due = room.site, room.instructor, START + timedelta(hours=1)
    quiz = room.quiz(kind, ["trial.every-kind"], Schedule(due_at=due, closes_at=due))
    crawler = Crawler(app, room, student, student_client, quiz)
    parts = crawler.variant.parts
    assert {part.kind for part in parts} == {"number", "choice", "formula", "section", "diagram"}
    guesses = {
        **GUESSES,
        "larger": "At A",
        "loaded": "B",
        "section": crawler.variant.part("section").candidates[0].name,
    }

    assert crawler.found(guesses) == set()
    assert room.work(student, quiz).typed.keys() == {part.name for part in parts}
    assert crawler.moved(monkeypatch) == set()

    # Closed, but not released.
    clock.advance(hours=2)
    assert crawler.found({}) == set()
    assert crawler.moved(monkeypatch) == set()

    # Released, but this student can still answer.
    extensions.extend(site, teacher, quiz.id, student.member.id, minutes=120)
    quizzes.release(site, teacher, quiz.id)
    assert room.open(student, quiz).takes_answers
    assert crawler.found({}) == set()

    # Both checks can fail: once the solution is shown, they see it, on the page and in the API.
    clock.advance(days=2)
    assert crawler.found({}) == {"number", "band", "formula", "diagram", "solution"}
    assert crawler.moved(monkeypatch) == {
        f"/my/questions/{quiz.question_ids[0]}",
        f"/api/v1/attempts/{crawler.ids['attempt_id']}/solution",
    }


@pytest.mark.parametrize("kind", ["homework", "exam"])
def test_the_exam_form_keeps_its_title_and_steps_secret(
    app, room, student, student_client, clock, monkeypatch, kind
):
    due = START + timedelta(hours=1)
    question = Question(("trial.chain",), form="exam")
    minutes = 45 if kind == "exam" else None  # 60.0 is a key
    quiz = room.quiz(kind, [question], Schedule(due_at=due, closes_at=due), minutes=minutes)
    crawler = Crawler(app, room, student, student_client, quiz)
    guesses = {"M": "1.11", "working": "I am stuck\nt = 1.11 s"}

    assert crawler.found(guesses) == set()
    assert room.work(student, quiz).typed == guesses
    assert not re.search("A chain of parts|Trial", "".join(crawler.crawl({}).values()))
    assert crawler.moved(monkeypatch) == set()

    clock.advance(hours=2)
    assert crawler.found({}) == set()

    quizzes.release(room.site, room.instructor, quiz.id)
    assert crawler.found({}) >= {"step", "number", "solution"}
