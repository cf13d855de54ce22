"""Puts the program in the wheel, with its own copy of .NET, for the platform that builds it."""

import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleProgram(BuildHookInterface):  # type: ignore[type-arg]  # Older releases are not generic.
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return  # It is for work on the code, with ACTORMARKET_PROGRAM set to the latest build.
        repository = Path(self.root).parent
        if not (repository / "Cli").is_dir():
            raise RuntimeError("the wheel needs the whole repository. Build it from a clone: pip wheel ./python")
        if shutil.which("dotnet") is None:
            raise RuntimeError("building the wheel needs the .NET 10 SDK, and `dotnet` is not on the PATH.")

        self._published = tempfile.TemporaryDirectory()
        publish = ["dotnet", "publish", "Cli", "--self-contained", "--disable-build-servers"]
        lean = [
            "-p:RunAnalyzers=false",
            "-p:PublishDocumentationFiles=false",
            "-p:PublishReferencesDocumentationFiles=false",
        ]
        subprocess.run([*publish, *lean, "--output", self._published.name], cwd=repository, check=True)
        shutil.copy(repository / "LICENSE", self._published.name)

        # Akka brings LMDB for a store that the program never uses, and it needs a newer system than anything else.
        for unused in Path(self._published.name).glob("*lmdb*"):
            unused.unlink()
        build_data.update(pure_python=False, tag=f"py3-none-{_platform_of(Path(self._published.name))}")
        build_data["force_include"][self._published.name] = "actormarket/bin"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if version != "editable":
            self._published.cleanup()


def _platform_of(published: Path) -> str:
    """A package index takes a Linux wheel only if its tag names the glibc that it needs (PEP 600)."""
    platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
    needed = [
        int(minor)
        for library in published.glob("*.so*")
        for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library.read_bytes())
    ]
    return platform.replace("linux", f"manylinux_2_{max(needed)}") if needed else platform
