"""What several parts of the summary share."""

from __future__ import annotations

from typing import Any, TypedDict, cast

from ...messages import Message


class StoredMessage(TypedDict):
    """The English text, and what is needed to say it in another language."""

    message: str  # in English; its wording may change
    template: str  # with a placeholder for each value
    values: dict[str, Any]  # by placeholder


class StoredInterval(TypedDict):
    """It holds 95%."""

    lower: float  # the lower end of a 95% interval
    upper: float  # its upper end


def stored_message(message: Message) -> StoredMessage:
    """`Message.from_json` reads it back."""
    return cast(StoredMessage, message.to_json())
