"""What the page may ask. `page/requests.d.ts` has the same in the page's terms, with the answers."""

from typing import Literal

from pydantic import Base64Bytes, BaseModel, ConfigDict, Field, JsonValue
from pydantic.alias_generators import to_camel

from ...models.spec import Example


class FromPage(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, strict=True, alias_generator=to_camel, defer_build=True
    )


class ReadingOptions(FromPage):
    """A field that is empty was not filled in."""

    format: str = ""
    start: str = ""
    blank: str = ""
    symbols: str = ""
    accept_by_halting: bool = False
    assume: tuple[str, ...] = ()
    reject: tuple[str, ...] = ()


class Sheet(FromPage):
    name: str
    text: str
    reading: ReadingOptions = ReadingOptions()

    def to_json(self) -> dict[str, object]:
        return self.model_dump(by_alias=True, exclude_defaults=True)


class Request(FromPage):
    kind: str


class ExampleRequest(Request):
    name: str


class FileRequest(Request):
    name: str
    content: Base64Bytes = Field(alias="bytes")


class TableRequest(Request):
    name: str
    content: Base64Bytes | None = Field(default=None, alias="bytes")
    text: str = ""


class SheetRequest(Request):
    sheet: Sheet


class EditRequest(SheetRequest):
    edit: dict[str, JsonValue]  # The package `editing` checks it.


class ConvertRequest(SheetRequest):
    to: str
    route: str = ""


class InputRequest(SheetRequest):
    input: str


class RecordRequest(InputRequest):
    route: str = ""
    skip: int = Field(default=0, ge=0, le=10**18)
    steps: int | None = None


class Test(Example):
    graded: bool = False  # Whether it is a row of a table, which `machines grade` has its own rules for.


class TestsRequest(SheetRequest):
    tests: list[Test]
    quick: bool = False


class CompareRequest(SheetRequest):
    other: Sheet
    compare: Literal["output", "accept", "language"] = "output"
