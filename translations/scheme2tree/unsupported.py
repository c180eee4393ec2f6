"""Say why a name that Scheme has is not here."""

import re

_KINDS = {
    "mutation is": r".*!|make-parameter|parameterize|delay|delay-force|force|make-promise",
    "strings are": r".*string.*",
    "characters are": r"char\W.*|.*->char|digit-value",
    "vectors are": r".*vector.*",
    "macros are": r".*syntax.*|.*macro.*",
    "input and output are": r"display|newline|write.*|read.*|print|format|load|.*port.*|.*-file|exit|eof.*",
    "floats and fractions are": r"/|sqrt|exp|log|a?sin|a?cos|a?tan|inexact|exact->inexact|rationalize",
    "multiple values are": r"(.*-)?values|floor/|truncate/|exact-integer-sqrt",
    "handlers are": r"guard|raise.*|with-exception-handler|dynamic-wind",
    "this form is": r"define-record-type|case-lambda|eval",
}


def why_missing(name: str) -> str | None:
    for kind, pattern in _KINDS.items():
        if re.fullmatch(pattern, name):
            return f"{kind} not supported"
    return None
