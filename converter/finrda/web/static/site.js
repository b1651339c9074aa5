// The site works without this. It adds search as you type, two keys, and the checker's copy
// button and warnings.

const search = document.getElementById("search");
const PAUSE_MS = 120;
let waiting, asking;

async function showResults() {
  asking?.abort();
  asking = new AbortController();
  const url = `${search.action}?${new URLSearchParams(new FormData(search))}`;
  let page;
  try {
    const response = await fetch(url, { signal: asking.signal });
    if (!response.ok) return;
    page = new DOMParser().parseFromString(await response.text(), "text/html");
  } catch {
    return; // overtaken by a later key, or the server is gone
  }
  for (const selector of ["main", "header nav", "#language"]) {
    document.querySelector(selector).replaceWith(page.querySelector(selector));
  }
  document.getElementById("status").textContent = document.querySelector("h1").textContent;
  if (location.pathname === new URL(url).pathname) {
    history.replaceState(history.state, "", url);
  } else {
    history.pushState(null, "", url);
  }
  document.title = page.title;
  shown = here();
}

search?.addEventListener("input", () => {
  clearTimeout(waiting);
  waiting = setTimeout(showResults, PAUSE_MS);
});

// Going back leaves the page as it was, though the results have replaced its content.
const here = () => location.pathname + location.search;
let shown = here();
addEventListener("popstate", () => here() !== shown && location.reload());

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.target.closest(".editor")?.requestSubmit();
  }
  const stops = search ? [search.elements.q, ...document.querySelectorAll("#hits a")] : [];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const next = step && stops.includes(event.target) && stops[stops.indexOf(event.target) + step];
  if (next) {
    event.preventDefault();
    next.focus();
  }
});

const record = document.getElementById("record");
if (record?.form) {
  const onEdit = () => {
    // The correction is that of the text that was checked, so it must not be copied for another.
    const isEdited = record.value !== record.defaultValue;
    document.getElementById("edited")?.toggleAttribute("hidden", !isEdited);
    document.getElementById("corrected")?.toggleAttribute("hidden", isEdited);
    const isTooLarge = new Blob([record.value]).size > record.dataset.bytes;
    record.setCustomValidity(isTooLarge ? record.dataset.tooLarge : "");
  };
  record.addEventListener("input", onEdit);
  addEventListener("pageshow", () => setTimeout(onEdit)); // Back restores an edited text
}

const copy = document.getElementById("copy");
if (copy) {
  copy.hidden = false;
  copy.addEventListener("click", async () => {
    const text = document.getElementById("corrected-text");
    const status = document.getElementById("copy-status");
    try {
      await navigator.clipboard.writeText(`${text.textContent}\n`);
      status.textContent = copy.dataset.copied;
    } catch {
      // Plain HTTP from another computer has no clipboard.
      getSelection().selectAllChildren(text);
      status.textContent = copy.dataset.selected;
    }
  });
}
