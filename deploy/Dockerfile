# From the top of the checkout: docker build --file deploy/Dockerfile --tag loadpath .

FROM python:3.11-slim-bookworm AS build
WORKDIR /source
COPY deploy/requirements.txt deploy/requirements-server.txt deploy/
RUN python -m venv /opt/loadpath
RUN /opt/loadpath/bin/pip install --no-cache-dir --no-deps --requirement deploy/requirements-server.txt
COPY pyproject.toml README.md ./
COPY grader grader
COPY problem_bank problem_bank
COPY migrations migrations
COPY docs/marking.md docs/
RUN /opt/loadpath/bin/pip install --no-cache-dir --no-deps .
COPY --chmod=644 deploy/gunicorn.conf.py /opt/loadpath/

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home --home-dir /var/lib/loadpath --shell /usr/sbin/nologin loadpath
COPY --from=build /opt/loadpath /opt/loadpath
ENV PATH=/opt/loadpath/bin:$PATH LOADPATH_HOME=/var/lib/loadpath
USER 10001
WORKDIR /var/lib/loadpath
VOLUME /var/lib/loadpath
EXPOSE 8000
HEALTHCHECK --interval=10s --start-period=5m \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
CMD ["gunicorn", "--config", "/opt/loadpath/gunicorn.conf.py", "--bind", "0.0.0.0:8000"]
