#!/usr/bin/env node
/**
 * The command line: `deno run -RWE cli.ts --help`.
 *
 * @module
 */

import { main } from "./lib/cli/main.ts";
import { system } from "./lib/host/system.ts";

system.exit(await main(system.args));
