// Paper is white, so print in the light theme.
(() => {
  const page = document.documentElement.dataset;
  let onScreen;
  addEventListener("beforeprint", () => ([onScreen, page.theme] = [page.theme, "light"]));
  addEventListener("afterprint", () => (page.theme = onScreen));
})();
