import os
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pandas as pd

ROOT = Path(__file__).resolve().parents[3]


def run(*command, cwd=None, env=None):
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=900)
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def read_csv(file):
    return pd.read_csv(file, keep_default_na=False, na_values=["", "NaN"])


def free_ports(count):
    with ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)]


@contextmanager
def server(command, port, folder, **settings):
    """Starts a server on loopback, and yields a function that waits for it and returns its address."""
    settings |= {"DOMAR_GRPC_PORT": port, "DOMAR_HTTP_PORT": -1, "DOMAR_METRICS_PORT": -1, "DOMAR_DRAIN_DELAY": "0s"}
    environment = os.environ | {name: str(value) for name, value in settings.items()}
    log = folder / f"{port}.log"

    def ready():
        deadline = time.monotonic() + 180
        while process.poll() is None and time.monotonic() < deadline:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    return f"127.0.0.1:{port}"
            time.sleep(0.1)
        raise AssertionError(f"{command} did not start:\n{log.read_text()}")

    with log.open("w") as output:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=output)
    try:
        yield ready
    finally:
        process.kill()
        process.wait()
