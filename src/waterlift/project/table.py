"""The base of every table in a project file."""

from __future__ import annotations

import ast
import inspect
from itertools import pairwise
from typing import Any

from pydantic import BaseModel, ConfigDict


class Model(BaseModel):
    """Frozen, and strict about its keys. The docstring under a key describes it in the schema."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, core: Any, handler: Any) -> dict[str, Any]:
        # pydantic can read these docstrings itself, but would do so at every start.
        schema: dict[str, Any] = handler(core)
        keys = handler.resolve_ref_schema(schema)["properties"]
        for table in cls.__mro__[: cls.__mro__.index(Model)]:
            (definition,) = ast.parse(inspect.getsource(table)).body
            assert isinstance(definition, ast.ClassDef)
            for pair in pairwise(definition.body):
                match pair:
                    case ast.AnnAssign(ast.Name(key)), ast.Expr(ast.Constant(str(text))):
                        keys[key]["description"] = inspect.cleandoc(text)
        return schema
