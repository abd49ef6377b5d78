"""The HTML report."""

import html
from dataclasses import dataclass, field
from os import PathLike

from . import _native


@dataclass(frozen=True)
class Report:
    """One web page that works offline. As the last value of a notebook's cell, it shows inline."""

    html: str = field(repr=False)

    def save(self, path: str | PathLike[str]) -> None:
        """Writes an `.html` file, whole or not at all."""
        _native.save_page(self.html, path)

    def _repr_html_(self) -> str:
        frame = 'title="Sightpath report" allow="clipboard-write" style="width:100%;height:760px;border:0"'
        return f'<iframe {frame} srcdoc="{html.escape(self.html)}"></iframe>'
