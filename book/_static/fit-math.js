// Measures each displayed formula, so that book.css can fit it to its column on screen or paper,
// and marks the formulas and tables that are still too wide.
(() => {
  function measure(boxes) {
    // We measure copies, because a formula that is folded or hidden has no width.
    const ruler = document.body.appendChild(document.createElement("div"));
    ruler.style = "position: fixed; visibility: hidden";
    const copies = boxes.map((box) => {
      const copy = ruler.appendChild(box.querySelector("mjx-container").cloneNode(true));
      Object.assign(copy.style, { fontSize: "100px", width: "max-content" });
      return copy;
    });
    const widths = copies.map((copy) => copy.offsetWidth / 100);
    ruler.remove();
    boxes.forEach((box, i) => box.style.setProperty("--width-in-em", widths[i]));
  }

  function isTooWide(box) {
    const room = box.clientWidth || box.closest("p, div").clientWidth; // inline maths has no box
    return (box.scrollWidth || box.offsetWidth) > room + 2; // 2 px for rounding
  }

  function markTooWide() {
    const boxes = [...document.querySelectorAll("article :is(.math, .pst-scrollable-table-container)")];
    const tooWide = boxes.map(isTooWide);
    boxes.forEach((box, i) => box.classList.toggle("too-wide", tooWide[i]));
  }

  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    measure([...document.querySelectorAll("div.math:has(mjx-container)")]);
    markTooWide();
    new ResizeObserver(() => requestAnimationFrame(markTooWide)).observe(document.body);
  });
})();
