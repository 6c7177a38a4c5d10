import { count } from "../tally";
import type { World } from "../world";

/** Each dose that anybody recorded is in its patient's record once, unless she has been erased, and then it is gone. */
export async function lostDoses({ sql, doses, counts }: World): Promise<string[]> {
  const kept = await sql<{ key: string; patient: string }[]>`
    select r.entry_key as key, p.code as patient from patient_care_records r join patients p on p.id = r.patient_id
    where r.kind = 'dose'`;
  const erased = (await sql<{ code: string }[]>`select code from patients where erased_at is not null`).map(
    ({ code }) => code,
  );
  return doses.flatMap(({ key, patient }) => {
    const isErased = erased.includes(patient);
    count(counts, "Care", isErased ? "doses erased with their patient" : "doses followed to the record");
    const times = kept.filter((entry) => entry.key === key && entry.patient === patient).length;
    return times === (isErased ? 0 : 1) ? [] : `The dose ${key} is in ${patient}'s record ${times} times`;
  });
}
