"""The app factory."""

from importlib import import_module

from flask import Flask
from flask_wtf import CSRFProtect
from werkzeug.middleware.proxy_fix import ProxyFix

from grader.courses import Site
from grader.courses.auth.accounts import SESSION_LIFE
from grader.web import access, assets, context, errors, filters, middleware

#: Modules of this package that have a `blueprint`.
BLUEPRINTS = ("home", "accounts", "student", "staff", "api", "papers", "problems")


def create_app(site: Site) -> Flask:
    app = Flask("grader.web", static_folder=None)
    app.extensions[context.SITE] = site
    proxies = site.settings.proxies
    app.config.update(
        SECRET_KEY=site.cookie_key,
        SESSION_COOKIE_NAME=context.cookie_name(site, "forms"),
        SESSION_COOKIE_SECURE=bool(proxies),
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=SESSION_LIFE,
        MAX_FORM_MEMORY_SIZE=None,  # each route's rule bounds the whole request
        MAX_FORM_PARTS=5000,
        WTF_CSRF_CHECK_DEFAULT=False,  # `access` checks, once it knows who is asking
        WTF_CSRF_TIME_LIMIT=None,  # a problem may stay open all day
        WTF_CSRF_SSL_STRICT=False,  # some browsers send no referrer
    )
    if proxies:
        app.wsgi_app = ProxyFix(app.wsgi_app, x_for=proxies, x_proto=1)  # type: ignore[method-assign]
    CSRFProtect(app)
    for part in (middleware, access, errors, filters, assets):
        part.install(app)
    for name in BLUEPRINTS:
        app.register_blueprint(import_module(f"grader.web.{name}").blueprint)
    return app
