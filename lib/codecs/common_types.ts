import { Refusal } from "./rule.ts";

// What the descriptions in RFC 6991 and RFC 9911 add to the patterns of their types. Each function
// takes a text that has passed those patterns.

/** Gives the one spelling of a value, or refuses a text that only looks like a value. */
export type CanonicalForm = (text: string) => string | Refusal;

export function lowerCaseForm(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function emailForm(text: string): string {
  const domain = text.lastIndexOf("@");
  return text.slice(0, domain) + text.slice(domain).toLowerCase();
}

/** Clears all but the first `length` bits of groups of `width` bits. */
function keepPrefix(groups: readonly number[], width: number, length: number): number[] {
  return groups.map((group, index) => {
    const dropped = Math.min(width, Math.max(0, (index + 1) * width - length));
    return group >> dropped << dropped;
  });
}

export function ipv4PrefixForm(text: string): string {
  const [address = "", length] = text.split("/");
  return `${keepPrefix(address.split(".").map(Number), 8, Number(length)).join(".")}/${length}`;
}

/** The eight groups of an address (RFC 4291 §2.2). */
function ipv6Groups(text: string): number[] | undefined {
  const hex = text.replace(
    /:(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/,
    (_, a, b, c, d) => `:${(a << 8 | b).toString(16)}:${(c << 8 | d).toString(16)}`,
  );
  const halves = hex.split("::").map((half) => half === "" ? [] : half.split(":"));
  const [head = [], tail = []] = halves;
  const omitted = 8 - head.length - tail.length;
  if (halves.length > 2 || (halves.length === 2 ? omitted < 1 : omitted !== 0)) return undefined;
  const groups = [...head, ...new Array<string>(omitted).fill("0"), ...tail];
  if (!groups.every((group) => /^[0-9a-fA-F]{1,4}$/.test(group))) return undefined;
  return groups.map((group) => parseInt(group, 16));
}

/** RFC 5952 §4, and §5 for an IPv4-mapped address. */
function formatIpv6(groups: readonly number[]): string {
  const full = `:${groups.map((group) => group.toString(16)).join(":")}:`;
  if (full.startsWith(":0:0:0:0:0:ffff:")) {
    return `::ffff:${groups.slice(6).map((group) => `${group >> 8}.${group & 255}`).join(".")}`;
  }
  let longest = "";
  for (const run of full.match(/(:0){2,}:/g) ?? []) if (run.length > longest.length) longest = run;
  return (longest ? full.replace(longest, "::") : full).replace(/^:(?!:)|([^:]):$/g, "$1");
}

function ipv6Form(text: string, clearsHost: boolean): string | Refusal {
  const [, address = "", mark = "", rest = ""] = /^([^%/]*)([%/]?)([^]*)$/.exec(text)!;
  const groups = ipv6Groups(address);
  if (!groups) return new Refusal("pattern", "must be an IPv6 address (RFC 4291 §2.2)");
  // Only the device knows the number of a zone that is given by name.
  if (mark !== "/") return formatIpv6(groups) + mark + rest;
  const length = Number(rest);
  return `${formatIpv6(clearsHost ? keepPrefix(groups, 16, length) : groups)}/${length}`;
}

/** With or without a zone, or a prefix length that leaves the host's bits as they are. */
export function ipv6AddressForm(text: string): string | Refusal {
  return ipv6Form(text, false);
}

export function ipv6PrefixForm(text: string): string | Refusal {
  return ipv6Form(text, true);
}

/** Midnight of the day that a text starts with, if the calendar has that day. */
function calendarDay(text: string): Date | undefined {
  const day = new Date(`${text.slice(0, 10)}T00:00:00Z`);
  return /^\d{4}-\d\d-\d\d/.test(text) && day.getUTCDate() === Number(text.slice(8, 10))
    ? day
    : undefined;
}

export function dateForm(text: string): string | Refusal {
  return calendarDay(text) ? text : new Refusal("pattern", "must be a day of the calendar");
}

const TIME_OF_DAY =
  /^T([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(\.\d+)?(Z|([+-])([01]\d|2[0-3]):([0-5]\d))?$/;

/**
 * The instant in UTC (RFC 3339 §5.6, §5.7). The canonical form has the offset of the device, which
 * is not known here, so this one serves to compare and is not printed.
 */
export function dateTimeForm(text: string): string | Refusal {
  const [instant, time] = [calendarDay(text), TIME_OF_DAY.exec(text.slice(10))];
  if (!instant || !time) return new Refusal("pattern", "must be a date and time (RFC 3339 §5.6)");
  const [, hour, minute, second, fraction = "", zone, sign, zoneHour, zoneMinute] = time;
  const offset = sign ? Number(`${sign}1`) * (Number(zoneHour) * 60 + Number(zoneMinute)) : 0;
  instant.setUTCHours(Number(hour), Number(minute) - offset);
  const upToSecond = instant.toISOString().slice(0, -7);
  if (second === "60" && zone && !upToSecond.endsWith("T23:59:")) {
    return new Refusal("pattern", "can have a 60th second only at 23:59 UTC (RFC 3339 §5.7)");
  }
  const utc = zone === undefined ? "" : zone === "-00:00" ? zone : "+00:00";
  return upToSecond + second + (/^\.\d*[1-9]/.exec(fraction)?.[0] ?? "") + utc;
}

/** Since RFC 9911, "Z" means what "-00:00" does: UTC, with the local offset unknown. */
export function dateTimeForm9911(text: string): string | Refusal {
  return dateTimeForm(text.replace(/Z$/, "-00:00"));
}
