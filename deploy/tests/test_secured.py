"""An installation with TLS, mutual TLS, its own credentials and PostgreSQL, run from the images."""

import secrets
import subprocess
from urllib.parse import parse_qs

from chart import ROOT, SERVERS, VALUES, by_component, render
from cluster import Cluster


def certificate(folder, name):
    """A Secret's files: a new authority, and its certificate for a DNS name."""
    folder.mkdir()
    request = "openssl req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256"
    for rest in (
        "-keyout ca.key -out ca.crt -subj /CN=authority",
        "-keyout tls.key -out tls.crt -subj /CN=domar -CA ca.crt -CAkey ca.key"
        f" -addext subjectAltName=DNS:{name} -addext basicConstraints=CA:FALSE",
    ):
        subprocess.run(f"{request} {rest}".split(), cwd=folder, check=True, capture_output=True)
    return {file: (folder / file).read_text() for file in ("ca.crt", "tls.crt", "tls.key")}


def test_helm_test_passes_with_everything_by_reference(images, workspace, tmp_path):
    url, query = subprocess.check_output([ROOT / ".ci" / "postgres", "start"], text=True).strip().split("?")
    token = secrets.token_hex(16)
    known = {
        "credentials": {
            "keys": f"research={token}",
            "token": token,
            "jwt": secrets.token_hex(32),
            "database": parse_qs(query)["password"][0],
        },
        "outside": certificate(tmp_path / "outside", "domar-gateway.economics.svc"),
        "inside": certificate(tmp_path / "inside", "domar-mesh"),
    }
    manifests = render(VALUES / "secured.yaml", values={"postgresql": {"url": url}})
    cluster = Cluster(manifests, images, Cluster.writable(workspace / "secured"), known)
    try:
        cluster.deploy(*SERVERS)
        check = by_component(manifests, "Pod")["client"]
        assert cluster.start(check).output().count("as it should be") == 4

        known["credentials"]["token"] = secrets.token_hex(16)
        stranger = cluster.start(check)
        assert stranger.process.wait(120) == 1
        assert "The API key or token is unknown" in stranger.log()
    finally:
        cluster.close()
