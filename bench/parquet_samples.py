"""Writes the tests' Parquet files. It needs pandas, pyarrow and fastparquet."""

from __future__ import annotations

from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas as pd

FOLDER = Path(__file__).resolve().parent.parent / "src/test/resources/fusefolio/parquet"
DAYS = 40


def _write(name: str, frame: pd.DataFrame, **options: Any) -> None:
    frame.to_parquet(FOLDER / f"{name}.parquet", engine="pyarrow", **options)


def _write_by_date(long: pd.DataFrame) -> None:
    """Writes a part for each of three dates, and an empty one as Spark leaves them."""
    folder = FOLDER / "by-date"
    for date, part in long[long["Date"] < "2024-01-04"].groupby("Date"):
        (folder / f"date={date:%Y-%m-%d}").mkdir(parents=True, exist_ok=True)
        rows = part.drop(columns="Date")
        rows.to_parquet(folder / f"date={date:%Y-%m-%d}" / "part-0.parquet", index=False)
    rows.head(0).to_parquet(folder / "date=2024-01-02" / "part-1.parquet", index=False)


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    prices = pd.DataFrame(
        {
            "X": [10 + t / 4 for t in range(DAYS)],
            "Y": [None if t % 7 == 3 else 50 - t / 2 for t in range(DAYS)],
        },
        pd.date_range("2024-01-01", periods=DAYS, name="Date"),
    )
    for codec in ("snappy", "zstd", "gzip", "lz4", "brotli"):
        _write(codec, prices, compression=codec)
    _write("none", prices.astype("float32"), compression=None, use_dictionary=False)
    small = {"row_group_size": 25, "data_page_size": 64, "write_batch_size": 8}
    _write("pages-v2", prices, data_page_version="2.0", write_page_checksum=True, **small)
    _write("tokyo", prices.tz_localize("Asia/Tokyo"))
    _write("int96", prices, use_deprecated_int96_timestamps=True)
    _write("unnamed-index", prices.rename_axis(None))
    _write("fields", pd.concat({"Close": prices, "Volume": 1000 * prices}, axis=1))
    _write("decimal", prices.map(lambda value: None if pd.isna(value) else Decimal(value)))
    long = prices.reset_index().melt("Date", var_name="ticker", value_name="close")
    _write("long", long.assign(Date=long["Date"].dt.date).set_index(["Date", "ticker"]))
    _write_by_date(long)
    prices.to_parquet(FOLDER / "old-lz4.parquet", engine="fastparquet", compression="LZ4")
    booked = (prices.index + pd.Timedelta(hours=47)).tz_localize("America/Los_Angeles")
    _write(
        "two-zones", prices.tz_localize("Asia/Tokyo").assign(Booked=booked)[["Booked", "X", "Y"]]
    )
    months = pd.period_range("1969-12", periods=3, freq="M", name="Month")
    _write("months", pd.DataFrame({"X": [1.5, -99.99, -2]}, months, dtype="float32"))
    _write("nested", pd.DataFrame({"X": [[1.0], [2.0]]}))


if __name__ == "__main__":
    main()
