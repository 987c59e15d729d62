"""From lists, masked arrays and pandas objects to the plain arrays that the library takes."""
from __future__ import annotations

import datetime
import operator
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# A list, an array, a masked array, a Series or a DataFrame. pandas is optional, so it has no type.
Table = Any


def is_pandas(value: object, *classes: str) -> bool:
    """Never imports pandas: one who holds such a value has imported it already."""
    pandas = sys.modules.get("pandas")
    names = classes or ("Series", "DataFrame", "Index")
    return pandas is not None and isinstance(value, tuple(getattr(pandas, name) for name in names))


def plain(value: Any) -> Any:
    """A copy with lists and Python's numbers in place of NumPy's."""
    if isinstance(value, Mapping):
        return {key: plain(entry) for key, entry in value.items()}
    if isinstance(value, (list, tuple)):
        return [plain(entry) for entry in value]
    return value.tolist() if hasattr(value, "tolist") else value


def whole_number(value: int, name: str, bits: int = 63) -> int:
    """Refuses here what would not fit the library's type."""
    number = operator.index(value)
    if not 0 <= number < 2**bits:
        raise ValueError(f"{name} is {number}, but must be from 0 to {2**bits - 1}")
    return number


def numbers(values: Table, name: str) -> Array:
    """An array of the same shape, with NaN for each missing entry."""
    if is_pandas(values):
        values = np.ma.array(values.to_numpy(), mask=np.asarray(values.isna()))
    elif isinstance(values, (list, tuple)) and any(map(np.ma.isMaskedArray, values)):
        values = [numbers(row, name) for row in values]
    try:
        array = np.asarray(values)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"it holds {'text' if array.dtype.kind in 'SU' else array.dtype}")
        if np.ma.is_masked(values):
            array = np.where(np.ma.getmaskarray(values), np.nan, array)
        elif array.dtype == object and sys.modules.get("pandas"):
            array = np.where(sys.modules["pandas"].isna(array), np.nan, array)
        return np.asarray(array, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must hold numbers: {error}") from None


def table(values: Table, name: str) -> Array:
    """Of shape (rows, columns), where one dimension is one column."""
    array = numbers(values, name)
    if array.ndim not in (1, 2) or array.size == 0:
        raise ValueError(f"{name} has the shape {array.shape}, but needs rows of one or more "
                         "numbers: (rows,) or (rows, columns)")
    return array.reshape(len(array), -1)


def seconds(times: Table, name: str) -> Array:
    """Dates and durations become seconds. Only the differences are kept exactly."""
    if is_pandas(times, "Series", "Index"):
        index = sys.modules["pandas"].Index(times)
        # Unlike to_numpy, this gives dates with a time zone as datetime64 too, in UTC.
        times = (index.to_timestamp() if is_pandas(index, "PeriodIndex") else index).values
    if np.ndim(times) != 1 or len(times) == 0:
        raise ValueError(f"{name} has the shape {np.shape(times)}, but needs a time for each row")
    array = np.asarray(times)
    if array.dtype.kind in "mM":
        # Months and years have no length in seconds until they are dates.
        dates = array.astype(np.result_type(array.dtype, np.dtype(f"{array.dtype.kind}8[s]")))
        return np.asarray((dates - dates[0]) / np.timedelta64(1, "s"))
    if array.dtype.kind in "iu" and not np.ma.is_masked(times):
        # A double cannot tell neighbouring nanoseconds since 1970 apart.
        return np.asarray(array.astype(np.int64) - array[:1].astype(np.int64), dtype=np.float64)
    if isinstance(array[0], (datetime.date, datetime.timedelta)):
        try:
            first = _instant(array[0])
            return np.array([(_instant(each) - first).total_seconds() for each in array])
        except TypeError as error:
            raise ValueError(f"{name} must hold times of one kind: {error}") from None
    return numbers(times, name)


def _instant(time: Any) -> Any:
    """Python subtracts two times of one zone by their clocks, which is wrong across a change."""
    return time.astimezone(datetime.timezone.utc) if getattr(time, "tzinfo", None) else time


def seconds_of_index(index: Any, dt: object) -> Array | None:
    """None for pandas's own numbering of the rows, which leaves the step to the system's `dt`."""
    if index.dtype.kind in "iu" and index.name is None:
        if np.all(np.diff(index) == 1):
            return None
        if dt != 1:
            raise ValueError(f"the index may be times, or numbers of rows that are dt = {dt} "
                             "apart. Give t, or name the index if it holds times")
    try:
        return seconds(index, "the index")
    except ValueError:
        raise ValueError("the index holds neither numbers nor times. Convert it with "
                         "pandas.to_datetime, give t, or drop it with reset_index") from None
