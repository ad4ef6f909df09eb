"""Each way of getting Domar runs an estimate. Those that start from git see only what is committed."""

import io
import os
import shutil
import sys

import pytest
from cases import CASES, MODEL
from processes import ROOT, read_csv, run

ESTIMATE = (*CASES["estimate"].arguments(), "--format", "csv")


def with_domar(release):
    return os.environ | {"PATH": f"{release / 'bin'}{os.pathsep}{os.environ['PATH']}"}


@pytest.fixture
def assert_estimates(printed):
    expected = read_csv(io.StringIO(printed("estimate").headline))["estimate"].tolist()

    def check(output):
        assert read_csv(io.StringIO(output))["estimate"].tolist() == pytest.approx(expected, rel=1e-10)

    return check


def test_python_from_git_in_a_clean_environment(release, folder, tmp_path, assert_estimates):
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    requirement = f"git+{ROOT.as_uri()}@{run('git', 'rev-parse', 'HEAD', cwd=ROOT).strip()}#subdirectory=clients/python"
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "clean")
    python = tmp_path / "clean/bin/python"
    run(*pip, "--python", python, "install", "--no-compile", requirement)

    script = f"""
import domar, pandas, pathlib, sys
package = pathlib.Path(domar.__file__).parent
assert package.is_relative_to(sys.prefix) and (package / "py.typed").exists()
assert (package / "production/v1/estimate_pb2.pyi").exists()
panel = pandas.read_csv("panel.csv")
print(domar.Client.local().estimate(panel, **{MODEL!r}).headline.to_csv())"""
    assert_estimates(run(python, "-I", "-c", script, cwd=folder, env=with_domar(release)))


def test_the_archive_through_a_link_without_maven(release, folder, tmp_path, assert_estimates):
    for tool in ("java", "bash", "env", "dirname", "readlink", "mkdir", "mv", "rm"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    (tmp_path / "domar").symlink_to(release / "bin/domar")

    assert_estimates(run(tmp_path / "domar", *ESTIMATE, cwd=folder, env={"PATH": str(tmp_path)}))


def test_the_archive_without_a_shell(release, folder, assert_estimates):
    java = ["java", "--add-modules", "jdk.incubator.vector", "-cp", release / "lib/*", "dev.domar.cli.Main"]
    assert_estimates(run(*java, *ESTIMATE, cwd=folder))


def test_the_jar_alone_has_the_vector_kernels(release, folder, tmp_path, assert_estimates):
    java = [shutil.which("java"), f"-Xlog:class+load:file={tmp_path / 'classes'}", "-jar", release / "domar.jar"]

    assert_estimates(run(*java, *ESTIMATE, cwd=folder, env={}))
    # So small an estimate does without them, but robust intervals never do.
    run(*java, *ESTIMATE, "--robust-intervals", cwd=folder, env={})
    assert "kernels.VectorKernels" in (tmp_path / "classes").read_text()


def test_bash_completes_commands_and_flags(release):
    script = """
source <(domar completion)
for COMP_LINE in "domar trade ta" "domar estimate --boot"; do
  read -ra COMP_WORDS <<<"$COMP_LINE"
  COMP_CWORD=2
  _complete_domar
  echo "${COMPREPLY[@]}"
done"""
    assert run("bash", "-c", script, env=with_domar(release)).split() == ["tariffs", "--bootstrap"]


def test_a_clone_in_a_path_with_spaces(folder, tmp_path, assert_estimates):
    clone = tmp_path / "my papers/domar copy"
    run("git", "clone", "--quiet", ROOT, clone)

    assert_estimates(run(clone / "domar", *ESTIMATE, cwd=folder))
