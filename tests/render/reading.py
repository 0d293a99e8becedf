"""Reads printed LaTeX back to its value in SI units, as a student with a calculator would.

It shares nothing with the product. Where print could be read in two ways, it fails.
"""

import math
import re

UNITS = {
    "m": 1,
    "mm": 1e-3,
    "N": 1,
    "kN": 1e3,
    "GPa": 1e9,
    "in": 0.0254,
    "ft": 0.3048,
    "kip": 4448.2216152605,
}
FUNCTIONS = {
    "\\sin": math.sin,
    "\\cos": math.cos,
    "\\ln": math.log,
    "\\exp": math.exp,
    "\\min": min,
    "\\max": max,
}
BRACKETS = {"(": ")", "[": "]", "{": "}", "\\left(": "\\right)", "\\left[": "\\right]", "\\left|": "\\right|"}
ENDS = {"", "+", "-", ",", "/", *BRACKETS.values()}
TOKEN = re.compile(
    r"\d+(?:\\,\d{3})*(?:\.\d+)?"
    r"|\\ \\mathrm\{(?!e\})(?:[^{}]|\{[^{}]*\})*\}|\\mathrm\{e\}|\^\\circ|\\left.|\\right."
    r"|\\[A-Za-z]+|\\.|\S"
)


def value_of(tex, symbols):
    # A broken display reads as one line. A single digit after ^ is a whole exponent.
    tex = re.sub(r"\\(?:begin|end)\{aligned\}|\\\\\n|&|\\quad|\\!", " ", tex)
    tex = re.sub(r"\^(\d)", r"^{\1}", tex).replace("^{\\circ}", "^\\circ")
    reader = Reader([token for token in TOKEN.findall(tex) if token not in ("\\,", "\\ ")], symbols)
    value = reader.sum()
    assert not reader.tokens, reader.tokens
    return value


def unit_size(tex):
    def size(product):
        factors = re.findall(r"([A-Za-z]+)\.?(?:\^\{(-?\d+)\})?", product.replace("\\cdot", ""))
        return math.prod(UNITS[name] ** int(power or 1) for name, power in factors)

    above, _, below = tex.removeprefix("\\ \\mathrm").partition("/")
    return size(above) / size(below)


class Reader:
    def __init__(self, tokens, symbols):
        self.tokens, self.symbols = tokens, symbols

    def peek(self, ahead=0):
        return self.tokens[ahead] if ahead < len(self.tokens) else ""

    def took(self, *options):
        return self.tokens.pop(0) if self.peek() in options else ""

    def sum(self):
        total = -self.term() if self.took("-") else self.term()
        while sign := self.took("+", "-"):
            total += self.term() * (1 if sign == "+" else -1)
        return total

    def term(self):
        value = self.factor()
        while self.peek() not in ENDS:
            assert self.took("\\times") or not self.peek()[0].isdigit(), "a number follows a factor"
            value *= self.factor()
        if self.took("/"):
            value /= self.factor()
            assert self.peek() in ENDS - {"/"}, "the end of a denominator is unclear"
        return value

    def factor(self):
        if self.peek()[:1].isdigit():
            return self.number()
        if self.peek() in FUNCTIONS or self.peek() == "\\tan":
            return self.function()
        value = self.atom()
        if self.took("^\\circ"):
            return math.radians(value)
        return value ** self.atom() if self.took("^") else value

    def number(self):
        value = float(self.tokens.pop(0).replace("\\,", ""))
        mixed = self.peek().endswith("frac") and self.peek(2)[0].isdigit()
        assert not mixed, "it looks like a mixed number"
        if self.took("^"):
            value **= self.atom()
        elif self.tokens[:2] == ["\\times", "10"]:
            del self.tokens[:3]
            value *= 10 ** self.atom()
        if self.peek().startswith("\\ \\mathrm"):
            value *= unit_size(self.tokens.pop(0))
        elif sign := self.took("^\\circ", "\\%"):
            value *= 0.01 if sign == "\\%" else math.pi / 180
        assert self.peek() != "^", "the power may belong to the unit"
        return value

    def function(self):
        name = self.tokens.pop(0)
        power = self.atom() if self.took("^") else 1
        function, power = (math.atan, 1) if (name, power) == ("\\tan", -1) else (FUNCTIONS[name], power)
        if opener := self.took(*(each for each in BRACKETS if "|" not in each)):
            arguments = [self.sum()]
            while self.took(","):
                arguments.append(self.sum())
            assert self.took(BRACKETS[opener])
            assert self.peek() != "^", "the power may belong to the argument"
            return function(*arguments) ** power
        argument = self.factor()
        while self.peek() not in ENDS - {"/"} and self.peek() not in (*FUNCTIONS, "\\tan", "\\times"):
            argument *= self.factor()
        return function(argument) ** power

    def atom(self):
        token = self.tokens.pop(0)
        if token in BRACKETS:
            value = self.sum()
            assert self.took(BRACKETS[token])
            return abs(value) if "|" in token else value
        if token.endswith("frac"):
            return self.atom() / self.atom()
        if token == "\\sqrt":
            index = self.atom() if self.peek() == "[" else 2
            return self.atom() ** (1 / index)
        return {"\\pi": math.pi, "\\mathrm{e}": math.e, **self.symbols}[token]
