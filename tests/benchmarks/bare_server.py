"""The baseline for submissions: Flask commits one row, on Loadpath's own server and database settings."""

import socket

from flask import Flask, request
from sqlalchemy import Column, Integer, MetaData, Table, Text

from grader.settings import Settings
from grader.store import Database
from grader.web.server import serve


def main():
    app, database = Flask(__name__), Database(Settings.from_environment())
    posts = Table("posts", MetaData(), Column("id", Integer, primary_key=True), Column("body", Text))
    posts.create(database.engine)
    add = posts.insert()

    @app.post("/")
    def commit():
        row = {"body": request.get_data(as_text=True)}
        with database.writing() as connection:
            connection.execute(add, row)
        return {}

    with socket.create_server(("127.0.0.1", 0)) as listener:
        serve(app, listener, lambda: print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True))


if __name__ == "__main__":
    main()
