import type { Figures } from "../figures";
import type { Lab, Site } from "../lab";

export type Measure = (bench: { lab: Lab; large: Site; small: Site; soakMinutes: number }) => Promise<Figures>;
