export { ADULT_MONTHS, assess, isDangerous, isWorseBand, normalRange, type Subject } from "./assess";
export { type News2Input, scoreNews2 } from "./news2";
export {
  beyondMeter,
  parseBloodPressure,
  parseMeasure,
  parseTemperature,
  readVitals,
  type TypedVitals,
} from "./parse";
