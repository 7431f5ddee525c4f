"""What lies below the main player is made only once the visitor has come to it. See web/fold.js."""

from __future__ import annotations

import streamlit as st

PASSED = "fold passed"


def is_passed(player_key: str) -> bool:
    """It stays so for the visit, on every page."""
    session = st.session_state
    if session.get(PASSED):
        return True
    if session.get(player_key, {}).get("fold"):
        session[PASSED] = True
        return True
    return False
