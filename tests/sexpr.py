"""S-expressions as nested tuples of strings."""
import re

TOKEN = re.compile(r';[^\n]*|"(?:[^"]|"")*"|\|[^|]*\||[()]|[^\s()";|]+')


def parse(text):
    """All the expressions in the text."""
    stack = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            stack.append([])
        elif token == ")" and len(stack) > 1:
            done = tuple(stack.pop())
            stack[-1].append(done)
        elif token[0] != ";":
            stack[-1].append(token)
    return tuple(stack[0])


def show(expression):
    return expression if isinstance(expression, str) else f"({' '.join(map(show, expression))})"


def show_lines(expressions):
    return "".join(show(expression) + "\n" for expression in expressions)


def places(expression, path=()):
    """Yields the path to each part, and the part, the outer ones first."""
    yield path, expression
    if not isinstance(expression, str):
        for index, part in enumerate(expression):
            yield from places(part, (*path, index))


def splice(expression, path, *parts):
    """Puts any number of parts in the place of the one at the path."""
    index = path[0]
    if len(path) > 1:
        parts = (splice(expression[index], path[1:], *parts),)
    return (*expression[:index], *parts, *expression[index + 1:])


def map_tokens(expression, change):
    if isinstance(expression, str):
        return change(expression)
    return tuple(map_tokens(part, change) for part in expression)
