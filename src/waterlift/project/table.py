"""The base of every table in a project file."""

from __future__ import annotations

import inspect
import re
import sys
from typing import Any

from pydantic import BaseModel, ConfigDict

# A key, the lines that continue it, and the docstring under it.
_DESCRIBED = re.compile(r'^ {4}(\w+): .*\n(?: {4}[ )\]].*\n)* {4}"""((?s:.*?))"""', re.MULTILINE)


class Model(BaseModel):
    """Frozen, and strict about its keys. The docstring under a key describes it in the schema."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: Any) -> dict[str, Any]:
        # pydantic can read these docstrings itself, but would do so at every start. `ast` is
        # avoided since, in Python 3.11, it fails when two of the web app's threads parse at once.
        schema: dict[str, Any] = handler(core)
        keys = handler.resolve_ref_schema(schema)["properties"]
        for table in cls.__mro__[: cls.__mro__.index(Model)]:
            source = inspect.getsource(sys.modules[table.__module__])
            body = re.split(r"\n(?=\S)", source.partition(f"\nclass {table.__name__}(")[2])[0]
            for key, text in _DESCRIBED.findall(body):
                keys[key]["description"] = inspect.cleandoc(text)
        return schema
