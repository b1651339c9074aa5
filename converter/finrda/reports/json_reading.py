"""Reading one array of a JSON object without holding the whole file."""

import json
from collections.abc import Iterator
from typing import TextIO

_BLOCK = 1 << 16
_decode = json.JSONDecoder().raw_decode


def array_items(stream: TextIO, key: str) -> Iterator[object]:
    """The items under `key`, however the file is laid out. Raises ValueError on a bad file."""
    tokens, is_found = _Tokens(stream), False
    for _ in tokens.members("{", "}"):
        name = tokens.value()
        tokens.expect(":")
        if name == key:
            is_found = True
            for _ in tokens.members("[", "]"):
                yield tokens.value()
        else:
            tokens.value()
    if tokens.peek():
        raise ValueError("there is more after the JSON object")
    if not is_found:
        raise ValueError(f'it has no "{key}"')


class _Tokens:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._text = ""
        self._at = 0

    def _read_more(self) -> bool:
        rest = self._text[self._at :]
        more = self._stream.read(max(_BLOCK, len(rest)))
        if more:
            self._text, self._at = rest + more, 0
        return bool(more)

    def peek(self) -> str:
        while self._at < len(self._text) or self._read_more():
            if not self._text[self._at].isspace():
                return self._text[self._at]
            self._at += 1
        return ""

    def expect(self, mark: str) -> None:
        if self.peek() != mark:
            raise ValueError("its JSON is broken, cut short or of another layout")
        self._at += 1

    def members(self, opening: str, closing: str) -> Iterator[None]:
        """Stops at each member, for the caller to read it."""
        self.expect(opening)
        if self.peek() != closing:
            yield
            while self.peek() == ",":
                self._at += 1
                yield
        self.expect(closing)

    def value(self) -> object:
        self.peek()
        while True:
            try:
                value, end = _decode(self._text, self._at)
            except (json.JSONDecodeError, RecursionError):
                if not self._read_more():
                    raise ValueError("its JSON is broken or cut short") from None
            else:
                # A number at the end of a block may go on in the next.
                if end < len(self._text) or not self._read_more():
                    self._at = end
                    return value
