"""Writes GraphML, which keeps a graph's direction, its weights and its isolated nodes."""
from __future__ import annotations

import os
import re
from typing import Any, Iterator, Sequence
from xml.sax.saxutils import quoteattr


def _lines(ids: Sequence[str], ends: Any, weights: Any, directed: bool) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    if weights is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield f'<graph edgedefault="{"directed" if directed else "undirected"}">\n'
    yield from (f"<node id={one}/>\n" for one in ids)
    for place, (tail, head) in enumerate(ends.tolist()):
        close = "/>" if weights is None else f'><data key="weight">{weights[place]:.9g}</data></edge>'
        yield f"<edge source={ids[tail]} target={ids[head]}{close}\n"
    yield "</graph>\n</graphml>\n"


def write_graphml(path: str, labels: Sequence[Any], ends: Any, weights: Any, directed: bool) -> None:
    """An earlier file of that name is replaced only once the new one is whole."""
    texts = [str(label) for label in labels]
    if len(set(texts)) < len(texts) or not all(re.fullmatch(r"[^\0-\x08\x0b\x0c\x0e-\x1f]+", text) for text in texts):
        raise ValueError("the labels cannot be written: as text they must be distinct, not empty, and printable")
    draft = f"{path}.{os.getpid()}.part"
    try:
        with open(draft, "w", encoding="utf-8") as file:
            file.writelines(_lines(list(map(quoteattr, texts)), ends, weights, directed))
        os.replace(draft, path)
    finally:
        if os.path.exists(draft):
            os.unlink(draft)
