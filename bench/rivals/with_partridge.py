"""partridge groups dates by their service ids. It reads no stop times, so it does less work, and
keeps dates apart that run one timetable under different ids."""

import sys
from pathlib import Path

import partridge

if __name__ == "__main__":
    groups = partridge.read_dates_by_service_ids(sys.argv[1]).values()
    rows = sorted((date, number) for number, dates in enumerate(groups) for date in dates)
    Path(sys.argv[2]).write_text("date,daytype\n" + "".join(f"{d},{n}\n" for d, n in rows))
