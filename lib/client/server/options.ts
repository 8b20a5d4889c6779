import type { DocumentInput } from "../../documents/input.ts";
import type { OperationNode } from "../types/nodes.ts";
import type { Fields } from "../types/values.ts";

/** What a handler is told beside its input. */
export interface Invocation {
  /** The operation's instance identifier. */
  readonly path: string;
  /** For an action, the keys of the entries above it. Of two with one name, the inner one's. */
  readonly keys: Readonly<Record<string, unknown>>;
  /** The request, whose body has been read. */
  readonly request: Request;
}

/** Does an RPC or action, with values as the client has them. It refuses by a `DeviceError`. */
export type Handler<Input = Record<string, unknown>, Output = unknown> = (
  input: Input,
  invocation: Invocation,
) => Output | Promise<Output>;

/** The handlers of RPCs by their names, and those of actions by their paths without keys. */
export type Handlers<Root = unknown> = unknown extends Root ? Readonly<Record<string, Handler>>
  :
    & {
      readonly [Name in keyof Root as Root[Name] extends OperationNode ? Name : never]?:
        Root[Name] extends OperationNode<infer Input, infer Output> ? Handler<
            Fields<Input, "message">,
            | Fields<Output, "sent">
            | (Record<never, never> extends Fields<Output, "sent"> ? void : never)
          >
          : never;
    }
    & { readonly [path: `/${string}`]: Handler };

/** How a mock device starts. */
export interface ServerOptions<Root = unknown> {
  /** Configuration and state, as JSON or XML, or a JSON value. By default there is none. */
  readonly datastore?: DocumentInput | undefined;
  /** An operation with no handler is answered with 501. */
  readonly handlers?: Handlers<Root> | undefined;
  /** The names of event streams beside "NETCONF". */
  readonly streams?: readonly string[] | undefined;
  /** The largest body of a request, in bytes: 16 MiB by default. */
  readonly maxBodyBytes?: number | undefined;
}

/** How a notification is sent. */
export interface NotifyOptions {
  /** For one inside a list, its path with the keys. */
  readonly path?: string | undefined;
  /** A stream that it goes to as well as to "NETCONF". */
  readonly stream?: string | undefined;
  /** Its `eventTime`, by default now. */
  readonly time?: Date | undefined;
}

/** A mock RESTCONF device. */
export interface RestconfServer<Events = unknown> {
  /** Answers a request as `fetch` would, whatever its host. */
  (input: string | URL | Request, init?: RequestInit): Promise<Response>;
  /**
   * Sends a notification to those who listen now, and returns how many got it. Throws
   * `invalid-change` for one that the model does not allow.
   */
  notify<Kind extends (unknown extends Events ? string : keyof Events & string)>(
    kind: Kind,
    value: Kind extends keyof Events ? Fields<Events[Kind], "sent"> : unknown,
    options?: NotifyOptions,
  ): number;
  /** Ends the event streams that are open. */
  endStreams(): void;
}
