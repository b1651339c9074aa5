"""Limits on the size, time and memory of one request."""

from finrda.store.properties import LONGEST_VALUE

REQUEST_BYTES = 200_000
RESULT_BYTES = 20_000_000
ROWS_ON_A_PAGE = 1_000
FILTERS = 50
PASTE_BYTES = 200_000
# A form has three bytes for each byte of `‡`, and six for a line break. The rest is room for
# giving back a paste that is too long.
PASTE_FORM_BYTES = 10 * PASTE_BYTES
RECORDS_TO_CHECK = 50
NAMES_IN_A_BATCH = 50
NAME_CHARACTERS = LONGEST_VALUE
PROPERTY_VALUES = 20
IDS_TO_EXTEND = 500
COLUMNS_TO_ADD = 30
QUERIES_AT_ONCE = 4
WORKER_BYTES = 2 << 30
CHECK_SECONDS = 30
