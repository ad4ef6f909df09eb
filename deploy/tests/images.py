"""Unpacks the images that `mvn package jib:buildTar` made."""

import json
import tarfile
from dataclasses import dataclass
from pathlib import Path

from chart import ROOT

MODULES = {"gateway": "gateway", "cli": "clients/cli"} | {
    name: f"services/{name}" for name in ("production", "markup", "trade", "dynamics")
}


@dataclass
class Image:
    root: Path
    config: dict

    def entry_point(self):
        """The image's own, with its folder /app where it was unpacked."""
        return [word.replace("/app/", f"{self.root}/app/") for word in self.config["Entrypoint"]]


def unpack_all(folder):
    """The images by their references."""
    return dict(unpack(ROOT / module / "target" / "jib-image.tar", folder / name) for name, module in MODULES.items())


def unpack(archive, root):
    with tarfile.open(archive) as image:
        [manifest] = json.load(image.extractfile("manifest.json"))
        for layer in manifest["Layers"]:
            with tarfile.open(fileobj=image.extractfile(layer)) as files:
                files.extractall(root)
        config = json.load(image.extractfile(manifest["Config"]))["config"]
    class_path = root / "app" / "jib-classpath-file"
    class_path.write_text(class_path.read_text().replace("/app/", f"{root}/app/"))
    return manifest["RepoTags"][0], Image(root, config)
