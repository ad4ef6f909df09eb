"""The Go, Node and Java examples, through a real gateway, against the command line. .ci/clients builds them."""

import json
import os

import pytest
from cases import CASES
from processes import ROOT, run


@pytest.fixture(scope="module")
def expected(cli):
    def response(*arguments):
        return json.loads(cli(*arguments, "--format", "json"))

    labour = response(*CASES["estimate"].arguments())["groups"][0]["coefficients"][0]
    shock = response("trade", "shock", "world.csv", "--home", "HOME", "--foreign-productivity", "1.1")
    return {
        "labour_elasticity": labour["estimate"],
        "labour_std_error": labour["std_error"],
        "median_markup": response(*CASES["markups"].arguments())["overall"]["median"]["estimate"],
        "real_gdp": shock["home"]["real_gdp"],
        "entry_rate": response("dynamics", "steady")["entry_rate"],
    }


def numbers(output):
    return {name: float(value) for name, value in map(str.split, output.splitlines())}


@pytest.mark.parametrize(
    ("language", "command"), [("go", ["go", "run", "./example"]), ("node", ["node", "example.js"])]
)
def test_calls_all_four_services(language, command, gateway, client, expected, folder):
    output = run(*command, gateway, folder / "panel.csv", folder / "world.csv", cwd=ROOT / "clients" / language)

    assert numbers(output) == pytest.approx(expected, rel=1e-10)
    assert not [dataset for dataset in client.datasets.list() if dataset.name.startswith(language)]


def test_java_needs_none_of_the_servers(gateway, expected, folder, panel):
    module = ROOT / "clients/java"
    jars = [*map(str, module.glob("target/domar-client-*.jar")), (module / "target/classpath").read_text()]
    classpath = os.pathsep.join(jars)
    names = " ".join(os.path.basename(jar) for jar in classpath.split(os.pathsep))
    assert not any(server in names for server in ("domar-runtime", "domar-production", "domar-gateway", "micronaut"))

    output = run("java", "-cp", classpath, module / "example/EstimateExample.java", gateway, folder / "panel.csv")
    estimates = {name: value for name, value in expected.items() if name.startswith("labour")}
    assert numbers(output) == pytest.approx(estimates | {"rows": len(panel)}, rel=1e-10)
