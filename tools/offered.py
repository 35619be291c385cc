"""An import-linter contract: from outside a folder, only the names in its `__all__` are used.

The built-in contracts see modules, not names, and take a function for the module of the same name.
"""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from grimp import ImportGraph
from importlinter import Contract, ContractCheck, output

PACKAGES = ("relief_core", "relief_ui")


class Offered(Contract):
    def check(self, graph: ImportGraph, verbose: bool, **kwargs: object) -> ContractCheck:
        found = [line for package in PACKAGES for file in sorted(Path(package).rglob("*.py")) for line in reaches(file)]
        return ContractCheck(kept=not found, metadata={"reaches": found})

    def render_broken_contract(self, check: ContractCheck) -> None:
        for line in check.metadata["reaches"]:
            output.print_error(line, bold=False)


def reaches(file: Path) -> Iterator[str]:
    """Each import in the file that goes past what a folder offers."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            start = node.module.split(".") if isinstance(node, ast.ImportFrom) and node.module else []
            for alias in node.names:
                if fault := _fault(file.parts, (*start, *alias.name.split("."))):
                    yield f"{file}:{node.lineno}: {fault}"


def _fault(importer: tuple[str, ...], path: tuple[str, ...]) -> str | None:
    """A folder offers names, which it imports itself, or whole modules. It answers for all that lies within it."""
    if path[0] not in PACKAGES or len(path) < 3 or path[:2] == importer[:2]:
        return None
    folder, name = Path(*path[:2]), path[2]
    offered, imported = _offers(folder)
    if name in offered and (name not in imported or len(path) == 3):
        return None
    if len(path) == 4 and name not in imported and path[3] in _offers(folder / name)[0]:
        return None
    return f"{folder / '__init__.py'} does not offer {'.'.join(path[2:])}"


@cache
def _offers(folder: Path) -> tuple[set[str], set[str]]:
    """Its `__all__` with any functions of its own, and the names that it imports."""
    file = folder / "__init__.py"
    offered: set[str] = set()
    imported: set[str] = set()
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))) if file.exists() else ():
        if isinstance(node, ast.ImportFrom):
            imported.update(alias.asname or alias.name for alias in node.names)
        elif isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            offered.add(node.name)
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            offered.update(ast.literal_eval(node.value))
    return offered, imported
