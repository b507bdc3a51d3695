"""The links to Colab, Binder and Codespaces. A local repository stands in for GitHub."""

import json
import os
import re
import sys
import zipfile

import nbformat
import pytest
import yaml
from bs4 import BeautifulSoup
from tiny import BUILD, ROOT, cell, commit_all, make_book, make_environment, run

REPOSITORY = "owner/name"
PAGE = cell("import bactfront as bf\nprint(f'{bf.traveling_wave(bf.HardRods(0)).speed:.4f}')")
SPEED = "0.7071"  # 1 / sqrt(2)


def links(folder):
    html = (folder / "_build/html/book/index.html").read_text("utf-8")
    found = BeautifulSoup(html, "html.parser").select(".article-header-buttons a[href^=http]")
    return {link.text.strip(): link["href"] for link in found}


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    """A book that has been built, and pushed to ../github, as the workflow does it."""
    folder = make_book(tmp_path_factory.mktemp("published") / "checkout", PAGE)
    commit = commit_all(folder)
    run(["git", "clone", "--bare", ".", "../github"], folder)
    run(["git", "remote", "add", "origin", "../github"], folder)
    run(BUILD, folder, {"GITHUB_REPOSITORY": REPOSITORY, "GITHUB_SHA": commit})
    for _ in range(2):  # the second time, there is a branch to replace
        run(["sh", "tools/publish_notebooks.sh", "_build/html/_sources/book"], folder)
    return folder


@pytest.fixture(scope="module")
def unpublished(tmp_path_factory):
    folder = make_book(tmp_path_factory.mktemp("unpublished"), PAGE)
    run(BUILD, folder)
    return folder


@pytest.fixture
def clone(published, tmp_path):
    """What Binder and Codespaces start from."""
    branch = re.search(rf"{REPOSITORY}/([\w-]+)\?", links(published)["Binder"])[1]
    run(["git", "clone", "--branch", branch, published.with_name("github"), "clone"], tmp_path)
    return tmp_path / "clone"


def run_download(book, python, settings=None, before="", succeeds=True):
    """Run the page's notebook in that Python, beside a folder that is called bactfront."""
    folder = python.parents[2] / "downloads"
    (folder / "bactfront").mkdir(parents=True, exist_ok=True)
    notebook = nbformat.read(book / "_build/html/_sources/book/index.ipynb", as_version=4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(before))
    nbformat.write(notebook, folder / "page.ipynb")
    script = """import nbclient, nbformat
print([cell.get("outputs") for cell in nbclient.execute(nbformat.read("page.ipynb", 4)).cells])"""
    return run([python, "-c", script], folder, settings, succeeds)


@pytest.mark.parametrize(
    ("name", "pattern"),
    [
        ("Colab", r"https://colab\.research\.google\.com/github/{}/blob/([^/]+)/(.+\.ipynb)"),
        ("Binder", r"https://mybinder\.org/v2/gh/{}/([^/]+)\?urlpath=lab/tree/(.+\.ipynb)"),
        ("Codespaces", r"https://codespaces\.new/{}/tree/([^/]+)\?quickstart=1()"),
        ("Show source", r"https://github\.com/{}/blob/([^/]+)/(.+\.md)\?plain=1"),
    ],
)
def test_a_link_leads_to_something_in_the_repository(published, name, pattern):
    revision, path = re.fullmatch(pattern.format(REPOSITORY), links(published)[name]).groups()
    run(["git", "cat-file", "-e", f"{revision}:{path}"], published.with_name("github"))


def test_the_branch_holds_the_download_and_no_workflow(published, clone):
    download = published / "_build/html/_sources/book/index.ipynb"
    assert (clone / "notebooks/index.ipynb").read_bytes() == download.read_bytes()
    assert not (clone / ".github/workflows").exists()


def test_a_notebook_installs_the_package(published, tmp_path):
    github = {
        "GIT_CONFIG_COUNT": "1",
        "GIT_CONFIG_KEY_0": f"url.{published.with_name('github').as_uri()}.insteadOf",
        "GIT_CONFIG_VALUE_0": f"https://github.com/{REPOSITORY}",
    }
    assert SPEED in run_download(published, make_environment(tmp_path / "new"), github)


def test_with_no_repository_there_are_no_links(unpublished):
    assert links(unpublished) == {}


def test_a_notebook_asks_for_the_wheel_and_then_installs_it(unpublished, tmp_path):
    python = make_environment(tmp_path / "new")
    wheel = re.search(r"Put (\S+) beside it", run_download(unpublished, python, succeeds=False))[1]
    with zipfile.ZipFile(unpublished / "_build/html/bactfront-notebooks.zip") as archive:
        (tmp_path / "downloads" / wheel).write_bytes(archive.read(f"bactfront-notebooks/{wheel}"))
    printed = run_download(unpublished, python)
    assert "Successfully installed bactfront" in printed and SPEED in printed

    # As on Colab, at a second "Run all": the kernel still holds a NumPy that pip has replaced.
    old_numpy = "import numpy; numpy.__version__ = '1.0'"
    message = run_download(unpublished, python, before=old_numpy, succeeds=False)
    assert "numpy was upgraded. Restart" in message


def test_binder_installs_the_package_in_a_supported_python(clone, tmp_path):
    script = """from repo2docker.buildpacks import PythonBuildPack
pack = PythonBuildPack(base_image="unused")
pack.platform = "linux/amd64"
print("Python", pack.detect() and pack.python_version, pack.render())"""
    dockerfile = run([sys.executable, "-c", script], clone)
    assert "Python 3.12" in dockerfile
    assert "requirements.txt" not in dockerfile
    # The package is there by the time that the script runs.
    assert dockerfile.index("src/ ${REPO_DIR}") < dockerfile.index("RUN ./.binder/postBuild")

    python = make_environment(tmp_path / "binder")
    run([".binder/postBuild"], clone, {"PATH": f"{python.parent}:{os.environ['PATH']}"})
    run([python, "-c", "import bactfront"], tmp_path)


def test_codespaces_sets_up_the_python_that_it_chooses(clone):
    container = json.loads((clone / ".devcontainer/devcontainer.json").read_text("utf-8"))
    python = container["customizations"]["vscode"]["settings"]["python.defaultInterpreterPath"]
    plan = run([*container["updateContentCommand"].split(), "--dry-run"], clone)
    assert f"{python.removeprefix('${containerWorkspaceFolder}/')} -I -m pip install" in plan


def test_the_workflows_fit_githubs_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "github-workflows"]
    run([*check, *ROOT.glob(".github/workflows/*.yml")], ROOT)


def test_each_attempt_deploys_an_artifact_of_its_own_and_then_pushes_the_notebooks():
    workflow = yaml.safe_load((ROOT / ".github/workflows/book.yml").read_text("utf-8"))
    *_, upload, deploy, push = workflow["jobs"]["publish"]["steps"]
    assert upload["with"]["name"] == deploy["with"]["artifact_name"]
    assert "github.run_attempt" in upload["with"]["name"]
    assert push["run"].endswith(f"publish_notebooks.sh {upload['with']['path']}/_sources/book")


@pytest.mark.parametrize(
    ("is_newest", "answer", "outcome"),
    [
        (True, "echo workflow", "published"),
        (False, "echo workflow", "skipped"),
        (True, "echo legacy", "skipped"),  # the site comes from a branch
        (True, "echo 'gh: Not Found (HTTP 404)' >&2; exit 1", "skipped"),  # there is no site
        (True, "echo 'gh: Bad Gateway (HTTP 502)' >&2; exit 1", "failed"),
    ],
)
def test_only_the_newest_commit_is_published_and_only_to_pages(
    published, tmp_path, is_newest, answer, outcome
):
    workflow = yaml.safe_load((ROOT / ".github/workflows/book.yml").read_text("utf-8"))
    _, decision, *later_steps = workflow["jobs"]["publish"]["steps"]
    assert {step["if"] for step in later_steps} == {f"steps.{decision['id']}.outputs.publish"}

    (tmp_path / "gh").write_text(f"#!/bin/sh\n{answer}\n", "utf-8")
    (tmp_path / "gh").chmod(0o755)
    newest = run(["git", "rev-parse", "HEAD"], published).strip()
    settings = {
        "PATH": f"{tmp_path}:{os.environ['PATH']}",
        "GITHUB_OUTPUT": str(tmp_path / "output"),
        "GITHUB_SHA": newest if is_newest else "0" * 40,
    }
    script = ["bash", "-eo", "pipefail", "-c", decision["run"]]
    run(script, published, settings, succeeds=outcome != "failed")
    assert (tmp_path / "output").exists() == (outcome == "published")
