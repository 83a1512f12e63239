# The compiled module is private, and only the typed functions of this package call it.
from typing import Any

def __getattr__(name: str) -> Any: ...
