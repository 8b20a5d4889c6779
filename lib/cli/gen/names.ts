import { Reporter } from "../../diagnostics/reporter.ts";
import { NamesFile } from "../../emit/pins/names_file.ts";
import type { Pins } from "../../emit/pins/pins.ts";
import type { Language, Target } from "../../emit/target.ts";
import { IoError, orNothing } from "../../host/io_error.ts";
import { readIfThere, writeFiles } from "../../host/output.ts";
import { baseName, folderOf } from "../../host/paths.ts";
import { system } from "../../host/system.ts";
import type { Run } from "../run.ts";

/** The file of `gen --names`. */
export class StoredNames {
  readonly path: string;
  /** Whether an earlier run has pinned names of this language. */
  hadPins = false;
  readonly #file: NamesFile;
  #content: Uint8Array | undefined;

  constructor(path: string, lang: Language, target: Target) {
    this.path = path;
    this.#file = new NamesFile(lang, target);
  }

  get pins(): Pins {
    return this.#file.pins;
  }

  /** False if it is damaged, which is reported. */
  load(run: Run): boolean {
    const reporter = new Reporter();
    this.#content = readIfThere(this.path);
    const isSound = !this.#content || this.#file.read(this.path, this.#content, reporter);
    this.hadPins = this.pins.scopes.size > 0;
    run.report(reporter);
    return isSound;
  }

  /** Whether it has to be written. Input that gave nothing but errors makes no file. */
  isStale(run: Run): boolean {
    return this.pins.hasGrown || (!this.#content && run.errors === 0);
  }

  save(): void {
    // A run for another language may have written it meanwhile, and its pins must not be lost.
    const now = readIfThere(this.path);
    const isSame = now?.length === this.#content?.length &&
      (now ?? []).every((byte, at) => byte === this.#content![at]);
    if (now && !isSame && !this.#file.merge(now)) {
      throw new IoError(`${this.path} has changed since it was read; run again`);
    }
    // A link stays a link.
    const path = orNothing(() => system.realPath(this.path)) ?? this.path;
    writeFiles(folderOf(path) || ".", [{ path: baseName(path), text: this.#file.text() }]);
  }
}
