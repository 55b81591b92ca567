// Sorts the table of feeds by the column whose heading is pressed.

function keyOf(cell) {
  if (!cell.classList.contains("number")) return cell.textContent.toLowerCase();
  const number = parseFloat(cell.textContent.replace(/,/g, ""));
  return Number.isNaN(number) ? null : number;
}

function sortBy(table, heading) {
  const descending = heading.getAttribute("aria-sort") === "ascending";
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");

  const body = table.tBodies[0];
  const keyed = Array.from(body.rows, (row) => ({ row, key: keyOf(row.cells[heading.cellIndex]) }));
  keyed.sort((a, b) => {
    // Missing values stay last in both directions.
    if (a.key === null || b.key === null) return (a.key === null) - (b.key === null);
    return ((a.key > b.key) - (a.key < b.key)) * (descending ? -1 : 1);
  });
  body.replaceChildren(...keyed.map((entry) => entry.row));
}

const feeds = document.querySelector('table[data-table="agencies"]');
for (const heading of feeds.tHead.rows[0].cells) {
  const button = document.createElement("button");
  button.textContent = heading.textContent;
  button.title = "Sort by this column";
  button.addEventListener("click", () => sortBy(feeds, heading));
  heading.replaceChildren(button);
}
