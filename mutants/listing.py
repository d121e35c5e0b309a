"""A copy of the checker package, and the mutants of its files."""

import json
import shutil
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

WORK = Path("target/mutants")
COPY = WORK / "workspace"
PARSER = Parser(Language(tree_sitter_rust.language()))
EXPRESSIONS = {
    "BinaryOperator": ("binary_expression", "compound_assignment_expr"),
    "UnaryOperator": ("unary_expression",),
    "MatchArm": ("match_expression",),
    "StructField": ("struct_expression",),
}
"""What is replaced as a whole, for each genre of cargo-mutants whose own span is no expression."""


@dataclass(frozen=True)
class Mutant:
    file: str
    function: str
    start: int
    end: int
    """The bytes of the expression or the block that it replaces."""
    replacement: bytes
    name: str
    """It holds no line number, so that it outlasts changes elsewhere in the file."""


def descendants(node: Node) -> Iterator[Node]:
    """The node and all below it, without the tests."""
    yield node
    for child in node.children:
        before = child.prev_named_sibling
        if not (before and before.text == b"#[cfg(test)]" and child.type == "mod_item"):
            yield from descendants(child)


def expand_ensure(source: bytes) -> bytes:
    """cargo-mutants does not look into macros, and nearly every condition stands in an `ensure!`."""
    for node in reversed(list(descendants(PARSER.parse(source).root_node))):
        if node.type == "macro_invocation" and node.children[0].text == b"ensure":
            tokens = node.children[-1]
            comma = [token for token in tokens.children[:-2] if token.type == ","][-1]
            condition = source[tokens.start_byte + 1 : comma.start_byte].strip()
            fault = source[comma.end_byte : tokens.end_byte - 1].strip()
            call = b"if (%b) {} else { ensure!(false, %b); }" % (condition, fault)
            source = source[: node.start_byte] + call + source[node.end_byte :]
    return source


def copy_checkers() -> dict[str, bytes]:
    """Makes a workspace of the checker package alone, and gives the source of each file but the tests."""
    shutil.rmtree(COPY / "checkers", ignore_errors=True)
    shutil.copytree("checkers", COPY / "checkers")
    shutil.copy("Cargo.lock", COPY)
    shared = Path("Cargo.toml").read_text().split("[package]")[0].split("[workspace.package]")[1]
    profile = "[profile.dev]\nopt-level = 1\ndebug = false\n"
    head = '[workspace]\nmembers = ["checkers"]\nresolver = "3"\n[workspace.package]'
    (COPY / "Cargo.toml").write_text(head + shared + profile)
    paths = sorted((COPY / "checkers/src").rglob("*.rs"))
    sources = {
        str(path.relative_to(COPY)): expand_ensure(path.read_bytes())
        for path in paths
        if path.name not in ("tests.rs", "testing.rs", "main.rs")
    }
    for file, source in sources.items():
        (COPY / file).write_bytes(source)
    return sources


def brief(text: bytes) -> str:
    return " ".join(text.decode().split())[:120]


def function_of(node: Node | None) -> str:
    while node and node.type != "function_item":
        node = node.parent
    name = node and node.child_by_field_name("name")
    return brief(name.text) if name and name.text else ""


def listed(file: str, source: bytes, entries: list[dict[str, object]]) -> Iterator[Mutant]:
    """The mutants that cargo-mutants lists for one file."""
    root, lines = PARSER.parse(source).root_node, source.decode().split("\n")

    def offset(line: int, column: int) -> int:
        return len("\n".join([*lines[: line - 1], lines[line - 1][: column - 1]]).encode())

    for entry in entries:
        span, genre, patch = entry["span"], str(entry["genre"]), str(entry["replacement"]).encode()
        assert isinstance(span, dict)
        start, end = offset(**span["start"]), offset(**span["end"])
        node = root.descendant_for_byte_range(start, end)
        while node and genre in EXPRESSIONS and node.type not in EXPRESSIONS[genre]:
            node = node.parent
        # Two branches cannot give two types of iterator.
        if not node or patch.startswith(b"::std::iter::"):
            continue
        if genre in EXPRESSIONS:
            replacement = source[node.start_byte : start] + patch + source[end : node.end_byte]
            change = f"`{brief(source[start:end])}` to `{brief(patch)}` in `{brief(node.text or b'')}`"
            yield Mutant(file, function_of(node), node.start_byte, node.end_byte, replacement, change)
        else:
            what = "the body" if genre == "FnValue" else f"`{brief(source[start:end])}`"
            yield Mutant(file, function_of(node), start, end, patch, f"{what} to `{brief(patch)}`")


def omissions(file: str, source: bytes) -> Iterator[Mutant]:
    """Leaves out each `ensure!`, `return Err` and statement with `?`, which cargo-mutants does not."""
    for node in descendants(PARSER.parse(source).root_node):
        text, parent = node.text or b"", node.parent
        if not parent:
            continue
        # The `else` of a `let` must return.
        is_needed = parent.parent and parent.parent.parent and parent.parent.parent.type == "let_declaration"
        is_statement = parent.type == "expression_statement" and not (
            is_needed and text.startswith(b"return")
        )
        if is_statement and (node.type == "try_expression" or text.startswith(b"return Err")):
            start, end = parent.start_byte, parent.end_byte
            yield Mutant(file, function_of(node), start, end, b"", f"without `{brief(text)}`")
        elif parent.type == "if_expression" and source.startswith(b" {} else { ensure!", node.end_byte):
            start, end = node.start_byte, node.end_byte
            yield Mutant(
                file, function_of(node), start, end, b"true", f"without the test `{brief(text[1:-1])}`"
            )


def all_mutants(sources: dict[str, bytes]) -> list[Mutant]:
    entries = json.loads(subprocess.check_output(["cargo", "mutants", "--list", "--json"], cwd=COPY))
    return [
        mutant
        for file, source in sources.items()
        for mutant in (
            *listed(file, source, [entry for entry in entries if entry["file"] == file]),
            *omissions(file, source),
        )
    ]
