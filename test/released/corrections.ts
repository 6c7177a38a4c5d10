// What a release answered wrongly, with the right answer. Correcting a wrong result is no break.

/** 0.1.0 gave a nurse only her own booking's instructions. This patient's other booking had these besides. */
const FROM_ANOTHER_BOOKING = {
  allergies: "سولفامید\nپنی‌سیلین",
  medications: "پنی‌سیلین، صبح‌ها\nمتفورمین",
  currentConditions: "فشار خون",
};

/** A recorded step's answer, as it should have been. */
export function rightAnswerTo(release, { url, answer }) {
  if (release !== "0.1.0") return answer;
  const right = structuredClone(answer);
  for (const { safety, care } of (url?.endsWith("/api/nurse/day") && right.content.visits) || []) {
    if (safety) safety.allergies = FROM_ANOTHER_BOOKING.allergies;
    if (care) Object.assign(care.instructions, FROM_ANOTHER_BOOKING);
  }
  return right;
}
