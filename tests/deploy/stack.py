"""nginx and gunicorn as the files in deploy/ set them up, moved to loopback and a scratch folder."""

import os
import re
import shlex
import signal
import ssl
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from tests.deploy.cluster import free_ports, program, unprivileged, unprivileged_folder, wait_until
from tests.deploy.databases import environment_for
from tests.faults.browser import Browser

DEPLOY = Path(__file__).parents[2] / "deploy"


def unit_commands(name, places=None):
    """The ExecStart lines of a systemd unit, with this environment for /opt/loadpath."""
    text = (DEPLOY / "systemd" / name).read_text().replace("$$", "$").replace("%%", "%")
    here = {"/opt/loadpath/bin": Path(sys.executable).parent, "/opt/loadpath": DEPLOY}
    for installed, moved in (here | (places or {})).items():
        text = text.replace(installed, str(moved))
    lines = [line.partition("=") for line in text.splitlines()]
    return [shlex.split(command) for key, _, command in lines if key == "ExecStart"]


def unit_environment(settings):
    lines = (DEPLOY / "systemd" / "loadpath.env").read_text().splitlines()
    shipped = dict(line.split("=") for line in lines if not line.startswith("#"))
    return os.environ | shipped | environment_for(settings)


class Stack:
    def __init__(self, folder):
        self.folder, self.nodes = folder, []
        self.http_port, self.port, *self.node_ports = free_ports(4)

    def browser(self):
        return Browser(self.port, tls=ssl.create_default_context(cafile=self.folder / "tls/fullchain.pem"))

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def nodes_tried(self):
        """The ports that nginx tried for one request, by its log."""
        reply = self.browser().get("/healthz")
        assert reply.status == 200
        line = f"request={reply.headers['X-Request-Id']} .*"
        found = wait_until(lambda: re.search(line, self.log("access")))
        return [int(port) for port in re.findall(r"127\.0\.0\.1:(\d+)", found[0])]

    def signal_nodes(self, number):
        for node in self.nodes:
            os.killpg(node.pid, number)

    @contextmanager
    def running(self, settings):
        with ExitStack() as started:
            nginx = [program("nginx", "/usr/sbin"), "-g", "daemon off;", "-e", "stderr"]
            [gunicorn] = unit_commands("loadpath-web.service")
            environment = unit_environment(settings) | {"WEB_CONCURRENCY": "1"}
            for port in self.node_ports:
                command = [*gunicorn, "--bind", f"127.0.0.1:{port}"]
                self.nodes.append(started.enter_context(self._process("nodes", command, env=environment)))
            self._make_certificate()
            started.enter_context(self._process("error", [*nginx, "-c", self._config()], **unprivileged()))
            for browser in [*map(Browser, self.node_ports), self.browser()]:
                wait_until(lambda one=browser: is_healthy(one), lambda: self.log("nodes") + self.log("error"))
            yield self

    @contextmanager
    def _process(self, name, command, **options):
        with (self.folder / f"{name}.log").open("a") as log:
            (self.folder / f"{name}.log").chmod(0o666)
            process = subprocess.Popen(command, stderr=log, cwd=self.folder, process_group=0, **options)
        try:
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def _make_certificate(self):
        (self.folder / "tls").mkdir()
        options = (
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=localhost"
            " -addext subjectAltName=IP:127.0.0.1 -keyout tls/privkey.pem -out tls/fullchain.pem"
        )
        subprocess.run([program("openssl"), *options.split()], cwd=self.folder, check=True)
        (self.folder / "tls" / "privkey.pem").chmod(0o644)

    def _config(self):
        """Only places change: the ports, and the folders that need root."""
        buffers = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        places = {
            "listen 80": f"listen 127.0.0.1:{self.http_port}",
            "listen 443": f"listen 127.0.0.1:{self.port}",
            "/run/": f"{self.folder}/",
            "/var/log/nginx/": f"{self.folder}/",
            "http {": "http {" + "".join(f"{name}_temp_path {self.folder}/{name};" for name in buffers),
        }
        config = (DEPLOY / "nginx" / "nginx.conf").read_text()
        for installed, moved in places.items():
            assert installed in config
            config = config.replace(installed, moved)
        assert config.count("listen ") == config.count("listen 127.0.0.1:")
        node = (DEPLOY / "nginx" / "nodes.conf").read_text()
        nodes = "".join(node.replace(":8000", f":{port}") for port in self.node_ports)
        (self.folder / "nodes.conf").write_text(nodes)
        (self.folder / "nginx.conf").write_text(config)
        return self.folder / "nginx.conf"


@contextmanager
def deployed(settings):
    with unprivileged_folder() as folder, Stack(folder).running(settings) as stack:
        yield stack


def is_healthy(browser):
    with suppress(ConnectionError):
        return browser.get("/healthz").status == 200
    return False
