import { YangError } from "../../diagnostics/error.ts";
import type { PlainNode } from "../../schema/platform/plain_tree.ts";
import { DeviceError } from "../device/error.ts";
import type { Call } from "../device/transport.ts";
import type { Capabilities } from "./capabilities.ts";
import type { Link } from "./link.ts";
import { leaf } from "./operations.ts";
import type { CommitOptions } from "./options.ts";
import { plainMessage, requireSuccess } from "./outcome.ts";

const LOCK = "<lock><target><candidate/></target></lock>";
const UNLOCK = "<unlock><target><candidate/></target></unlock>";
const DISCARD = "<discard-changes/>";
const MAX_SECONDS = 2 ** 32 - 1;

/** Whether `notice` must hear of this operation before another write starts. */
export function concernsCandidate(operation: string | undefined): boolean {
  return ["unlock", "commit", "cancel-commit", "discard-changes"].includes(operation ?? "");
}

function outline({ name, text, children }: PlainNode): unknown {
  return [name, text, children.map(outline)];
}

/**
 * The candidate datastore (RFC 6241 §8.3, §8.4). A device grants no lock on a candidate that holds
 * changes (§7.5), so all that is committed or discarded under the lock is this session's own.
 */
export class Candidate {
  readonly #capabilities: Capabilities;
  readonly #link: Link;
  #isLocked = false;
  #isStaged = false;
  /** When the device takes back this session's confirmed commit. */
  #revertsAt = 0;

  constructor(capabilities: Capabilities, link: Link) {
    this.#capabilities = capabilities;
    this.#link = link;
  }

  get isStaged(): boolean {
    return this.#isStaged;
  }

  /** Edits, and keeps the lock, since its release would discard the changes (§8.3.5.2). */
  async stage(edit: () => Promise<unknown>, options: CommitOptions, call: Call): Promise<void> {
    await this.#locked(options, call, edit);
    this.#isStaged = true;
  }

  /** Lock, edit, commit, unlock. `edit` says whether there is anything to commit. */
  async transact(edit: () => Promise<boolean>, options: CommitOptions, call: Call): Promise<void> {
    const commit = this.#commitOf(options);
    const obstacle = this.#isStaged
      ? "would commit the changes that wait in the candidate; call commit or discard first"
      : options.confirmTimeout === undefined && Date.now() < this.#revertsAt &&
        "would confirm the commit that is on trial; call commit or cancelCommit first";
    if (obstacle) throw new YangError("invalid-change", `this write ${obstacle}`);
    await this.#locked(options, call, async () => {
      if (await edit()) await this.#commit(commit, options, call);
    });
    await this.#release(call);
  }

  async commit(options: CommitOptions, call: Call): Promise<void> {
    this.#capabilities.require("candidate", "a commit");
    const commit = this.#commitOf(options);
    await this.#locked(options, call, () => this.#commit(commit, options, call));
    await this.#release(call);
  }

  async cancelCommit(persistId: string | undefined, call: Call): Promise<void> {
    this.#capabilities.require("confirmed-commit:1.1", "cancelCommit");
    await this.#link.perform(
      `<cancel-commit>${leaf("persist-id", persistId)}</cancel-commit>`,
      call,
    );
    this.#revertsAt = 0;
  }

  async discard(call: Call): Promise<void> {
    if (!this.#isStaged) return;
    await this.#link.perform(DISCARD, call);
    await this.#release(call);
  }

  /** Keeps in step with an operation that the user has sent as it is. */
  async notice(operation: string | undefined, call: Call): Promise<void> {
    if (operation === "unlock") this.#isLocked = this.#isStaged = false;
    if (operation === "commit" || operation === "cancel-commit") this.#revertsAt = 0;
    if (operation === "commit" || operation === "discard-changes") await this.#release(call);
  }

  async #locked(options: CommitOptions, call: Call, work: () => Promise<unknown>): Promise<void> {
    if (!this.#isLocked && options.lock !== false) await this.#lock(options, call);
    try {
      await work();
    } catch (error) {
      // A device takes requests in order (§4.5), so these need not wait for one that is overdue.
      this.#link.perform(DISCARD).catch(() => {});
      await this.#release(call);
      throw error;
    }
  }

  async #lock({ persistId }: CommitOptions, call: Call): Promise<void> {
    try {
      await this.#link.perform(LOCK, call);
      this.#isLocked = true;
    } catch (error) {
      // It may yet be granted. If it is another session's, the device refuses to unlock.
      if (!(error instanceof DeviceError)) this.#link.perform(UNLOCK).catch(() => {});
      // Some devices grant no lock at all while a commit that persists is on trial.
      const isBarred = persistId !== undefined && error instanceof DeviceError;
      if (!isBarred || !await this.#isClean(call)) throw error;
    }
  }

  async #isClean({ signal }: Call): Promise<boolean> {
    const contents = new Set<string>();
    for (const store of ["candidate", "running"]) {
      const operation = `<get-config><source><${store}/></source></get-config>`;
      const bytes = await this.#link.request(operation, signal);
      requireSuccess(bytes);
      contents.add(JSON.stringify(outline(plainMessage(bytes))));
    }
    return contents.size === 1;
  }

  /** The outcome is settled by now, and a failure to unlock must not be taken for it. */
  async #release({ signal }: Call): Promise<void> {
    const wasLocked = this.#isLocked;
    this.#isLocked = this.#isStaged = false;
    if (!wasLocked) return;
    await new Promise((resolve) => {
      if (signal.aborted) resolve(undefined);
      signal.addEventListener("abort", resolve);
      this.#link.perform(UNLOCK).then(resolve, resolve);
    });
  }

  async #commit(commit: string, { confirmTimeout = 0 }: CommitOptions, call: Call): Promise<void> {
    const [before, trial] = [this.#revertsAt, confirmTimeout * 1000];
    // With no answer, the commit may be on trial all the same.
    this.#revertsAt = Math.max(before, trial && Date.now() + trial);
    try {
      await this.#link.perform(commit, call);
      this.#revertsAt = trial && Date.now() + trial;
    } catch (error) {
      if (error instanceof DeviceError) this.#revertsAt = before;
      throw error;
    }
  }

  #commitOf({ confirmTimeout: seconds, persist, persistId }: CommitOptions): string {
    if (seconds !== undefined) {
      if (!Number.isInteger(seconds) || seconds < 1 || seconds > MAX_SECONDS) {
        throw new TypeError('"confirmTimeout" is a whole number of seconds above zero');
      }
      this.#capabilities.require("confirmed-commit", '"confirmTimeout"');
    } else if (persist !== undefined) throw new TypeError('"persist" needs "confirmTimeout"');
    if ((persist ?? persistId) !== undefined) {
      this.#capabilities.require("confirmed-commit:1.1", "a commit that persists");
    }
    const parameters = (seconds ? `<confirmed/>${leaf("confirm-timeout", seconds)}` : "") +
      leaf("persist", persist) + leaf("persist-id", persistId);
    return parameters ? `<commit>${parameters}</commit>` : "<commit/>";
  }
}
