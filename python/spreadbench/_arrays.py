"""Tensors as arrays. PyTorch and its like are never imported."""
from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd


def as_array(value: Any) -> Any:
    """A tensor as a NumPy array, and anything else as it is."""
    if hasattr(value, "detach") and hasattr(value, "cpu"):
        return np.asarray(value.detach().cpu().numpy())
    foreign = hasattr(value, "__array__") and not isinstance(value, (np.ndarray, np.generic, pd.Series, pd.Index))
    return np.asarray(value) if foreign and hasattr(value, "dtype") and not hasattr(value, "tocoo") else value


def as_scalar(value: Any) -> Any:
    """The number in a tensor of no dimensions, such as iterating over a tensor gives."""
    is_tensor = getattr(value, "ndim", None) == 0 and hasattr(value, "item") and not isinstance(value, np.generic)
    return value.item() if is_tensor else value
