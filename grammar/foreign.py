"""kbmag's records and `(RULES …)` systems, known by their content and put into our language."""

import re
from collections.abc import Iterator

from lark import Token, Tree

from plactic.grammar.alphabet import Alphabet
from plactic.grammar.errors import InputError, LimitError, Source, quoted, suggestion
from plactic.grammar.limits import MAX_RULE_LETTERS
from plactic.grammar.parser import Node, integer, parse, place_of, tokens, trees, uncommented
from plactic.grammar.presentation import Presentation
from plactic.grammar.writer import header
from plactic.rewriting import Letters, Relation
from plactic.rewriting.orders import Weighted

KBMAG_FIELDS = ("generatorOrder", "equations", "inverses", "ordering", "weight")
KBMAG_ORDERS = {"shortlex": "shortlex", "wtlex": "weighted", "recursive": "recursive"}


def translated(source: Source) -> Source:
    """The source itself if it is in our own language."""
    text = uncommented(source.text)
    if re.match(r"\s*\w+\s*:=\s*rec\b", text):
        head, rules = _Kbmag(Source(text, source.file)).read()
    elif re.match(r"\s*\(\s*[A-Z]+\b", text) and re.search(r"\(\s*RULES\b", text):
        head, rules = _read_srs(source)
    else:
        return source
    show = head.alphabet.show
    lines = [*header(head), *(f"rule {name}: {show(u)} = {show(v)}" for name, u, v in rules)]
    return Source("\n".join(lines), f"{source.file} (translated)")


def _read_srs(source: Source) -> tuple[Presentation, list[tuple[str, Letters, Letters]]]:
    """The rules become equations, and the letters are ordered by their names."""
    node = parse(Source(_only_rules(source.text), source.file), "srs", "foreign")
    sides = [[tokens(s.children) for s in trees(r.children)] for r in node.find_data("relation")]
    names = {str(token) for pair in sides for side in pair for token in side}
    alphabet = Alphabet(tuple(sorted(names, key=lambda name: (len(name), name))))
    words = [
        ["".join(alphabet.letters[token] for token in side) for side in pair] for pair in sides
    ]
    return Presentation(alphabet), [(f"r{k}", u, v) for k, (u, v) in enumerate(words, 1)]


def _only_rules(text: str) -> str:
    """The text with its other sections, such as (COMMENT …), blanked."""
    kept, depth, keeping = [], 0, False
    for match in re.finditer(r"\(\s*RULES\b|[()]|[^()]+", text):
        piece = match[0]
        if not depth:
            piece = uncommented(piece)
            keeping = piece != "("
        depth += (piece[0] == "(") - (piece == ")" and depth > 0)
        kept.append(piece if keeping else re.sub(".", " ", piece))
    return "".join(kept)


class _Kbmag:
    def __init__(self, source: Source) -> None:
        self.source = source
        fields = trees(parse(source, "kbmag", "foreign").children)
        self.fields = {str(field.children[0]): field.children[1] for field in fields}
        self.letters: dict[str, Letters] = {}
        self.inverses: dict[Letters, Letters] = {}
        self.room = MAX_RULE_LETTERS

    def read(self) -> tuple[Presentation, list[tuple[str, Letters, Letters]]]:
        for field, node in self.fields.items():
            if field not in KBMAG_FIELDS and (hint := suggestion(field, KBMAG_FIELDS)):
                raise self._error(f"there is no field {quoted(field)}{hint}", node)
        for field in KBMAG_FIELDS[:2]:
            if field not in self.fields:
                raise InputError(f"a kbmag record needs the field {field}", self.source.place())
        for item in self._list("generatorOrder"):
            if (name := self._name(item)) in self.letters or name == "IdWord":
                raise self._error(f"{quoted(name)} cannot name a new generator", item)
            self.letters[name] = chr(len(self.letters))
        for k, item in enumerate(self._list("inverses")):
            if item.children:
                if k >= len(self.letters):
                    raise self._error("there are more inverses than generators", item)
                self.inverses[chr(k)] = self._letter(self._name(item), item)
        for x, y in self.inverses.items():
            if self.inverses.get(y) != x:
                names = list(self.letters)
                message = f"{names[ord(x)]} has the inverse {names[ord(y)]}, but not the other way"
                raise self._error(message, self.fields["inverses"])
        rules = [("inverse", x + y, "") for x, y in self.inverses.items()]
        for k, item in enumerate(self._list("equations"), 1):
            sides = [slot.children for slot in self._slots(next(iter(item.children), item))]
            if len(sides) != 2 or not all(sides):
                raise self._error("an equation is a list of two words", item)
            rules.append((f"r{k}", self._word(sides[0][0]), self._word(sides[1][0])))
        order, weights = self._order()
        return Presentation(Alphabet(tuple(self.letters)), order_name=order, weights=weights), rules

    def _order(self) -> tuple[str, tuple[tuple[Letters, int], ...]]:
        node = self.fields.get("ordering", Token("STRING", "shortlex"))
        name = node.strip('"') if isinstance(node, Token) else "?"
        if name not in KBMAG_ORDERS:
            known = ", ".join(KBMAG_ORDERS)
            raise self._error(f"the ordering {quoted(name)} is not supported, only {known}", node)
        if name != "wtlex":
            return KBMAG_ORDERS[name], ()
        weights = [self._name(item) for item in self._list("weight")]
        if len(weights) != len(self.letters) or not all(
            re.fullmatch("[1-9][0-9]{0,17}", w) for w in weights
        ):
            message = "wtlex needs `weight`, with a whole number of at least 1 for each generator"
            raise self._error(message, self.fields.get("weight", node))
        return "weighted", tuple(zip(self.letters.values(), map(int, weights), strict=True))

    def _list(self, field: str) -> list[Node]:
        return self._slots(self.fields[field]) if field in self.fields else []

    def _slots(self, node: Node | Token) -> list[Node]:
        if not isinstance(node, Tree) or node.data != "list":
            raise self._error("expected a list", node)
        slots = trees(node.children)
        while slots and not slots[-1].children:
            slots.pop()
        return slots

    def _name(self, slot: Node) -> str:
        parts = [str(token) for token in slot.scan_values(lambda _: True)]
        if not parts or parts[1:] not in ([], ["-1"]) or parts[0][0] in '"[':
            raise self._error("expected a name, such as a, g.10 or a^-1", slot)
        return "^".join(parts)

    def _letter(self, name: str, node: Node | Token) -> Letters:
        if name not in self.letters:
            raise self._error(f"{quoted(name)} is not in generatorOrder", node)
        return self.letters[name]

    def _word(self, node: Node | Token) -> Letters:
        if isinstance(node, Token):
            return "" if node == "IdWord" else self._letter(node, node)
        if node.data == "list":
            raise self._error("expected a word", node)
        if node.data == "product":
            return "".join(map(self._word, node.children))
        base, *exponent = node.children
        power = integer(self.source, tokens(exponent)[0]) if exponent else 1
        if power < 0 and isinstance(base, Token) and f"{base}^-1" in self.letters:
            word, power = self.letters[f"{base}^-1"], -power
        else:
            word = self._word(base)
        if power < 0:
            if not set(word) <= set(self.inverses):
                raise self._error("a negative power needs generators that have inverses", node)
            word = "".join(self.inverses[x] for x in reversed(word))
        self.room -= len(word) * abs(power)
        if self.room < 0:
            message = f"the rules of a file may have {MAX_RULE_LETTERS:,} letters in all"
            raise LimitError(message, place_of(self.source, node))
        return word and word * abs(power)

    def _error(self, message: str, node: Node | Token) -> InputError:
        return InputError(message, place_of(self.source, node))


def kbmag_lines(presentation: Presentation, rules: list[Relation]) -> Iterator[str]:
    """A kbmag record for rules on the generators. Names that GAP cannot read become g.1, g.2, …"""
    names = list(presentation.alphabet.names)
    readable = all(re.fullmatch(r"[A-Za-z_][\w.]*(\^-1)?", name, re.ASCII) for name in names)
    if presentation.extra or not readable or "IdWord" in names:
        names = [f"g.{k + 1}" for k in range(len(presentation.generators))]
        for name, word in zip(names, presentation.generators, strict=True):
            yield f"# {name} is {presentation.alphabet.show(word)}"
    order = presentation.order
    inverses = {x: y for x, y in presentation.inverses.items() if presentation.inverses.get(y) == x}
    partners = [
        names[ord(inverses[chr(k)])] if chr(k) in inverses else "" for k in range(len(names))
    ]
    yield "_RWS := rec("
    yield "  isRWS := true,"
    if isinstance(order, Weighted):
        yield '  ordering := "wtlex",'
        yield f"  weight := [{','.join(map(str, order.weights))}],"
    else:
        yield f'  ordering := "{presentation.order_name}",'
    yield f"  generatorOrder := [{','.join(names)}],"
    yield f"  inverses := [{','.join(partners).rstrip(',')}],"
    yield "  equations := ["
    for k, sides in enumerate(rules, 1):
        left, right = ("*".join(names[ord(x)] for x in side) or "IdWord" for side in sides)
        yield f"    [{left},{right}]{',' * (k < len(rules))}"
    yield "  ]"
    yield ");"
