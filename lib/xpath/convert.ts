// Conversions between XPath's types, §4.2 to §4.4.

export function parseNumber(text: string): number {
  return /^[ \t\r\n]*-?(\d+(\.\d*)?|\.\d+)[ \t\r\n]*$/.test(text) ? Number(text) : NaN;
}

/** XPath has no exponents. */
export function formatNumber(value: number): string {
  const parts = /^(-?)(\d)\.?(\d*)e([+-]\d+)$/.exec(String(value));
  if (!parts) return String(value);
  const [, sign, first, rest] = parts;
  const exponent = Number(parts[4]);
  if (exponent > 0) return sign! + first + rest!.padEnd(exponent, "0");
  return `${sign}0.${"0".repeat(-exponent - 1)}${first}${rest}`;
}
