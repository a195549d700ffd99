// A checkbox for each rule, and one for each family.

import { $, element, refill } from "./page.js";

// `change(names, on)` is called when the user switches some rules.
export function showSwitches(switches, change) {
  const box = (text, rules, className = "") => {
    const on = rules.filter((rule) => rule.on).length;
    const input = element("input", {
      type: "checkbox",
      checked: on === rules.length,
      indeterminate: on > 0 && on < rules.length,
      "data-key": `${className}:${text}`,
      onchange: () => change(rules.map((rule) => rule.name), input.checked),
    });
    return element("label", { className }, input, text);
  };
  const group = ([family, rules]) =>
    element("div", {}, box(family || "grammar", rules, "family"), ...rules.map((rule) => box(rule.name, [rule])));
  refill($("switches"), ...[...Map.groupBy(switches, (rule) => rule.family)].map(group));
}
