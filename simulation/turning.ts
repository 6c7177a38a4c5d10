import type { Turn } from "./fairness/ongoing";
import type { World } from "./world";

/** Does something about one arrangement, named by its first request, or all of a patient's, and notes it if the product accepts it. */
export async function turning(
  { arrangements, clock }: World,
  about: { first: string } | { patient: string },
  turn: Turn,
  act: () => Promise<unknown>,
): Promise<void> {
  const from = clock.now.getTime();
  await act();
  for (const [first, { patient, turns }] of arrangements)
    if ("first" in about ? first === about.first : patient === about.patient)
      turns.push({ times: [from, clock.now.getTime()], turn });
}
