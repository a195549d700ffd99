// How the sentence compares with a second one.

import { $, element, refill } from "./page.js";

export function showComparison({ findings, error }) {
  const finding = ({ question, verdict, details, holds }, number) =>
    element(
      "details",
      { open: number === 0 },
      element("summary", {}, element("b", {}, question), " ", element("span", { className: holds ? "proved" : "" }, verdict)),
      element("pre", {}, details),
    );
  const shown = error ? [element("p", { className: "note" }, error)] : findings.map(finding);
  refill($("comparison"), element("div", { className: "card" }, ...shown));
}
