/** The document cannot be read on. `message` is undefined where the fault has been reported. */
export class Unreadable {
  readonly offset: number;
  readonly code: "json" | "limit";
  readonly message: string | undefined;

  constructor(offset = 0, code: "json" | "limit" = "json", message?: string) {
    this.offset = offset;
    this.code = code;
    this.message = message;
  }
}
