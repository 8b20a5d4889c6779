/** The digits of a JSON number and its power of ten, which equal numbers share. */
function normalised(source: string): string {
  const [, whole, fraction = "", exponent = "0"] = /(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i.exec(
    source,
  )!;
  const [, digits, zeros] = /^0*(\d*[1-9])?(0*)$/.exec(whole + fraction)!;
  return digits ? `${digits}e${Number(exponent) - fraction.length + zeros!.length}` : "0";
}

/** Whether a JSON number is still the same after it has been parsed and written again. */
export function survivesAsDouble(source: string): boolean {
  const value = Number(source);
  return Number.isFinite(value) && normalised(String(value)) === normalised(source);
}
