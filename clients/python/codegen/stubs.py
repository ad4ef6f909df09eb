"""Runs protoc on the contracts."""

import shutil
import tempfile
from pathlib import Path

import grpc_tools
from google.longrunning import operations_proto_pb2
from google.protobuf.descriptor import FileDescriptor
from google.protobuf.descriptor_pb2 import FileDescriptorProto, FileDescriptorSet
from grpc_tools import protoc


def write_stubs(contracts: Path, source: Path) -> list[FileDescriptorProto]:
    """Writes the modules under `source`/domar, and returns the contracts' descriptors with their comments."""
    for area in (contracts / "domar").iterdir():
        shutil.rmtree(source / "domar" / area.name, ignore_errors=True)
    names = sorted(file.relative_to(contracts) for file in contracts.rglob("*.proto"))
    with tempfile.TemporaryDirectory() as folder:
        imports, described = Path(folder, "imports"), Path(folder, "described")
        imports.write_bytes(
            FileDescriptorSet(file=_with_imports(operations_proto_pb2.DESCRIPTOR).values()).SerializeToString()
        )
        status = protoc.main(  # type: ignore[no-untyped-call]
            [
                "protoc",
                f"--proto_path={contracts}",
                f"--proto_path={Path(grpc_tools.__file__).parent / '_proto'}",
                f"--descriptor_set_in={imports}",
                f"--descriptor_set_out={described}",
                "--include_source_info",
                *(f"--{kind}_out={source}" for kind in ("python", "pyi", "grpc_python")),
                *(name.as_posix() for name in names),
            ]
        )
        if status != 0:
            raise RuntimeError(f"protoc failed on the contracts in {contracts}.")
        files = list(FileDescriptorSet.FromString(described.read_bytes()).file)
    for name in names:
        for package in name.parents[:-2]:
            (source / package / "__init__.py").touch()
    _unshadow_warning(source / "domar/common/v1/result_pb2.pyi")
    return files


# Type checkers take a mention of our Warning, made before its definition, for Python's own.
def _unshadow_warning(stub: Path) -> None:
    text = stub.read_text(encoding="utf-8")
    stub.write_text(text.replace("[Warning", "[_Warning") + "\n_Warning = Warning\n", encoding="utf-8")


# Google's package renames operations.proto, so protoc gets it from the installed descriptors.
def _with_imports(file: FileDescriptor) -> dict[str, FileDescriptorProto]:
    found = {file.name: FileDescriptorProto.FromString(file.serialized_pb)}
    for dependency in file.dependencies:
        found |= _with_imports(dependency)
    return found
