// Shrinks a displayed equation that is wider than its column, so that a phone shows all of it.
(() => {
  function fit() {
    for (const box of document.querySelectorAll("div.math")) {
      const math = box.querySelector("mjx-math");
      if (!math || !box.clientWidth) continue;
      box.style.fontSize = "";
      const needed = Math.max(math.getBoundingClientRect().width, math.parentElement.scrollWidth);
      if (needed > box.clientWidth + 1) box.style.fontSize = `${(97 * box.clientWidth) / needed}%`;
    }
  }
  addEventListener("load", () => window.MathJax?.startup?.promise?.then(fit));
  addEventListener("resize", fit);
  addEventListener("toggle", fit, true); // a folded solution has no width until it opens
})();
