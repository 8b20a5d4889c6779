// The one place that names the assertion library.
import assert from "node:assert/strict";

export { assert };
