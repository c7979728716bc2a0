"""Builds nodes from PyYAML's events, so that no scalar is ever typed by YAML's own rules."""

import re
from collections.abc import Iterator
from typing import Any

import yaml

from reportgen.decoding import clean
from reportgen.diagnostics import Findings, InputError, Position, refusal
from reportgen.model import size_limits
from reportgen.reading.nodes import Items, Node, Pairs, Refused, Scalar

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN_TAGS = {
    None,
    "!",
    *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "map", "seq")),
}
_WORD_PROCESSOR_DASH = re.compile(r"^( *)[–—•](?= )", re.MULTILINE)


def read_yaml(text: str, file: str, findings: Findings) -> Node:
    # About one of these goes with each value, and counting them takes no time.
    if sum(map(text.count, ",:\n")) > size_limits.VALUES:
        raise _too_many_values(Position(file))
    composer = _Composer(_WORD_PROCESSOR_DASH.sub(r"\1-", text), file, findings)
    try:
        return composer.document()
    except yaml.MarkedYAMLError as error:
        raise composer.explain(error) from None
    except (yaml.YAMLError, ValueError):
        raise composer.unreadable_character() from None


class _Composer:
    def __init__(self, text: str, file: str, findings: Findings) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.file = file
        self.findings = findings
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.values = self.deepest = 0
        self.events: Iterator[Any] = yaml.parse(text, _LOADER)

    def position(self, mark: Any) -> Position:
        line = min(mark.line, len(self.lines) - 1)
        return Position(self.file, line + 1, mark.column + 1, self.lines[line])

    def document(self) -> Node:
        next(self.events)
        if isinstance(next(self.events), yaml.StreamEndEvent):
            message = "The file is empty. 'reportgen init' writes one to start from."
            raise refusal("syntax", message, Position(self.file))
        root = self.node(next(self.events), 1)
        for event in self.events:
            if isinstance(event, yaml.ScalarEvent) and not event.value:
                continue
            if isinstance(event, yaml.NodeEvent):
                message = "A second document starts here. Remove the '---' above it."
                raise refusal("syntax", message, self.position(event.start_mark))
        return root

    def node(self, event: Any, depth: int) -> Node:
        where = self.position(event.start_mark)
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event.anchor or "", depth, where)
        if event.tag not in _PLAIN_TAGS:
            raise refusal("syntax", "YAML tags are not used. Put text with '!' in quotes.", where)
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self.count(1, depth, where)
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            node = Scalar(clean(event.value), where, bool(event.style))
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items(where, self.children(event, depth, size_limits.ENTRIES))
        else:
            node = self.mapping(event, depth, where)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values_before, self.deepest - depth
        self.deepest = max(self.deepest, deepest_before)
        return node

    def alias(self, name: str, depth: int, where: Position) -> Node:
        if name not in self.anchors:
            message = f"No anchor &{name} is complete above this line. Put text with '*' in quotes."
            raise refusal("syntax", message, where)
        node, values, height = self.anchors[name]
        self.count(values, depth + height, where)
        return node

    def count(self, values: int, depth: int, where: Position) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > size_limits.NESTING:
            raise _too_deep(where)
        if self.values > size_limits.VALUES:
            raise _too_many_values(where)

    def children(self, start: Any, depth: int, most: int) -> list[Node]:
        nodes: list[Node] = []
        previous = None
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            node = self.node(event, depth + 1)
            if start.flow_style and _is_split_number(previous, event):
                self.report_split(nodes[-1].where, previous, event)
                nodes[-1], node = Refused(nodes[-1].where), Refused(node.where)
            nodes.append(node)
            previous = event
            if len(nodes) > most:
                message = (
                    f"A list or a section has at most {size_limits.ENTRIES:,} entries (the limit)."
                )
                raise refusal("limit", message, node.where)
        return nodes

    def report_split(self, where: Position, before: Any, after: Any) -> None:
        number = f"{before.value},{after.value}"
        message = (
            f"Inside braces or brackets YAML splits '{number}' at the comma. Write it with a point,"
            " or put it in quotes; if these are two values, put a space after the comma."
        )
        self.findings.error("split-at-comma", message, where)

    def mapping(self, start: Any, depth: int, where: Position) -> Pairs:
        nodes = self.children(start, depth, 2 * size_limits.ENTRIES)
        mapping = Pairs(where, is_in_braces=bool(start.flow_style))
        for key, value in zip(nodes[::2], nodes[1::2], strict=True):
            if isinstance(key, Refused):
                continue
            if not isinstance(key, Scalar):
                self.findings.error("syntax", "A key is a word or a name, not a list.", key.where)
            elif key.text != "<<" or key.is_quoted:
                mapping.pairs.append((key, value))
            else:
                self.merge(mapping, value)
        return mapping

    def merge(self, mapping: Pairs, value: Node) -> None:
        if mapping.merged:
            message = "'<<' is repeated. Merge several with <<: [*first, *second]."
            self.findings.error("repeated-key", message, value.where)
        for source in value.items if isinstance(value, Items) else [value]:
            if isinstance(source, Pairs):
                mapping.merged += source.pairs + source.merged
            else:
                message = "'<<' takes the alias of a mapping, such as <<: *pad."
                self.findings.error("syntax", message, source.where)

    def explain(self, error: yaml.MarkedYAMLError) -> InputError:
        where = self.position(error.problem_mark or error.context_mark)
        problem, context = error.problem or "", error.context or ""
        opened = self.position(error.context_mark) if error.context_mark else where
        indent = re.match(r"\s*", where.source_line)
        if indent and "\t" in indent[0]:
            message = "This line is indented with a tab. YAML needs spaces: replace the tabs."
            return refusal("tab-indent", message, where)
        if "nesting depth" in problem:
            return _too_deep(where)
        if "quoted scalar" in context:
            where, advice = opened, "Close this quote; in double quotes, write a backslash twice."
        elif "flow" in context:
            advice = (
                f"Check the commas, and close the bracket opened on line {opened.line}. "
                "Put text that holds a colon, a comma or a bracket in straight quotes."
            )
        elif "simple key" in context:
            where, advice = opened, "A key is followed by a colon and a space."
        elif "mapping values" in problem:
            advice = (
                "Check the indentation, and that the key above has a colon and a space. "
                "Put text that holds ': ' in straight quotes."
            )
        else:
            advice = "Check the indentation. Put text that starts with a symbol in straight quotes."
        return refusal("syntax", f"This is not valid YAML ({problem}). {advice}", where)

    def unreadable_character(self) -> InputError:
        found = re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", self.text)
        index = found.start() if found else 0
        line, column = self.text.count("\n", 0, index), index - self.text.rfind("\n", 0, index)
        where = Position(self.file, line + 1, column, self.lines[line])
        return refusal("encoding", "There is a control character here. Delete it.", where)


def _too_deep(where: Position) -> InputError:
    return refusal("limit", f"This is nested more than {size_limits.NESTING} deep.", where)


def _too_many_values(where: Position) -> InputError:
    message = f"The file holds more than {size_limits.VALUES:,} values, with aliases written out."
    return refusal("limit", f"{message} Give footings and loads as tables.", where)


def _is_split_number(before: Any, after: Any) -> bool:
    """Whether two scalars are the halves of a number with a comma in it."""
    return (
        isinstance(before, yaml.ScalarEvent)
        and isinstance(after, yaml.ScalarEvent)
        and not (before.style or after.style)
        and _index(after.start_mark) == _index(before.end_mark) + 1
        and before.value[-1:].isdigit()
        and after.value[:1].isdigit()
        and "." not in before.value
    )


def _index(mark: Any) -> int:
    return int(mark.index)
