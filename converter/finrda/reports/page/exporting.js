// Getting things out of the page: files and the clipboard.

const FORMULA_START = new RegExp(data.formulaStart, "g");
let toastTimer;

function toast(text) {
  byId("toast").textContent = text;
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => byId("toast").replaceChildren(), 5000);
}

function download(name, type, text) {
  const link = element("a");
  link.href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const asTextCell = (value) => String(value).replace(FORMULA_START, "'");

function downloadCsv(name, rows, delimiter = ",") {
  const cell = (text) => (/["\r\n]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text);
  download(name, "text/csv", `\ufeff${rows.map((row) => `${row.map(cell).join(delimiter)}\r\n`).join("")}`);
}

function exportFindings(some) {
  const rows = some.map((finding) => data.columns.map((column) => asTextCell(finding[column])));
  downloadCsv("findings.csv", [data.columns, ...rows]);
}

// Each 001 once, and a note on the records that have none.
function idsOf(some) {
  const ids = new Set(some.map(({ record_id }) => record_id).filter(Boolean));
  const without = new Set(some.filter(({ record_id }) => !record_id).map(recordOf)).size;
  return { ids: [...ids], note: without ? ` ${phrase("without_id", without)}` : "" };
}

function exportIds(some) {
  const { ids, note } = idsOf(some);
  if (ids.length) download("ids.txt", "text/plain", `${ids.join("\n")}\n`);
  toast(phrase("saved_ids", ids.length) + note);
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that is served over plain HTTP has only the older way.
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const isCopied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return isCopied;
  }
}

async function copyIds(some) {
  const { ids, note } = idsOf(some);
  const hasFailed = ids.length && !(await copy(ids.join("\n")));
  toast(hasFailed ? words.not_copied : phrase("copied_ids", ids.length) + note);
}
