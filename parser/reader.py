"""The fast reader: recursive descent over the forms of FlatZinc that MiniZinc writes.

It accepts a part of the language of flatzinc.lark. A method that meets anything else returns
False (or -1), and the item goes to Lark, which reads it or words the syntax error.

The tokens are scanned here too, since calls to another module could not be inlined.
No scan passes a zero byte without looking at the size, and `bytes` always has one after its end.
"""

from __future__ import annotations

import cython

from fzn_solver.parser.encoding import to_text, unquote
from fzn_solver.parser.errors import MAX_NESTING, TOO_DEEP, Refusal

if not cython.compiled:
    from fzn_solver.native import i32, i64, u8, u64
    from fzn_solver.parser.builder import Builder
    from fzn_solver.parser.tokens import (
        FIRST_NAME,
        INT64_MAX,
        INT64_MIN,
        WORD_ARRAY,
        WORD_BOOL,
        WORD_CONSTRAINT,
        WORD_FALSE,
        WORD_FLOAT,
        WORD_INFINITY,
        WORD_INT,
        WORD_MAXIMIZE,
        WORD_MINIMIZE,
        WORD_OF,
        WORD_PREDICATE,
        WORD_SATISFY,
        WORD_SET,
        WORD_SOLVE,
        WORD_TRUE,
        WORD_UNION,
        WORD_VAR,
        Text,
    )

# Lark would take seconds to find that an item longer than this was cut short.
LONG_ITEM = 100_000


class Reader:
    def __init__(self, data: bytes, builder: Builder) -> None:
        self.data = data
        self.text: Text = data
        self.size: i64 = len(data)
        self.builder = builder
        self.position: i64 = 0
        self.line: i32 = 1
        self.depth: i32 = 0
        self.max_depth = MAX_NESTING
        self.in_word: list[u8]
        for code in range(256):
            self.in_word[code] = code >= 128 or code == ord("_") or chr(code).isalnum()
        self.number: i64 = 0  # what `integer` read
        self.base: i32 = 0  # what `scalar_type` read
        self.is_var = False

    def read(self) -> None:
        """Give every item to the builder."""
        self.skip_blanks()
        while self.position < self.size:
            start = self.position
            line = self.line
            self.builder.begin_item(start, line)
            self.depth = 0
            try:
                understood: bool = self.item()
            except Refusal:
                # A name that the end of the file cut short is not the fault to report.
                if self.item_end(start) >= 0:
                    raise
                understood = False
            if not understood:
                self.hand_over(start, line)
            self.skip_blanks()

    def hand_over(self, start: i64, line: i32) -> cython.int:
        end = self.item_end(start)
        if end < 0:
            end = self.size
            if self.position - start > LONG_ITEM:
                cause = f"unexpected end of file, expected the rest of the item on line {line}"
                raise Refusal(cause, end)
        from fzn_solver.parser.grammar import read_items

        text = self.data[start:end]
        read_items(text, self.builder, start, line)
        self.position = end
        self.line = line + text.count(b"\n")
        return 0

    def item_end(self, start: i64) -> i64:
        """Return the offset after the item's semicolon, or -1. Refuse deep nesting on the way."""
        depth: i64 = 0
        i = start
        while i < self.size:
            character: u8 = self.text[i]
            if character == ord(";"):
                return i + 1
            if character == ord("(") or character == ord("["):
                depth += 1
                if depth > self.max_depth:
                    raise Refusal(TOO_DEEP, i)
            elif character == ord(")") or character == ord("]"):
                depth -= 1
            is_quote: bool = character == ord('"') or character == ord("'")
            end = self.quoted_end(i) if is_quote else self.comment_end(i)
            if end < 0:
                # Never closed: this much is enough for Lark to word the error.
                return min(i + 2, self.size)
            i = max(end, i + 1)
        return -1

    # Items

    def item(self) -> bool:
        if self.keyword(WORD_CONSTRAINT):
            return self.constraint()
        if self.keyword(WORD_SOLVE):
            return self.solve()
        if self.keyword(WORD_PREDICATE):
            return self.predicate()
        return self.declaration()

    def predicate(self) -> bool:
        if self.word() < FIRST_NAME or not self.accept(ord("(")) or not self.parameter():
            return False
        while self.accept(ord(",")):
            if not self.parameter():
                return False
        return self.accept(ord(")")) and self.accept(ord(";"))

    def parameter(self) -> bool:
        if self.keyword(WORD_ARRAY):
            if not self.accept(ord("[")) or not self.keyword(WORD_INT):
                return False
            while self.accept(ord(",")):
                if not self.keyword(WORD_INT):
                    return False
            if not self.accept(ord("]")) or not self.keyword(WORD_OF):
                return False
        return self.scalar_type() and self.accept(ord(":")) and self.word() >= FIRST_NAME

    def declaration(self) -> bool:
        is_array: bool = self.keyword(WORD_ARRAY)
        if is_array and not (
            self.accept(ord("["))
            and self.integer()
            and self.number == 1
            and self.accept_twice(ord("."))
            and self.integer()
            and self.accept(ord("]"))
            and self.keyword(WORD_OF)
        ):
            return False
        length = self.number
        if not self.scalar_type() or not self.accept(ord(":")):
            return False
        symbol = self.word()
        if symbol < FIRST_NAME or not self.annotations():
            return False
        if self.is_var and not is_array and self.accept(ord(";")):
            self.builder.declare_variable(symbol, self.base)
        elif not (self.accept(ord("=")) and self.expression(True) and self.accept(ord(";"))):
            return False
        elif is_array:
            self.builder.declare_array(symbol, self.base, self.is_var, length)
        else:
            self.builder.declare_value(symbol, self.base, self.is_var)
        return True

    def scalar_type(self) -> bool:
        self.is_var = self.keyword(WORD_VAR)
        self.base = self.word()
        if self.base == WORD_SET:
            return self.keyword(WORD_OF) and self.keyword(WORD_INT)
        if self.base >= 0:
            return self.base == WORD_INT or self.base == WORD_BOOL or self.base == WORD_FLOAT
        self.base = WORD_FLOAT if self.float_end(self.position) > self.position else WORD_INT
        if not (self.float_range() if self.base == WORD_FLOAT else self.int_set()):
            return False
        self.builder.take_domain()
        return True

    def float_range(self) -> bool:
        if not (self.decimal() and self.accept_twice(ord(".")) and self.decimal()):
            return False
        self.builder.close_arguments(2)
        return True

    def constraint(self) -> bool:
        symbol = self.word()
        if symbol < FIRST_NAME or not self.accept(ord("(")):
            return False
        count = self.sequence(ord(")"), True)
        if count < 0:
            return False
        self.builder.close_arguments(count)
        if not self.annotations() or not self.accept(ord(";")):
            return False
        self.builder.add_constraint(symbol)
        return True

    def solve(self) -> bool:
        if not self.annotations():
            return False
        goal = self.word()
        if goal == WORD_MINIMIZE or goal == WORD_MAXIMIZE:
            if not self.expression(False):
                return False
        elif goal != WORD_SATISFY:
            return False
        if not self.accept(ord(";")):
            return False
        self.builder.add_solve(goal)
        return True

    def annotations(self) -> bool:
        while self.accept_twice(ord(":")):
            symbol = self.word()
            if symbol < FIRST_NAME:
                return False
            self.builder.open_annotation(symbol)
            count: i64 = self.sequence(ord(")"), True) if self.accept(ord("(")) else 0
            if count < 0:
                return False
            self.builder.close_annotation(count)
        return True

    # Expressions

    def sequence(self, closer: u8, arrays: cython.bint) -> i64:
        """Read expressions up to the closing bracket, and count them."""
        self.depth += 1
        if self.depth > self.max_depth:
            return -1
        count: i64 = 0
        while not self.accept(closer):
            if (count > 0 and not self.accept(ord(","))) or not self.expression(arrays):
                return -1
            count += 1
        self.depth -= 1
        return count

    def expression(self, arrays: cython.bint) -> bool:
        character = self.peek()
        if is_digit(character) or character == ord("-"):
            return self.numeric()
        if character == ord("{"):
            return self.int_set()
        if character == ord('"'):
            return self.string()
        if not arrays or not self.accept(ord("[")):
            return self.named()
        count = self.sequence(ord("]"), self.builder.annotation >= 0)
        if count < 0:
            return False
        self.builder.close_array(count)
        return True

    def named(self) -> bool:
        start = self.position
        symbol = self.word()
        if symbol == WORD_TRUE or symbol == WORD_FALSE:
            self.builder.push_bool(symbol == WORD_TRUE)
        elif symbol < FIRST_NAME:
            return False
        elif not self.accept(ord("(")):
            self.builder.push_name(symbol, start)
        elif self.builder.annotation < 0:
            return False
        else:
            self.builder.push_atom(symbol)
            count = self.sequence(ord(")"), True)
            if count < 0:
                return False
            self.builder.close_call(count)
        return True

    def numeric(self) -> bool:
        start = self.position
        line = self.line
        is_integer: bool = self.integer()
        if is_integer and self.peek() != ord("."):
            self.builder.push_int(self.number)
            return True
        self.position = start
        self.line = line
        return self.decimal() or self.int_set()

    def decimal(self) -> bool:
        self.peek()
        start = self.position
        self.position = self.float_end(start)
        if self.position == start:
            return False
        self.builder.push_float(to_text(self.data[start : self.position]))
        return True

    def int_set(self) -> bool:
        count: i64 = 0
        while count == 0 or self.keyword(WORD_UNION):
            if not self.set_term():
                return False
            count += 1
        self.builder.close_union(count)
        return True

    def set_term(self) -> cython.bint:
        if self.accept(ord("{")):
            count: i64 = 0
            while not self.accept(ord("}")):
                if (count > 0 and not self.accept(ord(","))) or not self.integer():
                    return False
                self.builder.push_int(self.number)
                count += 1
            self.builder.close_set(count)
            return True
        low: i64 = INT64_MIN
        if self.integer():
            low = self.number
        elif not (self.accept(ord("-")) and self.keyword(WORD_INFINITY)):
            return False
        if not self.accept_twice(ord(".")):
            return False
        if self.keyword(WORD_INFINITY):
            self.number = INT64_MAX
        elif not self.integer():
            return False
        self.builder.push_range(low, self.number)
        return True

    def string(self) -> bool:
        start = self.position
        end = self.quoted_end(start)
        if end < 0:
            return False
        self.builder.push_string("" if self.builder.muted else unquote(self.data[start:end]))
        self.position = end
        return True

    # Tokens

    def peek(self) -> u8:
        """Move to the next token, and return its first character."""
        character: u8 = self.text[self.position]
        if character <= ord(" ") or character == ord("%") or character == ord("/"):
            self.skip_blanks()
            character = self.text[self.position]
        return character

    def skip_blanks(self) -> None:
        while True:
            character: u8 = self.text[self.position]
            if character == ord(" ") or ord("\t") <= character <= ord("\r"):
                self.line += character == ord("\n")
                self.position += 1
                continue
            end = self.comment_end(self.position)
            if end <= self.position:
                return
            for i in range(self.position, end):
                self.line += self.text[i] == ord("\n")
            self.position = end

    def accept(self, character: u8) -> cython.bint:
        if self.peek() != character:
            return False
        self.position += 1
        return True

    def accept_twice(self, character: u8) -> cython.bint:
        if self.peek() != character or self.text[self.position + 1] != character:
            return False
        self.position += 2
        return True

    def keyword(self, symbol: i32) -> cython.bint:
        spelling: Text = self.builder.symbols.spellings.data() + self.builder.symbols.starts[symbol]
        self.peek()
        length: i64 = 0
        while spelling[length] != 0:
            if self.text[self.position + length] != spelling[length]:
                return False
            length += 1
        following: u8 = self.text[self.position + length]
        if self.in_word[following]:
            return False
        self.position += length
        return True

    def word(self) -> i32:
        """Read a name or a keyword, and return its symbol, or -1."""
        character = self.peek()
        start = end = self.position
        if character == ord("'"):
            end = self.quoted_end(start)
        elif not is_digit(character):
            while self.in_word[character]:
                end += 1
                character = self.text[end]
        if end <= start:
            return -1
        self.position = end
        return self.builder.intern(self.text + start, end - start)

    def integer(self) -> cython.bint:
        """Read a decimal integer that fits in 64 bits into `number`."""
        negative: bool = self.peek() == ord("-")
        start: i64 = self.position + negative
        end = start
        value: u64 = 0
        character: u8 = self.text[end]
        while is_digit(character):
            value = 10 * value + (character - ord("0"))
            end += 1
            character = self.text[end]
        if end == start or end - start > 19 or (value != 0 and (value - negative) >> 63 != 0):
            return False
        if self.in_word[character] or (character == ord(".") and is_digit(self.text[end + 1])):
            return False
        self.number = 0 - value if negative else value
        self.position = end
        return True

    def digits_end(self, start: i64) -> i64:
        while is_digit(self.text[start]):
            start += 1
        return start

    def float_end(self, start: i64) -> i64:
        """Return where the float at `start` ends, or `start` if there is none."""
        first: i64 = start + (self.text[start] == ord("-"))
        end = whole_end = self.digits_end(first)
        if end == first:
            return start
        if self.text[end] == ord(".") and is_digit(self.text[end + 1]):
            end = self.digits_end(end + 1)
        if self.text[end] == ord("e") or self.text[end] == ord("E"):
            first = end + 1
            if self.text[first] == ord("-") or self.text[first] == ord("+"):
                first += 1
            if is_digit(self.text[first]):
                end = self.digits_end(first)
        return start if end == whole_end else end

    def quoted_end(self, start: i64) -> i64:
        """Return the offset after a string or a quoted name, or -1 if its line ends first."""
        quote = self.text[start]
        escaped: bool = False
        i = start + 1
        while self.text[i] != 0 and self.text[i] != ord("\n"):
            if self.text[i] == quote and not escaped:
                return i + 1
            escaped = quote == ord('"') and self.text[i] == ord("\\") and not escaped
            i += 1
        return -1

    def comment_end(self, start: i64) -> i64:
        """Return the end of the comment at `start`: `start` if none, -1 if it is not closed."""
        i = start
        if self.text[i] == ord("%"):
            while i < self.size and self.text[i] != ord("\n"):
                i += 1
        elif self.text[i] == ord("/") and self.text[i + 1] == ord("*"):
            for i in range(start + 2, self.size):
                if self.text[i] == ord("*") and self.text[i + 1] == ord("/"):
                    return i + 2
            return -1
        return i


def is_digit(character: u8) -> cython.bint:
    return ord("0") <= character <= ord("9")
