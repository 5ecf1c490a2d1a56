import { emailAddress, fill, personName, phrase, prose, timestamp } from "./text.js";

const quote = (field) => (/[",\n]/.test(field) ? `"${field.replaceAll('"', '""')}"` : field);

/** An export of sales, with empty fields, and quoted ones that hold commas, quotes and line breaks. */
export function generateCsv(random, size) {
  const record = (index) => [
    String(100000 + index),
    timestamp(random),
    random.chance(0.3) ? personName(random).replace(" ", ", ") : personName(random),
    random.chance(0.8) ? emailAddress(random) : "",
    phrase(random, 1, 3),
    String(random.between(1, 120)),
    (random.fraction() * 900).toFixed(2),
    random.pick(["EUR", "USD", "JPY"]),
    random.chance(0.35) ? prose(random) : "",
  ];
  const records = fill(size, (index) => `${record(index).map(quote).join(",")}\n`);
  return `id,date,customer,email,product,quantity,price,currency,note\n${records.join("")}`;
}
