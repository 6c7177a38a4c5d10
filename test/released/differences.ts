const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
/** The demo's clock runs on while a replay does. Recorded times that matter are hours apart. */
const DRIFT_MS = 15 * 60_000;

const shown = (value) => JSON.stringify(value)?.slice(0, 300);

/** What a recorded answer has and today's lacks. An object may gain keys and a list may gain items; nothing may change. */
export function differences(recorded, actual, path = "answer") {
  if (Array.isArray(recorded) && Array.isArray(actual)) {
    return recorded
      .filter((item) => !actual.some((candidate) => differences(item, candidate).length === 0))
      .flatMap((item) =>
        typeof item === "object"
          ? differences(item, actual[recorded.indexOf(item)], `${path}[${recorded.indexOf(item)}]`)
          : `${path} no longer has ${shown(item)}`,
      );
  }
  if (recorded && actual && typeof recorded === "object" && typeof actual === "object")
    return Object.entries(recorded).flatMap(([key, value]) => differences(value, actual[key], `${path}.${key}`));

  const isSame = INSTANT.test(recorded)
    ? Math.abs(Date.parse(recorded) - Date.parse(actual)) < DRIFT_MS
    : recorded === actual;
  return isSame ? [] : [`${path} was ${shown(recorded)}, and is ${shown(actual)}`];
}
