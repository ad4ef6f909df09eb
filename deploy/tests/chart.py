"""Renders the chart."""

import json
import subprocess
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[2]
CHART = ROOT / "helm" / "domar"
VALUES = Path(__file__).parent / "values"
SERVERS = ["gateway", "production", "markup", "trade", "dynamics"]
KUBERNETES = "1.33"


def helm(*arguments, files=(), values=None):
    options = [option for file in files for option in ("--values", file)]
    return subprocess.run(
        ["helm", *arguments, CHART, *options, "--values", "-", "--kube-version", KUBERNETES + ".0"],
        input=json.dumps(values or {}),
        capture_output=True,
        text=True,
    )


def render(*files, values=None, release="domar"):
    result = helm("template", "--namespace", "economics", release, files=files, values=values)
    assert result.returncode == 0, result.stderr
    return [document for document in yaml.safe_load_all(result.stdout) if document]


def component(manifest):
    return manifest["metadata"]["labels"]["app.kubernetes.io/component"]


def by_component(manifests, kind):
    return {component(manifest): manifest for manifest in manifests if manifest["kind"] == kind}


def pod_template(manifest):
    """The pod that a manifest runs, with its metadata, or None."""
    if manifest["kind"] == "Pod":
        return manifest
    spec = manifest.get("spec", {})
    return spec.get("jobTemplate", {}).get("spec", spec).get("template")
