import { DIAGNOSTIC_CODES, type DiagnosticCode } from "../diagnostics/codes.ts";
import { quote } from "../diagnostics/excerpt.ts";
import { suggest } from "../diagnostics/suggest.ts";
import { type Arguments, type Option, UsageError } from "./arguments.ts";

export const WARN: Option = {
  name: "warn",
  value: "CODE",
  help: "Make the faults of this code warnings; repeatable",
};

export function warnedCodes(args: Arguments): DiagnosticCode[] {
  return args.all("warn").flatMap((text) => text.split(",")).map((name) => {
    const code = DIAGNOSTIC_CODES.find((each) => each === name);
    if (code === "limit") throw new UsageError("--warn cannot lift a limit");
    if (code) return code;
    throw new UsageError(
      `--warn: no fault has the code ${quote(name)}${suggest(name, DIAGNOSTIC_CODES)}`,
    );
  });
}
