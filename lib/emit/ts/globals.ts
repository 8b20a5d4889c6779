/**
 * The global names that a generated one must not hide: generated code or a mapping may need them.
 * The list is fixed, as a change to it would rename users' types.
 */
export const GLOBALS: ReadonlySet<string> = /* @__PURE__ */ new Set(
  /* @__PURE__ */ `Array ArrayBuffer BigInt Boolean DataView Date Error Exclude Extract Float32Array
  Float64Array Function Infinity Int16Array Int32Array Int8Array Intl Iterable Iterator JSON Map Math
  NaN Number Object Omit Partial Pick Promise PropertyKey Proxy RangeError Readonly ReadonlyMap
  ReadonlySet Record Reflect RegExp Required Set String Symbol SyntaxError Temporal TextDecoder
  TextEncoder TypeError URL Uint16Array Uint32Array Uint8Array WeakMap WeakSet YangValueError`
    .split(/\s+/),
);
