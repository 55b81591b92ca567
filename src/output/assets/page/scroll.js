// Lets a keyboard reach the tables and figures that scroll sideways.

function markScrollingRegions() {
  for (const region of document.querySelectorAll(".scroll")) {
    if (region.scrollWidth > region.clientWidth) {
      region.tabIndex = 0;
    } else {
      region.removeAttribute("tabindex");
    }
  }
}

window.addEventListener("load", markScrollingRegions);
window.addEventListener("resize", markScrollingRegions);
