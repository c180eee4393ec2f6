"""Put the command's messages in the terms of the page, which has fields where the command has flags."""

import re

_LIMITS = "max-steps|max-configurations|max-memory|max-time|budget"

# Each pattern is replaced in turn, so whole sentences come before the flags that they hold.
_REPLACEMENTS = {
    # The page has the usual limits, and its own buttons for going on.
    rf" \(--(?:{_LIMITS})\)": "",
    r" To see others, give --skip and --steps\.": "",
    r"\n? *A larger --budget lets each run go on for longer\.": "",
    r"Give a (?:larger --max-steps|smaller --skip)\.": "Skip fewer steps.",
    r"--skip and --steps come to": "the steps to skip and to show come to",
    r"--skip\b": "the number of steps to skip",
    r"--steps\b": "the number of steps to show",
    r"leave out --route": "pick no route",
    r"Compare them with a plain diff, or view each of them alone": "Save the translation, and open that",
    r", or use --route": "",
    r"Join the lines, or use --inputs to run each of them": "Join the lines, or make each of them a test",
    r" Give a list of inputs alone with --inputs\.": "",
    r"give --encoding": "save the file as UTF-8",
    r"\. Give the input .* with --head [0-9]+": "",
    r", and place the head with --head": "",
    r"(?:give convert an INPUT to have it encoded, and )?see (`machines \w+`(?: and `decode`)?)": (
        r"see \1 on the command line"
    ),
    r": machines translate (\S+) SPEC(?: \| machines convert - --to \S+)?": r", with the route \1.",
    r"(Convert|convert) it with --to ([\w-]+)": r"\1 it to the format \2",
    r"with --to ([\w-]+)": r"in the format \1",
    # The options for reading.
    r"--from (json|spec-yaml|regex|jflap-re|morphett|tursi)\b": r"the reading option “format: \1”",
    r"--from\b": "the reading option “format”",
    r"--assume ([\w-]+)": r"the reading option “\1”",
    r"--accept-by-halting\b": "the reading option “accept by halting”",
    r"--(start|reject|blank|symbols)\b": r"the reading option “\1”",
}


def for_the_page(message: str) -> str:
    for pattern, replacement in _REPLACEMENTS.items():
        # A flag stands by itself. Within quotes or a word, it is a part of the user's own text.
        alone = r"(?<!\S)" if pattern.startswith("--") else ""
        message = re.sub(alone + pattern, replacement, message)
    return message
