"""The comments of a class's fields, which are their descriptions."""

import ast
import functools
import inspect
import sys


@functools.cache
def _of_module(name):
    """Class -> field -> the comment on its line or, without one, on the line above."""
    source = inspect.getsource(sys.modules[name])
    lines, found = source.splitlines(), {}
    for kind in (node for node in ast.parse(source).body if isinstance(node, ast.ClassDef)):
        own = found[kind.name] = {"": [base.id for base in kind.bases if isinstance(base, ast.Name)]}
        for field in (node for node in kind.body if isinstance(node, ast.AnnAssign)):
            beside, above = lines[field.end_lineno - 1][field.end_col_offset :], lines[field.lineno - 2].strip()
            own[field.target.id] = (beside.strip() or (above if above.startswith("#") else "")).lstrip("# ")
    return found


def comment_of(kind, field):
    """As a sentence; empty if it has none. A `TypedDict` forgets its bases, so they are read from the source too."""
    classes = _of_module(kind.__module__).get(kind.__name__, {"": []})
    if text := classes.get(field):
        return text[0].upper() + text[1:] + "."
    bases = (getattr(sys.modules[kind.__module__], name, None) for name in classes[""])
    return next((text for base in bases if inspect.isclass(base) and (text := comment_of(base, field))), "")
