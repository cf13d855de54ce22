// Fields for numbers. They are text fields, as a browser's own number field drops a comma without a word.

/** @typedef {"whole" | "decimal" | "percent"} NumberKind */

const hints = {
  whole: "Type a whole number, in digits alone.",
  decimal: "Type a number such as 12.5 or 12,5, with no sign and nothing between its thousands.",
  percent: "Type a share from 0 to 100%.",
};

/**
 * @param {string} typed
 * @param {NumberKind} kind
 * @returns {number} NaN unless it can mean only one number. 1,250 could mean two.
 */
export function parseNumber(typed, kind) {
  const text = typed.normalize("NFKC").trim()
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, arabicDigit => `${arabicDigit.charCodeAt(0) % 16}`)
    .replace("\u066b", ".")
    .replace(/\s*[%\u066a]$/, sign => kind === "percent" ? "" : sign);
  const isNumber = kind === "whole" ? /^\d+$/.test(text) : /^(\d+[.,]?\d*|[.,]\d+)$/.test(text);
  return isNumber && !/^[1-9]\d{0,2},\d{3}$/.test(text) ? Number(text.replace(",", ".")) : NaN;
}

/**
 * A field that holds no number of its kind says why, and keeps its form from being sent.
 * @param {HTMLInputElement} field
 * @param {NumberKind} kind
 */
export function numberIn(field, kind) {
  const number = parseNumber(field.value, kind);
  const isValid = !Number.isNaN(number) && (kind !== "percent" || number <= 100);
  field.setCustomValidity(isValid ? "" : hints[kind]);
  return number;
}

/**
 * Keeps what is typed through a refresh, for as long as the question is the same.
 * @param {HTMLInputElement | HTMLSelectElement} field
 * @param {string} question
 */
export function keepTyped(field, question) {
  const key = `${location.pathname}#${field.id}`;
  const property = field.type === "checkbox" ? "checked" : "value";
  try {
    const kept = JSON.parse(sessionStorage.getItem(key) ?? "{}");
    if (kept.question === question) Reflect.set(field, property, kept.typed);
    field.oninput = () =>
      sessionStorage.setItem(key, JSON.stringify({ question, typed: Reflect.get(field, property) }));
  } catch {
    // A browser may forbid storage. The field works without it.
  }
}
