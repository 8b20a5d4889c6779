import {
  type BodySpec,
  type Findings,
  hasMember,
  isJsonObject,
  type JsonObject,
  membersBelow,
  membersOf,
  type MemberSpec,
} from "./document_spec.ts";

// What must be there, and what excludes what (RFC 7950 §7.6.5, §7.9).

/** A list with no entries is not there at all. */
function isWritten(object: JsonObject, [name, { list, leafList }]: [string, MemberSpec]): boolean {
  const value = object[name];
  const isEmptyList = !!(list ?? leafList) && Array.isArray(value) && value.length === 0;
  return hasMember(object, name) && !isEmptyList;
}

/** A non-presence container with no data is there, but selects no case (§7.5.1). */
export function holdsData(object: JsonObject, member: [string, MemberSpec]): boolean {
  if (!isWritten(object, member)) return false;
  const [name, { container, structural }] = member;
  const value = object[name];
  if (!structural || !isJsonObject(value)) return true;
  const inner = membersBelow(container!);
  return Object.keys(value).some((each) =>
    inner.has(each) && holdsData(value, [each, inner.get(each)!])
  );
}

/** Where `isDue` is false the body is not in effect, so nothing can be missing from it. */
export type PresenceCheck = (object: JsonObject, findings: Findings, isDue: boolean) => void;

export function presenceCheck(body: BodySpec): PresenceCheck {
  const required = Object.entries(body.members).filter(([, member]) => member.required);
  const choices = (body.choices ?? []).map((choice) => ({
    ...choice,
    cases: choice.cases.map((each) => ({ members: membersOf(each), check: presenceCheck(each) })),
  }));
  return (object, findings, isDue) => {
    const written = (member: [string, MemberSpec]): boolean => isWritten(object, member);
    for (const member of isDue ? required : []) {
      const [name, { min }] = member;
      if (!hasMember(object, name)) {
        findings.add({ code: "required", message: "is required" }, name);
      } else if (!written(member)) {
        findings.add({ code: "min-elements", message: `must have at least ${min} entries` }, name);
      }
    }
    for (const { name, mandatory, cases } of choices) {
      const [first, second] = cases.filter(({ members }) => members.some(written));
      if (first && second) {
        const message = `cannot stand beside "${
          first.members.find(written)![0]
        }", by the choice "${name}"`;
        findings.add({ code: "choice", message }, second.members.find(written)![0]);
        continue;
      }
      const isSelected = !!first?.members.some((member) => holdsData(object, member));
      first?.check(object, findings, isSelected);
      if (isDue && mandatory && !isSelected) {
        findings.add({ code: "choice", message: `needs a case of "${name}"` });
      }
    }
  };
}
