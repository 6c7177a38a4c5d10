// Of the family's relatives, `follower` may follow the care, `manager` sees money and manages bookings, `guest` is
// abroad, and `otherFamily` has had its access ended.

const STAFF = ["super_admin", "admin", "support", "finance", "moderator"];
const GROUPS = {
  families: ["family", "otherFamily", "follower", "manager"],
  nurses: ["nurse", "otherNurse"],
  partners: ["partner", "otherPartner"],
  staff: STAFF,
};
const USERS = [...Object.values(GROUPS).flat(), "newcomer"];
export const EVERYONE = [...USERS, "challenged", "returning", "anonymous", "guest"];

/** The cast's names for a list of names and groups. The super admin may do whatever any member of staff may. */
export function audienceOf(names) {
  const groups = { ...GROUPS, users: USERS, anonymous: ["anonymous", "guest"], everyone: EVERYONE };
  const named = names.split(" ").flatMap((name) => groups[name] ?? name);
  if (named.some((name) => STAFF.includes(name))) named.push("super_admin");
  return EVERYONE.filter((name) => named.includes(name));
}

/** Who may use a door, and what to try it with. `family` is the records' owner alone; `families` takes in a stranger. */
export const rule = (names, ...samples) => ({
  allowed: audienceOf(names),
  samples: samples.length > 0 ? samples : [() => []],
});

/** A page's or route's address, with a sample's values in its [segments] and whatever is left as its query. */
export function filled(name, sample) {
  const values = [sample].flat();
  return name.replace(/\[.+?\]/g, () => values.shift()) + values.join("");
}
