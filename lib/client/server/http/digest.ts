const PRIMES = [0x01000193, 0x5bd1e995];

/** 64 bits that tell texts apart. `crypto.subtle` would let another edit in while it is awaited. */
export function digest(text: string): string {
  return PRIMES.map((prime) => {
    let hash = text.length;
    for (let index = 0; index < text.length; index++) {
      hash = Math.imul(hash ^ text.charCodeAt(index), prime);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(16).padStart(8, "0");
  }).join("");
}
