import { type Place, WITHOUT_STATE } from "./shapes.ts";

// Each alias notes its node, so that a later run can tell whether its name has moved. Whole paths
// would double the size of the aliases, so a path starts from the one before where that is shorter.

/** Gives the note for each place in turn. */
export function noteWriter(): (place: Place) => string {
  let last: string[] = [];
  return ({ path, isConfigOnly }) => {
    const steps = path.split("/");
    let shared = 0;
    while (shared < last.length && last[shared] === steps[shared]) shared++;
    const way = [...last.slice(shared).fill(".."), ...steps.slice(shared)].join("/") || ".";
    last = steps;
    return (shared > 1 && way.length < path.length ? way : path) +
      (isConfigOnly ? WITHOUT_STATE : "");
  };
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
