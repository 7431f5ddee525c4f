"""A workspace as the `p` of an address: a version, a dot, and JSON, deflated, in URL-safe base64.

Links are kept for good. A new version adds a reader here, and every older reader stays.
Version 1 always read the variables in natural order. Version 2 reads them as typed, unless it says otherwise.
"""

from __future__ import annotations

import base64
import json
import zlib
from functools import lru_cache
from typing import Any, get_args, get_type_hints

from lpviz.model.errors import InputError
from lpviz.model.order import ORDERS, Order
from lpviz.scene.notation import Notation
from lpviz.ui.workspace import Workspace

VERSION = "2"
# Servers and proxies commonly refuse a request line of more than 8 KB.
MAX_CODE = 7_000
MAX_UNPACKED = 200_000

_USUAL_ORDERS: dict[str, Order] = {"1": "natural", "2": "typed"}
_DAMAGED = "it is damaged, perhaps cut short in copying"
_CHOICES = {name: get_args(hint) for name, hint in get_type_hints(Notation).items() if name != "typed"}


def encode(workspace: Workspace) -> str | None:
    """None if the workspace is too large for a link."""
    fields = {
        "text": workspace.text,
        "draft": workspace.draft,
        "notation": notation_fields(workspace.notation),
        "options": workspace.options,
        "own": workspace.problem_options,
        "order": workspace.order if workspace.order != _USUAL_ORDERS[VERSION] else None,
    }
    kept = {key: value for key, value in fields.items() if value}
    unpacked = json.dumps(kept, separators=(",", ":"), ensure_ascii=False, sort_keys=True).encode(
        errors="replace"
    )
    if len(unpacked) > MAX_UNPACKED:
        return None
    return _code(unpacked)


# A hall opens one link, and each of its visitors writes that link back.
@lru_cache(maxsize=8)
def _code(unpacked: bytes) -> str | None:
    code = f"{VERSION}.{base64.urlsafe_b64encode(zlib.compress(unpacked, 9)).decode().rstrip('=')}"
    return code if len(code) <= MAX_CODE else None


@lru_cache(maxsize=8)
def decode(code: str) -> Workspace:
    version, _, body = code.partition(".")
    if len(code) > MAX_CODE:
        raise InputError(f"it is past the limit of {MAX_CODE:,} characters")
    if version not in _USUAL_ORDERS:
        is_later = (
            body
            and version.isascii()
            and version.isdecimal()
            and len(version) < 4
            and int(version) > int(VERSION)
        )
        raise InputError("it was made by a newer lpviz: update this one" if is_later else _DAMAGED)
    return _workspace(_unpacked(body), _USUAL_ORDERS[version])


def _unpacked(body: str) -> object:
    try:
        inflater = zlib.decompressobj()
        unpacked = inflater.decompress(base64.urlsafe_b64decode(body + "=="), MAX_UNPACKED + 1)
        fields = json.loads(unpacked) if inflater.eof and len(unpacked) <= MAX_UNPACKED else None
        # JSON can spell half a surrogate pair, which no page could be sent.
        json.dumps(fields, ensure_ascii=False).encode()
    except (ValueError, zlib.error, RecursionError) as error:
        raise InputError(_DAMAGED) from error
    if len(unpacked) > MAX_UNPACKED:
        raise InputError(f"it unpacks to more than the limit of {MAX_UNPACKED:,} bytes")
    return fields


def _workspace(fields: object, usual_order: Order) -> Workspace:
    if not isinstance(fields, dict) or not isinstance(fields.get("text"), str):
        raise InputError(_DAMAGED)
    order = fields.get("order", usual_order)
    if not isinstance(fields.get("draft", ""), str) or order not in ORDERS:
        raise InputError(_DAMAGED)
    options, own = _strings(fields.get("options", {})), _strings(fields.get("own", {}))
    return Workspace(
        fields["text"], fields.get("draft"), read_notation(fields.get("notation", {})), options, own, order
    )


def notation_fields(notation: Notation) -> dict[str, str]:
    """The user's choices that differ from the usual ones."""
    usual = Notation()
    return {
        name: getattr(notation, name) for name in _CHOICES if getattr(notation, name) != getattr(usual, name)
    }


def read_notation(fields: object) -> Notation:
    choices = _strings(fields)
    if any(value not in _CHOICES.get(name, ()) for name, value in choices.items()):
        raise InputError(_DAMAGED)
    return Notation(**choices)


def _strings(value: object) -> dict[str, Any]:
    if not isinstance(value, dict) or not all(isinstance(item, str) for item in value.values()):
        raise InputError(_DAMAGED)
    return value
