# Writes this folder's files with pyarrow and pandas. Each holds the prices of the tests' OneDay.
import decimal
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

times = pd.date_range("2024-01-15", periods=24, freq="h", tz="UTC")
prices = [40.5 + hour for hour in range(24)]
PRICE = "price_eur_mwh"
plain = pa.table({"time": times, PRICE: prices})


def write(name, table, **options):
    pq.write_table(table, name + ".parquet", store_schema=False, **options)


write("frame", pa.Table.from_pandas(pd.DataFrame({PRICE: prices}, index=times.tz_convert("Europe/Berlin"))))
write("zstd-second-form", plain, compression="zstd", data_page_version="2.0", row_group_size=10)
write("gzip-floats", pa.table({"time": times.as_unit("ms"), PRICE: pa.array(prices, pa.float32())}), compression="gzip")
write("lz4-delta", plain, compression="lz4", use_dictionary=False,
      column_encoding={"time": "DELTA_BINARY_PACKED", PRICE: "BYTE_STREAM_SPLIT"})
write("old-stamps", plain, compression="none", use_deprecated_int96_timestamps=True, version="1.0")
write("dates-decimals-gaps", pa.table({
    "date": times.date, "hour": range(1, 25), "area": ["North"] * 24, "checked": [True, None] * 12,
    PRICE: [decimal.Decimal(str(price)) for price in prices]}), compression="none")
write("nested", pa.table({"time": times, PRICE: [[price] for price in prices]}))
