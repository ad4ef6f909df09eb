"""The build hook that generates the stubs and the typed methods from the contracts."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class GenerateHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # A source distribution carries its own copy.
        contracts = root / "proto" if (root / "proto").is_dir() else root.parents[1] / "proto/src/main/protobuf"
        if self.target_name == "sdist":
            build_data["force_include"][str(contracts)] = "proto"
            return

        sys.path.insert(0, str(root / "codegen"))
        from methods import write_methods
        from stubs import write_stubs

        write_methods(write_stubs(contracts, root / "src"), root / "src/domar/_analyses.py")
