"""Tell a file's format from its content.

There are two kinds of evidence. A format may claim a text for a mark that it has, such as an XML tag. And a
format with one rule on each line is scored by how many lines fit it. `recognise` weighs the two.
"""

from ..models.errors import MachinesError, listing
from .declaration import Claim, Format, LineFormat
from .own_formats import is_our_spec
from .reading import Source
from .registry import FORMATS, JSON
from .sample import Sample, Score
from .unread_kinds import refusal_by_kind


def recognise(text: str) -> Format:
    if is_our_spec(text):
        return JSON  # This comes first, so that loading a spec imports no other reader.
    sample = Sample(text)
    claims = {format: format.claim(sample) for format in FORMATS.values()}
    claimant = max(claims, key=lambda format: claims[format])
    claim = claims[claimant]
    if claim >= Claim.XML_TAG:
        return claimant

    nearest, score = _nearest_line_format(sample)
    if score.share >= 0.9:
        return nearest
    guess = _best_guess(claimant, claim, nearest, score)
    refusal = refusal_by_kind(text)
    # A comment in a sound file may hold lines of any language.
    if refusal and not (guess and _proves_to_be(guess, text)):
        raise refusal
    if guess is None:
        raise _unknown_format(sample, nearest, score)
    return guess


def _best_guess(claimant: Format, claim: Claim, nearest: Format, score: Score) -> Format | None:
    if claim >= Claim.BRACKET:
        return claimant
    if score.share >= 0.5 or (score.share >= 0.2 and score.matches >= 3):
        return nearest
    if claim >= Claim.COMMON_KEY:
        return claimant
    return None


def _proves_to_be(format: Format, text: str) -> bool:
    """Whether a reader that skips nothing takes the whole text."""
    if format.is_lenient:
        return False
    try:
        format.read(Source(text))
    except MachinesError:
        return False
    return True


def _nearest_line_format(sample: Sample) -> tuple[LineFormat, Score]:
    formats = [format for format in FORMATS.values() if isinstance(format, LineFormat)]
    scores = {format: sample.score(format.fits) for format in formats}
    nearest = max(formats, key=lambda each: (scores[each].share, scores[each].matches, each.strictness))
    if scores[nearest].matches == 0:
        nearest = min(formats, key=lambda each: each.strictness)
    return nearest, scores[nearest]


def _unknown_format(sample: Sample, nearest: Format, score: Score) -> MachinesError:
    """The file is most likely a faulty one of the nearest format, so the error says where that one stops."""
    cause = f"this is in no known format. These were tried: {listing(FORMATS, len(FORMATS))}"
    remedy = "Correct it, or name its format with --from."
    if not sample.opening:
        return MachinesError(f"{cause}. It holds only comments", remedy)
    try:
        nearest.read(Source(sample.text))
    except MachinesError as refusal:
        error = refusal
        error.remedy += " Or name the format with --from."
    else:
        error = MachinesError("this line does not", remedy, line=score.first_mismatch)
    fit = f"{score.matches} of {score.lines} lines fit" if score.matches else "no line fits"
    error.cause = f"{cause}.\n  The nearest is {nearest.title}, where {fit}, and here it stops: {error.cause}"
    return error
