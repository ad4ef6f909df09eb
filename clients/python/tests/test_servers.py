"""The release's five servers, each in a process, behind mutual TLS and an API key."""

import socket
from contextlib import ExitStack
from types import SimpleNamespace

import grpc
import pytest
from cases import CASES, MODEL
from processes import free_ports, run, server

import domar

KEY = "a-key-that-only-this-test-knows"
SERVICES = ["production", "markup", "trade", "dynamics"]


@pytest.fixture(scope="module")
def cluster(release, tmp_path_factory):
    home = tmp_path_factory.mktemp("cluster")
    certificate, key = home / "certificate.pem", home / "key.pem"
    request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    run("openssl", *request.split(), "-keyout", key, "-out", certificate)
    ports = dict(zip([*SERVICES, "gateway"], free_ports(5), strict=True))
    shared = {f"DOMAR_SERVICES_{name.upper()}": f"127.0.0.1:{ports[name]}" for name in SERVICES}
    shared["DOMAR_JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"
    outer = {
        "DOMAR_HOME": home,
        "DOMAR_AUTH_API_KEYS": f"test={KEY}",
        "DOMAR_TLS_CERTIFICATE": certificate,
        "DOMAR_TLS_KEY": key,
        "DOMAR_TLS_CLIENT_CA": certificate,
    }
    with ExitStack() as stack:
        waits = {
            name: stack.enter_context(
                server([release / "bin/domar-server", name], port, home, **shared, **outer if name == "gateway" else {})
            )
            for name, port in ports.items()
        }
        tls = {"tls_ca": certificate, "tls_certificate": certificate, "tls_key": key}
        yield SimpleNamespace(tls=tls, **{name: ready() for name, ready in waits.items()})


@pytest.mark.parametrize("name", ["estimate", "markups", "tariffs", "steady"])
def test_each_service_answers_through_the_gateway(name, cluster, client, cli, folder):
    with domar.Client(cluster.gateway, token=KEY, **cluster.tls) as secure:
        headline = CASES[name].call(secure, folder).headline.select_dtypes("number").to_numpy()

    expected = CASES[name].call(client, folder).headline.select_dtypes("number").to_numpy()
    assert headline == pytest.approx(expected, rel=1e-10, nan_ok=True)


def test_settings_come_from_the_environment_and_a_token_file_is_read_again(cluster, monkeypatch, tmp_path):
    token = tmp_path / "token"
    token.write_text("a-key-that-nobody-has-issued\n")
    monkeypatch.setenv("DOMAR_SERVER", cluster.gateway)
    monkeypatch.setenv("DOMAR_TOKEN_FILE", str(token))
    monkeypatch.setenv("DOMAR_SERVER_CA", str(cluster.tls["tls_ca"]))
    monkeypatch.setenv("DOMAR_CLIENT_CERTIFICATE", str(cluster.tls["tls_certificate"]))
    monkeypatch.setenv("DOMAR_CLIENT_KEY", str(cluster.tls["tls_key"]))
    with domar.Client() as client:
        with pytest.raises(domar.AuthenticationError):
            client.datasets.list()
        token.write_text(KEY + "\r\n")
        assert client.datasets.list() == []


def test_a_client_without_a_certificate_is_turned_away(cluster):
    with (
        domar.Client(cluster.gateway, token=KEY, tls_ca=cluster.tls["tls_ca"]) as client,
        pytest.raises(domar.UnavailableError, match="TLS"),
    ):
        client.datasets.list()


def test_a_lone_service_takes_big_frames_as_attachments(cluster, panel):
    with domar.Client(cluster.production, upload_above=0) as client:
        assert len(client.estimate(panel, **MODEL).rows) == len(panel)


def test_a_credential_does_not_cross_the_network_unencrypted(monkeypatch):
    monkeypatch.setattr(grpc, "insecure_channel", lambda *arguments: pytest.fail("A channel was opened."))
    with pytest.raises(domar.InputError, match="unencrypted"):
        domar.Client("domar.invalid:50051", token=KEY)


def test_an_absent_server_says_how_to_start_one():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        with (
            domar.Client(f"127.0.0.1:{silent.getsockname()[1]}") as client,
            pytest.raises(domar.UnavailableError, match="domar serve"),
        ):
            client.solve_steady_state()
