"""Builds the engine from the checkout around this folder, and puts it into the package."""

import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HOME = "ecosweep/_home"


class EngineHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        project = Path(self.root)
        if (project / "src" / HOME).is_dir():
            return  # A source archive carries the engine already.
        subprocess.run(["make", "stage"], cwd=project.parent, check=True)
        stage = project.parent / "target" / f"ecosweep-{self.metadata.version}"
        home = HOME if self.target_name == "wheel" else f"src/{HOME}"
        for folder in ("bin", "libexec"):
            build_data["force_include"][str(stage / folder)] = f"{home}/{folder}"
