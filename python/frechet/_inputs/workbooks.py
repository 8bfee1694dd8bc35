"""Excel and OpenDocument workbooks, through the extra "formats". GDAL reads them too, but loses
times of day."""

import csv
import io
from datetime import timedelta
from typing import Any


def sheets(workbook: bytes) -> list[tuple[bytes, bytes]] | str | None:
    """Each sheet's name and its cells as CSV, or what is wrong with the file, or None without the
    extra. As text, a sheet has its titles and its header found as any other table's are."""
    try:
        import python_calamine as calamine
    except ImportError:
        return None
    # From 0.12, calamine warns unless told whether to load merged ranges. Python 3.10 has no 0.12.
    options = {"load_merged_cells": False} if hasattr(calamine, "MergedCellsNotLoaded") else {}
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(workbook))
        found = []
        for about in book.sheets_metadata:
            if about.typ == calamine.SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name, **options)
                if sheet.start is not None:
                    found.append((about.name.encode(), _as_csv(sheet.start[0], sheet.to_python())))
        return found
    except calamine.CalamineError as error:
        return f"this workbook cannot be read: {error}"


def _as_csv(first_row: int, rows: list[list[Any]]) -> bytes:
    """Its lines have the numbers of the sheet's rows."""
    text = io.StringIO()
    text.write("\n" * first_row)
    csv.writer(text, lineterminator="\n").writerows(map(_text, row) for row in rows)
    return text.getvalue().encode()


def _text(cell: Any) -> str:
    """A workbook has no integers, so an id of 7 comes as 7.0."""
    if isinstance(cell, timedelta):
        cell = cell.total_seconds()
    if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e21:
        cell = int(cell)
    return " ".join(str(cell).splitlines())
