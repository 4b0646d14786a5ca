"""The forms in which methods can be given."""
from __future__ import annotations

import io
from ctypes import POINTER, byref
from typing import Any, Callable, Iterable, Mapping, Union

import pandas as pd

from . import _header as h
from ._library import call, decoded, encoded, library, listing, warn
from ._own import Own, value_of

Method = Union[str, Callable[..., Any], Mapping[str, Any]]
Methods = Union[Method, Iterable[Method]]
# Each method under the name that it is shown by: a built-in one's text, or the caller's own.
Chosen = dict[str, Union[str, Own]]


def methods() -> pd.DataFrame:
    """The built-in methods, as `spreadbench list methods` gives them.

    >>> sb.methods().set_index("name").parameters["idd2"]
    'p alpha'
    """
    table = pd.read_csv(io.BytesIO(listing("methods")), keep_default_na=False)
    return table.assign(follows_arcs=table.follows_arcs == "yes", can_be_adaptive=table.can_be_adaptive == "yes")


def traits_of(name: str) -> int:
    """Checks a built-in method such as "idd2:alpha=0.02"."""
    info = POINTER(h.sb_method_info)()
    call(library.sb_method_find, encoded("a method", name), byref(info))
    return int(info.contents.traits)


def named(given: Methods) -> dict[str, Any]:
    """Each method by its name: a text, a function, or a result that the caller has computed."""
    result: dict[str, Any] = {}
    for item in [given] if isinstance(given, (str, Mapping)) or not isinstance(given, Iterable) else given:
        if isinstance(item, Mapping):
            pairs = list(item.items())
        elif isinstance(item, str):
            texts = [item] if "file=" in item or "," not in item else [text.strip() for text in item.split(",")]
            pairs = [(text, text) for text in texts]
        elif callable(item):
            pairs = [(getattr(getattr(item, "func", item), "__name__", type(item).__name__), item)]
        else:
            raise TypeError(f"a method is a name, a function, or a dict from names to results; not {item!r:.80}")
        for name, method in pairs:
            if not isinstance(name, str) or isinstance(method, (int, float)):
                raise TypeError("scores need a name, as in {'mine': scores}")
            if name in result:
                raise ValueError(
                    f"two methods are named {name!r}; name them in a dict, as in {{'first': f, 'second': g}}"
                )
            result[name] = method
    return result


def _with_parameters(text: str, own: Mapping[str, Any]) -> Own:
    base, *settings = (part.strip() for part in text.split(":"))
    pairs = [setting.partition("=") for setting in settings]
    if not all(key and value for key, _, value in pairs):
        raise ValueError(f"{text!r}: a parameter is written as in '{base}:alpha=0.3'")
    return Own(base, own[base], {key.strip().replace("-", "_"): value_of(value) for key, _, value in pairs})


def choose(given: Methods, add: Methods = ()) -> Chosen:
    """The methods that are given, and then those of `add` that no text among them names."""
    shown, added = named(given), named(add)
    own = {name: method for name, method in {**shown, **added}.items() if not isinstance(method, str)}
    chosen: Chosen = {}
    for name, method in [*shown.items(), *added.items()]:
        base = method.partition(":")[0].strip() if isinstance(method, str) else None
        if base in own and not library.sb_method_name_is_reserved(encoded("a method", base)):
            if library.sb_method_find(encoded("a method", base), byref(POINTER(h.sb_method_info)()), None) == h.OK:
                warn(f"{base} means your function here, and not the built-in method of that name")
            chosen[name] = _with_parameters(method, own)
        elif base is not None:
            traits_of(method)
            chosen[name] = method
        elif name not in added or all(isinstance(one, str) or one.name != name for one in chosen.values()):
            if name in chosen:
                raise ValueError(f"two methods are named {name!r}; name yours in a dict, as in {{'mine': f}}")
            chosen[name] = Own(name, method)
    if not chosen:
        raise ValueError("no methods are given")
    return chosen


def heed(name: str, found: h.sb_seed_lists | h.sb_node_scores | h.sb_dismantling) -> str:
    """Returns a method's note, and warns if it says that the result is not what was asked for."""
    note = decoded(found.note)
    if found.doubtful:
        warn(f"{name}: {note}")
    return note
