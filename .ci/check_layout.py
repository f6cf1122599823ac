"""Checks what clippy cannot: that no modules use each other in a circle, and that no statement
assigns to a tuple. Run it from the root of the checkout.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

TUPLE_ASSIGNMENT = re.compile(r"^ *[(\[][^=;{}\n]*,[^=;{}\n]*[)\]] =[ \n]", re.M)
USE = re.compile(r"^ *(pub(?:\([^)]*\))? )?use ([^;]*);", re.M)


def code_of(file: Path) -> str:
    """Less its comments and its unit tests."""
    return re.sub(r"//.*", "", file.read_text().split("#[cfg(test)]")[0])


def expand(tree: str) -> Iterator[Module]:
    """The paths of a `use` tree: `a::{b, c::d}` gives `a::b` and `a::c::d`."""
    prefix, brace, rest = tree.strip().partition("{")
    if not brace:
        yield tuple(prefix.split(" as ")[0].split("::"))
        return
    depth = 0
    branch = ""
    for character in rest.removesuffix("}") + ",":
        depth += {"{": 1, "}": -1}.get(character, 0)
        if character != "," or depth > 0:
            branch += character
            continue
        if branch.strip():
            yield from expand(prefix + branch.strip())
        branch = ""


class Crate:
    def __init__(self, folder: Path) -> None:
        self.code: dict[Module, str] = {}
        for file in folder.rglob("*.rs"):
            parts = file.relative_to(folder).with_suffix("").parts
            self.code[parts[:-1] if parts[-1] in ("lib", "main", "mod") else parts] = code_of(file)

    def absolute(self, module: Module, path: Module) -> Module | None:
        """A path as seen from the crate's root; none if it leads to another crate."""
        if path[0] == "crate":
            return path[1:]
        if path[0] == "super":
            return self.absolute(module[:-1], path[1:] if path[1] == "super" else ("self", *path[1:]))
        if path[0] == "self":
            return module + path[1:]
        return module + path if module + path[:1] in self.code else None

    def home_of(self, path: Module) -> Module:
        """The module that defines what a path names, through any re-exports."""
        module = next(path[:end] for end in range(len(path), -1, -1) if path[:end] in self.code)
        for is_public, tree in USE.findall(self.code[module]):
            for export in expand(tree):
                target = self.absolute(module, export)
                if is_public and target and export[-1:] == path[len(module) : len(module) + 1]:
                    return self.home_of(target)
        return module

    def uses(self, module: Module) -> set[Module]:
        """Re-exports do not count."""
        code = self.code[module]
        paths = [path for is_public, tree in USE.findall(code) if not is_public for path in expand(tree)]
        paths += [tuple(path.split("::")) for path in re.findall(r"(?<![\w:])\w+(?:::\w+)+", USE.sub("", code))]
        targets = (self.absolute(module, path) for path in paths)
        return {self.home_of(target) for target in targets if target} - {module}

    def circle(self) -> list[Module]:
        """One among files, or among folders taken as wholes; empty if there is none."""
        graph = {module: self.uses(module) for module in self.code}
        for depth in range(1, max(map(len, graph)) + 1):
            coarse: dict[Module, set[Module]] = {}
            for module, used in graph.items():
                coarse.setdefault(module[:depth], set()).update({other[:depth] for other in used} - {module[:depth]})
            try:
                TopologicalSorter(coarse).prepare()
            except CycleError as error:
                return list(reversed(error.args[1]))
        return []


def faults() -> Iterator[str]:
    for folder in [*sorted(Path("crates").glob("*/src")), Path("crates/cli")]:
        circle = Crate(folder).circle()
        if circle:
            yield f"{folder}: a circle of modules: " + " uses ".join("::".join(("crate", *module)) for module in circle)
    for file in sorted([*Path("crates").rglob("*.rs"), *Path("tests").glob("*.rs"), *Path("benches").glob("*.rs")]):
        text = file.read_text()
        for match in TUPLE_ASSIGNMENT.finditer(text):
            line = text.count("\n", 0, match.start()) + 1
            yield f"{file}:{line}: assigns to a tuple; write a statement for each part"


if __name__ == "__main__":
    found = list(faults())
    print("\n".join(found) or "no circles of modules, and no assignments to tuples")
    sys.exit(1 if found else 0)
