"""Lists gable's public interface, or checks that it still holds all of a released one.

    interface.py DOCS GABLE > .ci/released.txt    freezes it, at a release
    interface.py DOCS GABLE .ci/released.txt      prints what has gone or changed, and fails if any has

DOCS is the output of `cargo doc --no-deps`, and GABLE the program. The interface is a line for each
item, field, variant, signature and trait impl of the libraries, and for each command, flag and word
of the command line.
"""

import html
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

# Which of these a type has follows from its private fields, and rustdoc lists more than callers rely on.
UNPROMISED_TRAITS = re.compile(r"\b(Freeze|Unpin|UnsafeUnpin|StructuralPartialEq)\b|^impl(<[^>]*>)? !")


def plain(markup: str) -> str:
    """The text of some HTML on one line, less the names of parameters, which callers never write."""
    text = html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div")))
    text = re.sub(r"\s+", " ", text).replace("ⓘ", "").strip()
    text = re.sub(r",? \)", ")", text.replace("( ", "("))
    if re.search(r"\bfn ", text):
        text = re.sub(r"(?<=[( ])(\w+|\[[^\]]*\]|\([^()]*\)): (?=[^{]*\))", "", text)
    # A constant's value shows as it is spelled, which may name a private one.
    return re.sub(r"^(pub const \w+: [^=]*) = .*", r"\1", text)


def members(page: str) -> Iterator[str]:
    """What the page of one item declares."""
    own = page.split('id="blanket-implementations"')[0].split('id="deref-methods')[0]
    declaration = re.search(r'<pre class="rust item-decl">(.*?)</pre>', own, re.S)
    if declaration:
        text = plain(declaration[1])
        # What can grow is promised member by member, and all else as a whole.
        can_grow = "#[non_exhaustive]" in text or "/* private fields */" in text
        yield "exists" if can_grow else text
    for field in re.finditer(r'<span id="(?:structfield|variant)\.([^"]*)"[^>]*>.*?<code>(.*?)</code>', own, re.S):
        yield f"field {field[1]} {plain(field[2]).partition(': ')[2]}"
    for header in re.finditer(r'<h[34] class="code-header">(.*?)</h[34]>', own, re.S):
        text = plain(header[1])
        is_trait_method = text.startswith("fn ")
        if not is_trait_method and not UNPROMISED_TRAITS.search(text):
            yield text


def libraries(docs: Path) -> Iterator[str]:
    for index in docs.glob("*/all.html"):
        library = index.parent
        if library.name == "gable":
            # The program's own items are documented too, but nothing can import them.
            continue
        for link in re.findall(r'<a href="([\w/]+\.\w+\.html)"', index.read_text()):
            item = f"{library.name}/{link.removesuffix('.html')}"
            for member in members((library / link).read_text()):
                yield f"{item}: {member}"
        for export in re.findall(r'id="reexport\.(\w+)"', (library / "index.html").read_text()):
            yield f"{library.name}: re-exports {export}"


def command_line(gable: str) -> Iterator[str]:
    def help_of(*command: str) -> str:
        unwrapped = {**os.environ, "COLUMNS": "1000"}
        return subprocess.run([gable, *command, "-h"], env=unwrapped, capture_output=True, text=True, check=True).stdout

    commands = help_of().split("Commands:")[1].split("\n\n")[0]
    for command in re.findall(r"^  (?!help)(\w+)", commands, re.M):
        yield f"gable {command}"
        for line in re.split(r"\n(?= +(?:-|<))", help_of(command)):
            flag = re.match(r" +((?:-\w, )?--[\w-]+( <)?|<)", line)
            if flag is None:
                continue
            name = flag[1].replace("<", "VALUE")
            yield f"gable {command} {name}"
            for words in re.findall(r"\[possible values: ([^\]]*)\]", line):
                yield from (f"gable {command} {name} {word}" for word in words.split(", "))


def main() -> None:
    interface = {*libraries(Path(sys.argv[1])), *command_line(sys.argv[2])}
    if len(sys.argv) == 3:
        print("\n".join(sorted(interface)))
        return
    released = Path(sys.argv[3]).read_text().splitlines()
    missing = [line for line in released if line not in interface]
    for line in missing:
        print(f"released, but gone or changed: {line}")
    print(f"{len(released) - len(missing)} of {len(released)} released declarations and flags hold")
    sys.exit(1 if missing or not released else 0)


if __name__ == "__main__":
    main()
