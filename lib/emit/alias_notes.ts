import { type Place, WITHOUT_STATE } from "./shapes.ts";

// Each alias notes its node, so that a later run can tell whether its name has moved. Whole paths
// would double the size of the aliases, so a path starts from the one before where that is shorter.

/** Gives the note for each place in turn. */
export function noteWriter(): (place: Place) => string {
  let last = "";
  return ({ path, isConfigOnly }) => {
    const shared = sharedLength(last, path);
    const up = "/..".repeat(last.slice(shared).split("/").length - 1);
    const way = (up + path.slice(shared)).slice(1) || ".";
    last = path;
    return (shared > 0 && way.length < path.length ? way : path) +
      (isConfigOnly ? WITHOUT_STATE : "");
  };
}

/** The length of the whole steps that two paths start with. */
function sharedLength(a: string, b: string): number {
  let same = 0;
  while (same < a.length && a.charCodeAt(same) === b.charCodeAt(same)) same++;
  const endsStep = (a[same] ?? "/") === "/" && (b[same] ?? "/") === "/";
  return endsStep ? same : Math.max(0, a.lastIndexOf("/", same - 1));
}

/** Gives each note in turn with its whole path. */
export function noteReader(): (note: string) => string {
  let steps: string[] = [];
  return (note) => {
    const state = note.endsWith(WITHOUT_STATE) ? WITHOUT_STATE : "";
    if (note.startsWith("/")) steps = [];
    for (const step of note.slice(0, note.length - state.length).split("/")) {
      if (step === "..") steps.pop();
      else if (step !== ".") steps.push(step);
    }
    return steps.join("/") + state;
  };
}
